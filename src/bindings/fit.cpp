// The joint fit.
#include "report/fit.hpp"

#include "bindings/runs.hpp"

namespace precess {

// The rows are flat, since ten thousand objects would stall the thread that receives them.
// web/engine/released.ts reads them in this order.
val convert(const std::vector<FittedRow>& rows) {
  std::vector<double> numbers;
  for (const auto& [fit, plus, minus, outlier] : rows) {
    numbers.insert(numbers.end(), {fit.radius, plus, minus, areLopsided(plus, minus) ? 1.0 : 0.0,
                                   fit.atIsco ? 1.0 : 0.0, fit.chiSquare, outlier ? 1.0 : 0.0});
    numbers.insert(numbers.end(), fit.model.begin(), fit.model.end());
    numbers.insert(numbers.end(), fit.pulls.begin(), fit.pulls.end());
  }
  return copyOf(numbers);
}

val convert(const FitSolution& s) {
  const FitQuality& q = s.quality;
  return object("direction", directionOf(s.sign), "chiSquare", q.chiSquare, "dof", q.dof, "pValue",
                q.pValue, "poor", q.poor, "weak", q.weak, "atSpinLimit", q.atSpinLimit, "rows",
                q.rows, "pulls", object("mass", q.massPull, "spin", q.spinPull), "checks", q.checks,
                "linearised", s.isLinearised, "profiled", s.profiled, "radial", s.radial);
}

val convert(const Fitted& f) {
  return object("plan", pack(f.plan), "findings", pack(f.findings), "blockSize", f.plan.blockSize(),
                "isSampled", f.isSampled, "assessment", f.assessment, "solutions", f.solutions,
                "scatter", f.scatter, "broadScatter", f.broadScatter, "isScatterRough",
                f.isScatterRough, "hasKerrScatter", f.hasKerrScatter);
}

namespace {

val fitFromJs(const val& input, const val& options, const val& shapes) {
  const auto fitted =
      fit(readFitData(input, options),
          {readScatter(options), options["samples"].as<double>() > 0, readShapes(shapes)});
  return fitted ? toJs(*fitted) : val::null();
}

} // namespace

EMSCRIPTEN_BINDINGS(fit) {
  emscripten::function("fit", &fitFromJs);
  emscripten::function("tallyFit", &tally<FitPlan>);
  emscripten::function("listFit", &list<FitPlan>);
  emscripten::function("reportFit", &report<FitPlan>);
}

} // namespace precess
