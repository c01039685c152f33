// This folder asks how well a black hole explains the measurements, finds the ones that explain
// them best, and how far each quantity can move before the data object. The measure is χ²: each
// input's distance from the model, in its own errors, squared and summed. Every method shares it.
//
// This header has χ² as a function of the shared parameters alone. Each radius is eliminated within
// its own observation, so the cost is linear in their number.
#pragma once

#include "likelihood/data.hpp"
#include "numeric/minimiser.hpp"

namespace precess {

using Covariance = Quadratic<kMostParameters>::Matrix;

// Where an observation's orbit lies.
struct FittedRadius {
  double value = 0;
  bool atIsco = false;                    // or at the innermost orbit, where that is further out
  Parameters slopes = Parameters::Zero(); // how the best ln r moves with the parameters
  double variance = 0;                    // of ln r, were the parameters known
  // The sign that the type-C hides, which is −1 where the nodes turn against the spin. It is zero
  // unless the type-C was measured beside another QPO.
  double sense = 0;
};

// A penalty that draws one quantity towards a target. Wherever the search then rests, it is the
// best fit for that value of the quantity, and so a point of its profile.
struct Constraint {
  Quantity quantity = Mass;
  std::size_t index = 0;        // the row of a radius or QPO
  double scale = 1;             // positions are linear below this, and logarithmic above
  double target = 0, error = 0; // as positions; with no error there is no constraint
  double sense = 1; // a type-C is multiplied by this, since its size alone would have a kink at 0

  [[nodiscard]] double positionOf(double value) const { return std::asinh(value / scale); }
  [[nodiscard]] double valueAt(double position) const { return scale * std::sinh(position); }
  [[nodiscard]] bool isOfRow() const {
    return quantity < kQpoCount || quantity == Radius || quantity == RadiusKm ||
           quantity == RadiusInIscos;
  }
};

using Constraints = std::array<Constraint, 2>;

// The shared parameters and every radius: where a search stands, and in the end its minimum.
struct Minimum {
  double sign = 1;
  Parameters parameters = Parameters::Zero();
  std::vector<FittedRadius> radii;
  // Orbits of the other sense are a separate branch, to which a profile must not jump.
  bool keepsSenses = false;
  double chiSquare = 0;
  double cost = 0;          // χ² and the constraints' penalties
  bool missesExact = false; // an input with no error is not met
  bool converged = true;
  Parameters gradient = Parameters::Zero(); // Jᵀr and JᵀJ of the cost
  Covariance curvature = Covariance::Zero();

  [[nodiscard]] double score() const { return missesExact ? HUGE_VAL : chiSquare; }
};

struct ObservationFit {
  double radius;
  bool atIsco;
  std::array<double, kQpoCount> model;
  std::array<double, kQpoCount> pulls; // (measured − model)/σ; zero where not measured
  double chiSquare;
};

// Moves each radius to the best one near it, and fills in the rest. With `searchRadii`, each is
// also sought afresh from its QPOs, as a radius of zero must be.
void evaluate(const FitData& data, Minimum& point, const Constraints& constraints = {},
              bool searchRadii = false);

std::vector<ObservationFit> describeObservations(const FitData& data, const Minimum& point);

// Gives the sign that the constrained quantity hides, if it is a type-C, and otherwise 1.
double senseOf(const FitData& data, const Minimum& point, const Constraint& constraint);

// This leaves out the radius and the QPOs, which each observation has for itself.
Values valuesOf(const FitData& data, const Parameters& parameters);

// This includes those of one orbit.
Values valuesOf(const FitData& data, const Parameters& parameters, double sign, double radius);

inline Values valuesOf(const FitData& data, const Minimum& point, std::size_t row) {
  return valuesOf(data, point.parameters, point.sign, point.radii[row].value);
}

} // namespace precess
