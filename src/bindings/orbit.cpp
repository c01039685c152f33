// The quick calls: the forward model, the inputs that it refuses, and errors at 1σ.
#include "bindings/from_js.hpp"
#include "model/admissible.hpp"
#include "model/inspection.hpp"

namespace precess {

namespace {

val refusal(const val& input, const val& options) {
  const Problem problem = readProblem(input, options);
  const auto found = refusalOf(problem.given, problem.conventions);
  if (!found) return val::undefined();
  return object("field", found->quantity, "low", found->low, "high", found->high, "isAtGivenSpin",
                found->isAtGivenSpin);
}

val passable(const val& options) {
  const Conventions conventions = readProblem(val::object(), options).conventions;
  return object("lower", typeCMayPass(Lower, conventions), "upper",
                typeCMayPass(Upper, conventions));
}

val inspection(const val& program) {
  constexpr std::array kFlaws{"empty-range", "no-number", "no-equator", "no-orbits",
                              "no-stable-orbits"};
  const Spacetime spacetime(readMetric(program));
  const auto [flaw, deformation, isFlatFarAway] = inspect(spacetime);
  std::vector<std::vector<double>> ranges;
  for (int k = kDeformation; k < spacetime.parameterCount(); ++k)
    ranges.push_back({spacetime.range(k, 0)[0].value, spacetime.range(k, 0)[1].value});
  return object("flaw", flaw ? std::optional(named(kFlaws, *flaw)) : std::nullopt, "deformation",
                deformation, "isFlatFarAway", isFlatFarAway, "holdsKerr",
                spacetime.undeformed != nullptr, "ranges", ranges);
}

Values readSource(const val& input, const ForwardModel& forward) {
  Values values{};
  for (const Parameter& parameter : forward.parameters)
    values[parameter.quantity] = input[kQuantities[parameter.quantity]].as<double>();
  return values;
}

val curves(const val& input, const val& options) {
  const Conventions conventions = readProblem(val::object(), options).conventions;
  return toJs(radialCurves(readSource(input, *conventions.forward), input["radius"].as<double>(),
                           conventions));
}

// The sizes hold at any radius, and the frequencies from the inner one outwards.
val orbit(const val& input, const val& options) {
  const Conventions conventions = readProblem(val::object(), options).conventions;
  const Model& model = conventions.model;
  const ForwardModel& forward = *conventions.forward;
  const auto radius = input["radius"].as<double>();
  const Source source = Source::of(readSource(input, forward));
  const Prediction isco = forward.isco(source);
  const Prediction inner = forward.innermost(source, isco);
  const auto qpos = forward.qposAt(model, source, inner, radius);
  const double rate = model.beta / source.mass;
  const Motions<double> ring = forward.motionsAt(source, radius);
  val frequencies = object("nodal", source.sign * qpos[TypeC].value / model.harmonic,
                           "radialEpicyclic", rate * ring.radialEpicyclic(), "verticalEpicyclic",
                           rate * ring.verticalEpicyclic(), "typeC", std::abs(qpos[TypeC].value),
                           "lower", qpos[Lower].value + 0.0, "upper", qpos[Upper].value + 0.0);
  val sizes = object("isco", isco.value, "horizon", std::fmax(forward.horizon(source), 0.0),
                     "kmPerRadius", gravitationalRadiusKm(source.mass));
  for (const DerivedQuantity& derived : forward.derived) {
    if (derived.quantity == InnerRadius) put(sizes, "innerRadius", inner.value);
  }
  return object("sizes", sizes, "frequencies", frequencies, "isStable", ring.orbital > 0,
                "lacksHorizon", forward.horizon(source) == 0);
}

} // namespace

EMSCRIPTEN_BINDINGS(orbit) {
  emscripten::function("sigmasIn", &sigmasIn);
  emscripten::function("refusal", &refusal);
  emscripten::function("passable", &passable);
  emscripten::function("inspection", &inspection);
  emscripten::function("curves", &curves);
  emscripten::function("orbit", &orbit);
}

} // namespace precess
