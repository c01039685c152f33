// The profile of χ² along one quantity, and what ends its intervals.
#pragma once

#include "likelihood/descend.hpp"
#include "numeric/profile.hpp"

namespace precess {

// These levels are in σ, so that χ² has risen by 1, 2.706 and 3.841: 68%, 95% on one side, and 95%.
inline constexpr double kLevel68 = 1;
inline constexpr double kLevelOneSided = kSigmasIn90Percent;
inline constexpr double kLevel95 = 1.959963984540054;

// An orbit this many times wider than the best one is on its way to infinity.
inline constexpr double kRunaway = 1e3;

// What ends an interval, if not the data. Nothing ends an open one.
enum class Edge : std::uint8_t { Data, MinMass, MaximalSpin, ZeroSpin, Open, Deformation, Range };

struct ProfilePoint {
  double position; // of the quantity, by its constraint
  double sigmas;   // the root of the rise in χ²
  Values values;
  Edge edge;     // the bound that holds it, if any
  bool isCapped; // that bound is a cap
  Minimum minimum;
};

struct End {
  double value;
  Edge edge;
  bool stopped;          // the quantity itself can go no further
  bool isCapped = false; // the edge is a cap of ours
};

struct Interval {
  End low, high;
};

struct ProfileRequest {
  Constraint moved;               // which quantity to profile
  const Minimum& best;            // from which the rise counts
  std::span<const double> levels; // as in ProfileGoal
  double reach;
  Constraint held = {}; // another quantity that stays put, if any
};

// Whether the mass or a radius is held by the range that the user gave it.
bool restsOnRange(const FitData& data, const Minimum& point);

// Gives a constraint that suits the quantity around this point, with no target yet.
Constraint constraintFor(const FitData& data, const Minimum& point, Quantity quantity,
                         std::size_t index = 0);

class ChiSquareProfile {
public:
  // It traces both ways from `start`.
  ChiSquareProfile(const FitData& data, const ProfileRequest& request, const Minimum& start);

  // Where the profile is within a level, in rising order.
  [[nodiscard]] std::vector<Interval> intervals(double level) const;

  // It is infinite where the profile did not go.
  [[nodiscard]] double sigmasAt(double value) const;

  [[nodiscard]] const std::vector<ProfilePoint>& points() const { return profile_.points(); }
  [[nodiscard]] bool converged() const { return converged_; }

private:
  [[nodiscard]] End endAt(const Profile<ProfilePoint>::Crossing& crossing, double level) const;

  Constraint constraint_;
  double minMass_;
  AllowedRange allowed_;
  Bound fastestSpin_;
  ProfilePoint best_;
  Profile<ProfilePoint> profile_;
  bool converged_ = true;
};

// Gives the outer ends of a row's 68% interval in radius, about a minimum.
std::pair<double, double> radiusInterval(const FitData& data, const Minimum& minimum,
                                         std::size_t row);

} // namespace precess
