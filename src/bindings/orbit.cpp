// The quick calls: the forward model, the inputs that it refuses, and errors at 1σ.
#include "bindings/from_js.hpp"
#include "model/admissible.hpp"
#include "model/inspection.hpp"
#include "model/orbits.hpp"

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

val orbits(const val& input, const val& options, std::size_t count) {
  const Conventions conventions = readProblem(val::object(), options).conventions;
  OrbitInputs inputs{{}, readArray<double>(input["radius"])};
  for (const Parameter& parameter : conventions.forward->parameters)
    inputs.parameters.push_back(readArray<double>(input[kQuantities[parameter.quantity]]));
  const Orbits o = orbitsOf(conventions, inputs, count);
  const val frequencies =
      object("nodal", copyOf(o.nodal), "radialEpicyclic", copyOf(o.radialEpicyclic),
             "verticalEpicyclic", copyOf(o.verticalEpicyclic), "typeC", copyOf(o.typeC), "lower",
             copyOf(o.lower), "upper", copyOf(o.upper));
  val sizes = object("isco", copyOf(o.isco), "horizon", copyOf(o.horizon), "kmPerRadius",
                     copyOf(o.kmPerRadius));
  for (const DerivedQuantity& derived : conventions.forward->derived) {
    if (derived.quantity == InnerRadius) put(sizes, "innerRadius", copyOf(o.innerRadius));
  }
  return object("sizes", sizes, "frequencies", frequencies, "lacksHorizon", o.lacksHorizon);
}

} // namespace

EMSCRIPTEN_BINDINGS(orbit) {
  emscripten::function("sigmasIn", &sigmasIn);
  emscripten::function("refusal", &refusal);
  emscripten::function("passable", &passable);
  emscripten::function("inspection", &inspection);
  emscripten::function("curves", &curves);
  emscripten::function("orbits", &orbits);
}

} // namespace precess
