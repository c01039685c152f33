#include "model/forward_model.hpp"

#include "model/star.hpp"

namespace precess {
namespace {

// A Dual's derivatives here are by the spin, the deformation and the radius.
Dual spinOf(const Source& source) { return {source.parameters[kSpin], {1, 0, 0}}; }
Dual deformationOf(const Source& source) { return {source.parameters[kDeformation], {0, 1, 0}}; }

KerrDual kerrSpinOf(const Source& source) { return {source.parameters[kSpin], {1, 0}}; }
KerrDual kerrDualOf(const Prediction& p) { return {p.value, {p.slopes[kSpin], 0}}; }
Dual widened(const KerrDual& x) { return {x.value(), {x.derivatives()[0], 0, x.derivatives()[1]}}; }

Prediction predictionOf(const Dual& x) {
  return {x.value(), {0, x.derivatives()[0], x.derivatives()[1]}, x.derivatives()[2]};
}

// Every frequency is β/M times a rate.
Prediction inHertz(const Dual& rate, const Model& model, const Source& source) {
  Prediction frequency = predictionOf(rate * (model.beta / source.mass));
  frequency.slopes[kLnMass] = -frequency.value;
  return frequency;
}

} // namespace

std::array<Prediction, 2> ForwardModel::deformationRange(double spin) const {
  if (spacetime == nullptr) return {};
  const auto [low, high] = spacetime->range({spin, {1, 0, 0}});
  return {predictionOf(low), predictionOf(high)};
}

Prediction ForwardModel::isco(const Source& source) const {
  if (spacetime != nullptr)
    return predictionOf(spacetime->isco(spinOf(source), deformationOf(source)));
  Prediction radius{iscoRadius(source.parameters[kSpin])};
  radius.slopes[kSpin] = iscoSlope(source.parameters[kSpin], radius.value);
  return radius;
}

Prediction ForwardModel::innermost(const Source& source, const Prediction& isco) const {
  if (flow) return predictionOf(widened(flow->innerRadius(kerrSpinOf(source), kerrDualOf(isco))));
  if (!hasSurface) return isco;
  const Prediction surface =
      predictionOf(surfaceOf(inertiaOf(spinOf(source), deformationOf(source))));
  return surface.value > isco.value ? surface : isco;
}

bool ForwardModel::isAtCrease(const Source& source) const {
  constexpr double kNear = 1e-3; // as a share of the radius
  if (!flow && !hasSurface) return false;
  const double edge = innermost(source, {}).value;
  return edge > 0 && std::abs(edge - isco(source).value) < kNear * edge;
}

Motions<Dual> ForwardModel::motionsAt(const Source& source, const Prediction& innermost,
                                      double radius) const {
  if (spacetime != nullptr)
    return spacetime->motionsAt(spinOf(source), deformationOf(source), {radius, {0, 0, 1}});
  const KerrDual r(radius, {0, 1});
  Motions<KerrDual> motions = motionsOf(1, kerrSpinOf(source), r);
  if (flow) motions.nodal = flow->nodalRate(kerrSpinOf(source), kerrDualOf(innermost), r);
  return {widened(motions.nodal), widened(motions.periastron), widened(motions.orbital)};
}

std::array<Prediction, kQpoCount> ForwardModel::qposAt(const Model& model, const Source& source,
                                                       const Prediction& innermost,
                                                       double radius) const {
  Motions<Dual> motions = motionsAt(source, innermost, radius);
  const Dual nodal = motions.nodal;
  // The high-frequency QPOs are those of the flow's outermost ring alone.
  if (flow && !model.isDirect)
    motions.nodal = ForwardModel{}.motionsAt(source, innermost, radius).nodal;
  const auto qpos = model.qposOf(motions, 1);
  // A QPO has no sign. In Kerr that of the nodal rate is the direction's, which stays smooth at 0.
  const double sign = spacetime != nullptr && nodal != 0.0 ? signOf(nodal.value()) : source.sign;
  return {inHertz(sign * model.harmonic * nodal, model, source),
          inHertz(qpos[Lower], model, source), inHertz(qpos[Upper], model, source)};
}

// j = IΩ/M², which with the I–Q relation gives Ω.
Prediction spinFrequencyOf(const Model& model, const Source& source) {
  const Dual j = spinOf(source);
  return inHertz(source.sign * j / inertiaOf(j, deformationOf(source)), model, source);
}

} // namespace precess
