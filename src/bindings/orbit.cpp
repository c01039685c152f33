// The quick calls: the forward model, the inputs that it refuses, and errors at 1σ.
#include "bindings/from_js.hpp"
#include "model/admissible.hpp"

namespace precess {

namespace {

val refusal(const val& input, const val& options) {
  const Problem problem = readProblem(input, options);
  const auto found = refusalOf(problem.given, *problem.conventions.forward);
  if (!found) return val::undefined();
  return object("field", found->quantity, "low", found->low, "high", found->high, "isAtGivenSpin",
                found->isAtGivenSpin);
}

val passable(const val& options) {
  const Conventions conventions = readProblem(val::object(), options).conventions;
  return object("lower", typeCMayPass(Lower, conventions), "upper",
                typeCMayPass(Upper, conventions));
}

// The sizes hold at any radius, and the frequencies from the inner one outwards.
val orbit(const val& input, const val& options) {
  const Conventions conventions = readProblem(val::object(), options).conventions;
  const Model& model = conventions.model;
  const ForwardModel& forward = *conventions.forward;
  Values values{};
  for (const Parameter& parameter : forward.parameters)
    values[parameter.quantity] = input[kQuantities[parameter.quantity]].as<double>();
  const double radius = input["radius"].as<double>();
  const Source source = Source::of(values);
  const Prediction isco = forward.isco(source);
  const Prediction inner = forward.innermost(source, isco);
  const auto qpos = forward.qposAt(model, source, inner, radius);
  const double rate = model.beta / source.mass;
  const Motions<double> ring = forward.motionsAt(source, radius);
  val frequencies = object("nodal", source.sign * qpos[TypeC].value / model.harmonic,
                           "radialEpicyclic", rate * ring.radialEpicyclic(), "verticalEpicyclic",
                           rate * ring.verticalEpicyclic(), "typeC", std::abs(qpos[TypeC].value),
                           "lower", qpos[Lower].value + 0.0, "upper", qpos[Upper].value + 0.0);
  val sizes = object("isco", isco.value, "horizon", forward.horizon(source), "kmPerRadius",
                     gravitationalRadiusKm(source.mass));
  for (const DerivedQuantity& derived : forward.derived) {
    if (derived.quantity == InnerRadius) put(sizes, "innerRadius", inner.value);
  }
  return object("sizes", sizes, "frequencies", frequencies);
}

} // namespace

EMSCRIPTEN_BINDINGS(orbit) {
  emscripten::function("sigmasIn", &sigmasIn);
  emscripten::function("refusal", &refusal);
  emscripten::function("passable", &passable);
  emscripten::function("orbit", &orbit);
}

} // namespace precess
