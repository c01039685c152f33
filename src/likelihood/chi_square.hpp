// This folder asks how well a mass and a spin explain the measurements, finds those that explain
// them best, and how far each can move before the data object. The measure is χ²: each input's
// distance from the model, in its own errors, squared and summed. `solve` and `fit` share it.
//
// This header has χ² as a function of mass and spin alone. Each radius is eliminated within its own
// observation, so the cost is linear in their number.
#pragma once

#include "likelihood/data.hpp"

#include <Eigen/Core>

namespace precess {

// (ln M, a)
using Parameters = Eigen::Vector2d;

// Short of 1, where the slope of the ISCO is infinite.
inline constexpr double kFastestFitSpin = 1 - 1e-7;

// Where an observation's orbit lies.
struct Placement {
  double radius = 0;
  bool atIsco = false;
  std::array<double, 2> drift{}; // how the best ln r moves with the parameters
  double variance = 0;           // of ln r, were the parameters known
};

// A spring that draws one quantity towards a target. Wherever the search then rests, it is the best
// fit for that value of the quantity: a point of its profile.
struct Leash {
  Quantity quantity = Mass;
  std::size_t row = 0;          // for a radius or a QPO
  double scale = 1;             // places are linear below this, and logarithmic above
  double target = 0, slack = 0; // as places; no slack is no leash

  [[nodiscard]] double placeOf(double value) const { return std::asinh(value / scale); }
  [[nodiscard]] double valueAt(double place) const { return scale * std::sinh(place); }
};

using Leashes = std::array<Leash, 2>;

// χ² with the radii at their best, and the Gauss–Newton terms JᵀJ and Jᵀr of `cost`.
struct Profile {
  double chiSquare = 0;
  double cost = 0;          // χ² and the leashes' pulls
  bool breaksExact = false; // an input with no error is missed
  Eigen::Vector2d gradient = Eigen::Vector2d::Zero();
  Eigen::Matrix2d curvature = Eigen::Matrix2d::Zero();
};

// A mass, a spin and every radius: where a search stands, and in the end its minimum.
struct Minimum {
  double sign = 1;
  Parameters parameters = Parameters::Zero();
  std::vector<Placement> placements;
  Profile profile;
};

struct ObservationFit {
  double radius;
  bool atIsco;
  std::array<double, kQpoCount> model;
  std::array<double, kQpoCount> pulls; // (measured − model)/σ; zero where not measured
  double chiSquare;
};

// Gives a rough radius to each placement that has none, from which `evaluate` converges.
void placeRoughly(const FitData& data, Minimum& point);

// Moves each placement to its best radius, and fills in the profile.
void evaluate(const FitData& data, Minimum& point, const Leashes& leashes = {});

std::vector<ObservationFit> describeObservations(const FitData& data, const Minimum& point);

// Without the radius and QPOs, which each observation has for itself.
Values valuesOf(const FitData& data, const Parameters& parameters);

// With those of one row.
Values valuesOf(const FitData& data, const Minimum& point, std::size_t row);

} // namespace precess
