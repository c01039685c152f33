// A stationary, axisymmetric metric, and the circular orbits in its equator. Units are
// G = c = M = 1.
#pragma once

#include "numeric/roots.hpp"
#include "numeric/tape.hpp"

namespace precess {

// A metric's inputs are the radius, the spin, the deformations and θ. The radius takes the place
// that the mass has among the parameters.
inline constexpr int kRadiusInput = 0;
inline constexpr int kSpinInput = 1;
inline constexpr int kThetaInput = Tape::kInputs - 1;

// What the text of a metric says (docs/metrics.md). Formulas are places in `operations`.
struct MetricDefinition {
  std::vector<Operation> operations;
  // One formula is f, three are Ω_φ, Ω_r² and Ω_θ², and five are g_tt, g_tφ, g_φφ, g_rr and g_θθ.
  std::vector<int> formulas;
  std::vector<int> ends;  // the low and the high end of each deformation
  double fastestSpin = 1; // zero if the metric has no spin
};

// Each tape gives its outputs in the equator.
struct Metric {
  explicit Metric(const MetricDefinition& definition);

  // These must all be positive for an orbit to exist, be stable and be slower than light. Each is
  // scaled to be of order 1 far away.
  Tape margins;
  Tape rates;               // Ω_φ, Ω_r² and Ω_θ²
  std::vector<Tape> ranges; // the two ends of each deformation
  // The rest are empty where the rates were given directly.
  Tape components;   // the five, and then their derivatives by θ
  Tape lapseAndSize; // the square of the lapse, which vanishes on a horizon, and g_φφ/r²
};

// Gives the least of a tape's outputs, which is negative if any is not a number.
double leastOf(const Tape& margins);

// Gives the radius at which a margin first fails on the way in from about `start`, if it does so
// further than `nearest` from `floor`. The steps grow shorter towards the floor.
std::optional<double> outermostFailure(const Function& margin, double floor, double start,
                                       double nearest = 1e-6);

} // namespace precess
