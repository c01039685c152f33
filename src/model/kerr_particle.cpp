#include "model/kerr_particle.hpp"

namespace precess {

Declaration KerrParticle::declaration() {
  // The ISCO runs from 1 to 9, but a search stops short of |a| = 1.
  return {.parameters = {{Mass}, {Spin}},
          .derived = {{Isco, true}},
          .fastestSpin = {kFastestFitSpin},
          .iscoRange = {1.01, 8.99},
          .hasKerrMetric = true,
          .hasClosedForms = true,
          .isMonotonic = true};
}

double KerrParticle::horizon(const Source& source) const {
  return horizonRadius(source.parameters[kSpin]);
}

Prediction KerrParticle::isco(const Source& source) const {
  Prediction radius{iscoRadius(source.parameters[kSpin])};
  radius.slopes[kSpin] = iscoSlope(source.parameters[kSpin], radius.value);
  return radius;
}

Motions<double> KerrParticle::motionsAt(const Source& source, double radius) const {
  return motionsOf(1, source.parameters[kSpin], radius);
}

std::array<Prediction, kQpoCount> KerrParticle::qposAt(const Model& model, const Source& source,
                                                       const Prediction& /*innermost*/,
                                                       double radius) const {
  const auto motions = motionsOf(1, parameterOf<2>(source, kSpin), radiusOf<2>(radius));
  return inHertz(model.qposOf(motions, source.sign), model, source);
}

const SharedModel& kerrParticle() {
  static const SharedModel kerr = std::make_shared<KerrParticle>(KerrParticle::declaration());
  return kerr;
}

} // namespace precess
