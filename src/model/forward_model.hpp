// What the likelihood needs of a physical model: the QPOs at any radius, where stable orbits end,
// and the bounds of its parameters. The likelihood knows nothing else of the Kerr metric.
#pragma once

#include "model/qpo_model.hpp"

#include <Eigen/Core>

namespace precess {

// What all the observations of a source share: ln M, the spin, and then any that a model adds. The
// size is fixed for speed alone, and may be raised. Bounds hold at zero any that a model lacks.
inline constexpr int kMostParameters = 3;
inline constexpr int kLnMass = 0;
inline constexpr int kSpin = 1;
using Parameters = Eigen::Matrix<double, kMostParameters, 1>;

// Short of 1, where the slope of the ISCO is infinite.
inline constexpr double kFastestFitSpin = 1 - 1e-7;

struct Bounds {
  Parameters low = Parameters::Zero(), high = Parameters::Zero();
};

// A black hole, and the direction of the orbits around it.
struct Source {
  Parameters parameters;
  double sign;
  double mass = std::exp(parameters[kLnMass]);
};

// A value with its derivatives by the parameters and by the radius.
struct Prediction {
  double value = 0;
  Parameters slopes = Parameters::Zero();
  double radialSlope = 0;
};

class ForwardModel {
public:
  virtual ~ForwardModel() = default;

  // Of every parameter but the mass.
  [[nodiscard]] virtual Bounds bounds(double sign) const = 0;
  [[nodiscard]] virtual Prediction isco(const Source& source) const = 0;
  [[nodiscard]] virtual std::array<Prediction, kQpoCount>
  qposAt(const Model& model, const Source& source, double radius) const = 0;
};

// A test particle in the Kerr metric.
const ForwardModel& kerrParticle();

} // namespace precess
