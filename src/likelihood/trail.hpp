// A quantity's profile: the least χ² at each of its values. It is found by leading the fit away
// from a minimum on a leash, in steps, until χ² has risen far enough or an edge stops it.
#pragma once

#include "likelihood/descend.hpp"

#include <span>

namespace precess {

// What ends an interval, if not the data. Open is nothing at all, within a factor of 1e12.
enum class Edge : std::uint8_t { Data, MinMass, MaximalSpin, ZeroSpin, Open };

struct Step {
  double place;  // of the quantity, by the trail's leash
  double sigmas; // the root of the rise in χ²
  Values values;
  Minimum point;
};

struct End {
  double value;
  Edge edge;
  bool stopped; // the quantity itself can go no further
};

struct Piece {
  End low, high;
};

struct Route {
  Leash leash;                    // which quantity to move
  Leash held;                     // another that stays put, if any
  double least;                   // the χ² from which the rise counts
  std::span<const double> levels; // in σ, rising: where the profile must be exact
  double reach;                   // in σ: where to stop
};

// A leash that suits the quantity around this point, with no pull yet.
Leash leashFor(const FitData& data, const Minimum& point, Quantity quantity, std::size_t row = 0);

class Trail {
public:
  // Walks both ways from `start`.
  Trail(const FitData& data, const Route& route, const Minimum& start);

  // Where the profile is within a level, in rising order.
  [[nodiscard]] std::vector<Piece> pieces(double level) const;

  // Infinite where the trail did not go.
  [[nodiscard]] double sigmasAt(double value) const;

  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }

private:
  [[nodiscard]] End endAt(const Step& inside, const Step* outside, double level) const;

  Leash leash_;
  double minMass_, origin_;
  std::vector<Step> steps_; // by rising place
};

} // namespace precess
