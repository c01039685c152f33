// The joint fit.
#include "bindings/runs.hpp"
#include "report/fit_assessment.hpp"
#include "report/fit_report.hpp"

namespace precess {

val convert(const FittedRow& row) {
  const ObservationFit& o = row.fit;
  return object("radius", o.radius, "radiusError", object("plus", row.plus, "minus", row.minus),
                "atIsco", o.atIsco, "model", keyed(kQuantities, o.model), "pulls",
                keyed(kQuantities, o.pulls), "chiSquare", o.chiSquare, "outlier", row.outlier);
}

val convert(const FitQuality& q) {
  return object("chiSquare", q.chiSquare, "dof", q.dof, "pValue", q.pValue, "poor", q.poor, "weak",
                q.weak, "atSpinLimit", q.atSpinLimit, "observations", q.rows, "pulls",
                object("mass", q.massPull, "spin", q.spinPull), "checks", q.checks);
}

val convert(const FitSolutionReport& s) {
  return object("direction", directionOf(s.sign), "summary", s.summary, "linearised", s.linearised,
                "curves", s.curves);
}

namespace {

val planFit(const val& input, const val& options, const val& shapes) {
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
  data.addHighest(readMeasurement(input["maxTypeC"], options));
  if (!hasEnoughConstraints(data)) return val::null();
  const val scatter = options["scatter"];
  const Fitting fitting(std::move(data),
                        scatter.isNumber() ? std::optional(scatter.as<double>()) : std::nullopt);
  const FitPlan plan =
      makeFitPlan(fitting.widened, fitting.solutions, options["samples"].as<double>() > 0);
  val planned = object("plan", pack(plan), "solutionCount", plan.solutions.size(), "blockSize",
                       plan.blockSize(), "scatter", fitting.scatter);
  if (!shapes.isUndefined()) {
    const FitAssessment assessment = assessFit(fitting, readShapes(shapes));
    put(planned, "assessment", static_cast<const Assessment&>(assessment), "qualities",
        assessment.qualities);
  }
  return planned;
}

} // namespace

EMSCRIPTEN_BINDINGS(fit) {
  emscripten::function("planFit", &planFit);
  emscripten::function("tallyFit", &tally<FitPlan>);
  emscripten::function("listFit", &list<FitPlan>);
  emscripten::function("reportFit", &report<FitPlan>);
}

} // namespace precess
