// Where the shared parameters may go.
#pragma once

#include "likelihood/data.hpp"

namespace precess {

// The forward model's bounds for one direction, narrowed by the minimum mass, by the user's ranges
// and by any input that has no error. Those of a deformation depend on the spin.
class Bounds {
public:
  Bounds(const FitData& data, double sign);

  // The inputs that have no error leave no room in this direction.
  [[nodiscard]] bool isEmpty() const { return isEmpty_; }

  // Gives the lowest and the highest of each parameter, at one spin.
  [[nodiscard]] std::array<Parameters, 2> at(double spin) const;

  [[nodiscard]] Parameters clamped(const Parameters& parameters) const;

  // Gives the bound on which parameter `k` rests, if it is a deformation that is free.
  [[nodiscard]] std::optional<Bound> under(const Parameters& parameters, int k) const;

  // Gives the end of its range, 0 or 1, that a small change of the spin could bring onto it.
  [[nodiscard]] std::optional<std::size_t> nearEnd(const Parameters& parameters, int k) const;

  [[nodiscard]] bool isFastestSpin(double spin) const { return std::abs(spin) >= fastest_.value; }

  // Gives the bound on which the spin rests, if any.
  [[nodiscard]] std::optional<Bound> underSpin(double spin) const {
    if (isFastestSpin(spin)) return fastest_;
    return std::abs(spin) <= slowest_.value ? std::optional(slowest_) : std::nullopt;
  }

private:
  void leaveRoom(int k, const AllowedRange& deformations);

  const Conventions& conventions_;
  Parameters low_ = Parameters::Zero(), high_ = Parameters::Zero();
  Bound slowest_, fastest_;                  // sizes of the spin
  std::bitset<kMostParameters> followsSpin_; // the deformations that are free
  bool isEmpty_ = false;
};

} // namespace precess
