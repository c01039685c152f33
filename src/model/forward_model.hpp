// What the likelihood needs of the physics: the QPOs at any radius, where orbits end, and the
// bounds of the parameters. The likelihood knows nothing else of any spacetime.
#pragma once

#include "model/flow.hpp"
#include "model/qpo_model.hpp"
#include "model/spacetime.hpp"

#include <optional>

namespace precess {

// What all the observations of a source share. Kerr's bounds hold the deformation at zero.
inline constexpr int kMostParameters = 3;
inline constexpr int kLnMass = 0;
inline constexpr int kSpin = 1;
inline constexpr int kDeformation = 2;
using Parameters = Eigen::Matrix<double, kMostParameters, 1>;

// A black hole or a star, and the direction of the orbits around it.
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

// A test particle in the Kerr metric, unless it says otherwise.
struct ForwardModel {
  const Spacetime* spacetime = nullptr;
  std::optional<Flow> flow; // in Kerr alone. The radius is then its outer edge
  bool hasSurface = false;  // a star's, inside which there are no orbits

  // Only such a one has closed forms, and so a fast sampler.
  [[nodiscard]] bool isKerrParticle() const { return spacetime == nullptr && !flow; }
  [[nodiscard]] bool isStar() const { return spacetime != nullptr && spacetime->isStar; }
  [[nodiscard]] int parameterCount() const { return spacetime != nullptr ? 3 : 2; }

  [[nodiscard]] double fastestSpin() const {
    return spacetime != nullptr ? spacetime->fastestSpin : kFastestFitSpin;
  }
  // The least and the greatest deformation at a spin.
  [[nodiscard]] std::array<Prediction, 2> deformationRange(double spin) const;

  [[nodiscard]] Prediction isco(const Source& source) const;
  // The least radius: the ISCO, or else a flow's inner edge or a star's surface outside it.
  [[nodiscard]] Prediction innermost(const Source& source, const Prediction& isco) const;

  // Whether the ISCO is about to take over as the least radius, or to give way. χ² has a crease
  // there.
  [[nodiscard]] bool isAtCrease(const Source& source) const;

  // In units of β/M. A flow's nodal rate is that of the whole.
  [[nodiscard]] Motions<Dual> motionsAt(const Source& source, const Prediction& innermost,
                                        double radius) const;
  [[nodiscard]] std::array<Prediction, kQpoCount> qposAt(const Model& model, const Source& source,
                                                         const Prediction& innermost,
                                                         double radius) const;
};

// A star's turns per second, as observed.
Prediction spinFrequencyOf(const Model& model, const Source& source);

} // namespace precess
