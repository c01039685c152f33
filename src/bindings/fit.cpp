// The joint fit.
#include "bindings/runs.hpp"
#include "report/fit_report.hpp"

namespace precess {

val convert(const ObservationFit& o) {
  return object("radius", o.radius, "atIsco", o.atIsco, "model", keyed(kQuantities, o.model),
                "pulls", keyed(kQuantities, o.pulls), "chiSquare", o.chiSquare);
}

val convert(const FitSolutionReport& s) {
  return object("direction", directionOf(s.sign), "summary", s.summary, "chiSquare", s.chiSquare,
                "dof", s.dof, "pValue", s.pValue, "poor", s.poor, "weak", s.weak, "atSpinLimit",
                s.atSpinLimit, "observations", s.observations, "outliers", s.outliers, "massPull",
                s.massPull, "spinPull", s.spinPull, "curves", s.curves);
}

namespace {

val planFit(const val& input, const val& options) {
  FitData data{{},
               readMeasurement(input["mass"], options),
               readMeasurement(input["spin"], options),
               readConventions(options)};
  const val rows = input["observations"];
  data.observations.resize(rows["length"].as<std::size_t>());
  for (std::size_t i = 0; i < data.observations.size(); ++i) {
    for (const Quantity qpo : kQpos)
      data.observations[i][qpo] = readMeasurement(rows[i][kInputs[qpo]], options);
  }
  if (!hasEnoughConstraints(data)) return val::null();
  const FitPlan plan = makeFitPlan(data, options["samples"].as<double>() > 0);
  return object("plan", pack(plan), "solutionCount", plan.solutions.size(), "blockSize",
                plan.blockSize());
}

} // namespace

EMSCRIPTEN_BINDINGS(fit) {
  emscripten::function("planFit", &planFit);
  emscripten::function("tallyFit", &tally<FitPlan>);
  emscripten::function("listFit", &list<FitPlan>);
  emscripten::function("reportFit", &report<FitPlan>);
}

} // namespace precess
