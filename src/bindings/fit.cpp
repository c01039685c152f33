// The joint fit.
#include "bindings/runs.hpp"
#include "report/fit_assessment.hpp"
#include "report/fit_report.hpp"

namespace precess {

// Flat, since ten thousand objects would stall the thread that receives them. web/engine/fit.ts
// reads them in this order.
val convert(const std::vector<FittedRow>& rows) {
  std::vector<double> numbers;
  for (const auto& [fit, plus, minus, outlier] : rows) {
    numbers.insert(numbers.end(), {fit.radius, plus, minus, fit.atIsco ? 1.0 : 0.0, fit.chiSquare,
                                   outlier ? 1.0 : 0.0});
    numbers.insert(numbers.end(), fit.model.begin(), fit.model.end());
    numbers.insert(numbers.end(), fit.pulls.begin(), fit.pulls.end());
  }
  return copyOf(numbers);
}

val convert(const FitQuality& q) {
  return object("chiSquare", q.chiSquare, "dof", q.dof, "pValue", q.pValue, "poor", q.poor, "weak",
                q.weak, "atSpinLimit", q.atSpinLimit, "rows", q.rows, "pulls",
                object("mass", q.massPull, "spin", q.spinPull), "checks", q.checks);
}

val convert(const FitSolutionReport& s) {
  return object("direction", directionOf(s.sign), "summary", s.summary, "linearised", s.linearised,
                "curves", s.curves);
}

namespace {

FitData readFitData(const val& input, const val& options) {
  const Problem source = readProblem(input, options);
  FitData data{{}, source.given, source.conventions};
  const int errorLevel = options["errorLevel"].as<int>();
  // Each QPO's value and errors, or NaN.
  const auto numbers = readArray<double>(input["observations"]);
  for (auto next = numbers.begin(); next != numbers.end();) {
    for (auto& qpo : data.observations.emplace_back()) {
      if (!std::isnan(*next)) qpo = atOneSigma({next[0], next[1], next[2]}, errorLevel);
      next += 3;
    }
  }
  data.addHighest(source.given[TypeCAtIsco]);
  return data;
}

std::optional<double> readScatter(const val& options) {
  const val scatter = options["scatter"];
  return scatter.isNumber() ? std::optional(scatter.as<double>()) : std::nullopt;
}

val fitQpos(const val& input, const val& options) {
  const ScatterFit fit(qposAlone(readFitData(input, options)), readScatter(options));
  return object("chiSquare", leastOf(fit.minima), "dof", degreesOfFreedom(fit.given));
}

val planFit(const val& input, const val& options, const val& shapes) {
  const FitData data = readFitData(input, options);
  // The bounds of a star's spin and quadrupole make up for what its pairs cannot fix.
  const auto isPair = [](const Observation& row) { return qpoCount(row) > 1; };
  const bool isBounded = data.forward().isStar() &&
                         std::any_of(data.observations.begin(), data.observations.end(), isPair);
  if (!isBounded && !hasEnoughConstraints(data)) return val::null();
  const Fitting fitting(data, readScatter(options));
  const FitPlan plan =
      makeFitPlan(fitting.widened, fitting.solutions, options["samples"].as<double>() > 0);
  val planned = object("plan", pack(plan), "solutionCount", plan.solutions.size(), "blockSize",
                       plan.blockSize(), "scatter", fitting.qpos.scatter, "scatterDof",
                       degreesOfFreedom(fitting.qpos.given));
  if (!shapes.isUndefined()) {
    const FitAssessment assessment = assessFit(fitting, readShapes(shapes));
    put(planned, "assessment", static_cast<const Assessment&>(assessment), "qualities",
        assessment.qualities);
    std::vector<Estimates> profiled;
    for (std::size_t i = 0; i < plan.solutions.size() && !data.forward().isKerrParticle(); ++i) {
      profiled.push_back(
          estimatesOf(valuesOf(data, fitting.solutions[i].parameters), assessment, i));
    }
    put(planned, "profiled", profiled);
  }
  return planned;
}

} // namespace

EMSCRIPTEN_BINDINGS(fit) {
  emscripten::function("fitQpos", &fitQpos);
  emscripten::function("planFit", &planFit);
  emscripten::function("tallyFit", &tally<FitPlan>);
  emscripten::function("listFit", &list<FitPlan>);
  emscripten::function("reportFit", &report<FitPlan>);
}

} // namespace precess
