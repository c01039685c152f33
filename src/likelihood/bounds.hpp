// Where the shared parameters may go.
#pragma once

#include "likelihood/data.hpp"

namespace precess {

// The forward model's bounds for one direction, narrowed by the minimum mass and by any input that
// has no error. Those of the deformation depend on the spin.
class Bounds {
public:
  Bounds(const FitData& data, double sign);

  // The inputs that have no error leave no room in this direction.
  [[nodiscard]] bool isEmpty() const { return isEmpty_; }

  // The lowest and the highest of each parameter, at one spin.
  [[nodiscard]] std::array<Parameters, 2> at(double spin) const;

  [[nodiscard]] Parameters clamped(const Parameters& parameters) const;

  // The bound that a free deformation rests on, if any.
  [[nodiscard]] std::optional<Prediction> underDeformation(const Parameters& parameters) const;

  [[nodiscard]] bool isFastestSpin(double spin) const { return std::abs(spin) >= fastestSpin_; }

  // A fixed quadrupole needs some spin.
  [[nodiscard]] bool isSlowestSpin(double spin) const { return std::abs(spin) <= slowestSpin_; }

private:
  void narrowSpinsTo(double deformation);

  const ForwardModel& forward_;
  Parameters low_ = Parameters::Zero(), high_ = Parameters::Zero();
  double slowestSpin_ = 0, fastestSpin_;
  bool deforms_; // the deformation is free
  bool isEmpty_ = false;
};

} // namespace precess
