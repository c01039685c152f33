#include "model/orbits.hpp"

#include "model/admissible.hpp"

namespace precess {
namespace {

double valueAt(const std::vector<double>& values, std::size_t index) {
  return values[values.size() > 1 ? index : 0];
}

struct Sizes {
  Source source;
  Prediction isco, inner;
  double horizon;
};

std::optional<Sizes> sizesOf(const Conventions& conventions, const Values& values) {
  const ForwardModel& forward = *conventions.forward;
  Given given;
  for (const Parameter& parameter : forward.parameters) {
    if (!std::isfinite(values[parameter.quantity])) return std::nullopt;
    given[parameter.quantity] = Measurement{values[parameter.quantity]};
  }
  if (!(values[Mass] > 0) || refusalOf(given, conventions)) return std::nullopt;
  const Source source = Source::of(values);
  const Prediction isco = forward.isco(source);
  return Sizes{source, isco, forward.innermost(source, isco), forward.horizon(source)};
}

} // namespace

Orbits orbitsOf(const Conventions& conventions, const OrbitInputs& inputs, std::size_t count) {
  constexpr double kOnIsco = 1e-12; // an ISCO found elsewhere may differ in its last digits
  const Model& model = conventions.model;
  const ForwardModel& forward = *conventions.forward;
  const std::vector<double> none(count, NAN);
  Orbits orbits{none, none, none, none, none, none, none, none, none, none};
  Values values{};
  std::optional<Sizes> sizes;
  for (std::size_t i = 0; i < count; ++i) {
    // An ISCO may be slow to find, so it is kept while only the radius changes.
    bool isNew = i == 0;
    for (std::size_t k = 0; k < inputs.parameters.size(); ++k) {
      const double value = valueAt(inputs.parameters[k], i);
      isNew = std::exchange(values[forward.parameters[k].quantity], value) != value || isNew;
    }
    if (isNew) sizes = sizesOf(conventions, values);
    if (!sizes) continue;
    const auto& [source, isco, inner, horizon] = *sizes;
    orbits.isco[i] = isco.value;
    orbits.innerRadius[i] = inner.value;
    orbits.horizon[i] = std::fmax(horizon, 0.0);
    orbits.kmPerRadius[i] = gravitationalRadiusKm(source.mass);
    orbits.lacksHorizon = orbits.lacksHorizon || horizon == 0;
    const double radius = valueAt(inputs.radii, i);
    if (!(radius >= inner.value * (1 - kOnIsco))) continue;
    const Motions<double> ring = forward.motionsAt(source, radius);
    if (!(ring.orbital > 0)) continue;
    const auto qpos = forward.qposAt(model, source, inner, radius);
    const double rate = model.beta / source.mass;
    orbits.typeC[i] = std::abs(qpos[TypeC].value);
    orbits.lower[i] = qpos[Lower].value + 0.0;
    orbits.upper[i] = qpos[Upper].value + 0.0;
    orbits.nodal[i] = source.sign * qpos[TypeC].value / model.harmonic;
    orbits.radialEpicyclic[i] = rate * ring.radialEpicyclic();
    orbits.verticalEpicyclic[i] = rate * ring.verticalEpicyclic();
  }
  return orbits;
}

} // namespace precess
