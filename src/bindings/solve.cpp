// One observation.
#include "bindings/runs.hpp"
#include "likelihood/exact_solutions.hpp"
#include "report/diagnosis.hpp"
#include "report/report.hpp"
#include "report/solve_assessment.hpp"

namespace precess {

constexpr std::array kMethods{"triplet",    "pair+mass", "pair+spin", "limits",
                              "spin-limit", "radius",    "mass-limit"};
constexpr std::array kCauses{"inside-isco",     "overspun", "beyond-turn",
                             "other-direction", "min-mass", "out-of-order"};
constexpr std::array kSetters{"data", "minMass", "maximalSpin"};
constexpr std::array kSides{"lower", "upper", "neither"};

val convert(const RootCurve& c) { return object("x", c.x, "y", c.y, "points", c.points); }

val convert(const RadiusErrors& e) {
  return object("own", object("plus", e.own.plus, "minus", e.own.minus), "shared",
                object("plus", e.shared.plus, "minus", e.shared.minus));
}

val convert(const Exclusion& e) {
  return object("direction", directionOf(e.sign), "heaviest", e.heaviest);
}

val convert(const Nearest& n) {
  return object("field", val(inputName(n.quantity)), "value", n.value, "atMost", n.atMost, "works",
                n.works);
}

val convert(const Band& b) {
  return object("qpos", std::vector{b.pair.first, b.pair.second}, "centre", b.centre, "outline",
                b.outline);
}

val convert(const Range& r) {
  return object("quantity", r.quantity, "low", r.low.value, "high", r.high.value, "lowSetBy",
                named(kSetters, r.low.setBy), "highSetBy", named(kSetters, r.high.setBy), "side",
                named(kSides, r.side));
}

val convert(const Diagnosis& d) {
  return object("cause", named(kCauses, d.cause), "nearest", d.nearest, "workingShare",
                d.workingShare);
}

val convert(const SolutionCurves& c) {
  return object("radial", c.radial, "bands", c.massSpin.bands, "iscoLimit", c.massSpin.iscoLimit,
                "allowed", c.massSpin.allowed, "root", c.root);
}

val convert(const SolutionReport& s) {
  return object("direction", directionOf(s.sign), "summary", s.summary, "ranges", s.ranges);
}

namespace {

val curves(const val& plan) { return toJs(curvesOf(unpack<Plan>(readBytes(plan)))); }

val planSolve(const val& input, const val& options, const val& shapes, bool seeksRadius) {
  const Problem problem = readProblem(input, options);
  const auto setup = chooseSetup(problem, seeksRadius);
  if (!setup) return val::null();
  const bool hasClosedForms = problem.conventions.forward.isKerrParticle();
  const bool sample = options["samples"].as<double>() > 0;
  const Plan plan =
      hasClosedForms ? makePlan(problem, *setup, sample) : planByLikelihood(problem, *setup);
  val planned =
      object("method", named(kMethods, setup->method), "plan", pack(plan), "solutionCount",
             plan.solutions.size(), "blockSize", kBlockSize, "isSampled",
             hasClosedForms && setup->isSampled(), "exclusions",
             hasClosedForms ? minMassExclusions(problem, *setup) : std::vector<Exclusion>{});
  if (!hasClosedForms) put(planned, "uses", inputsOf(*setup));
  if (!shapes.isUndefined()) {
    const SolveAssessment assessment = assessSolve(plan, readShapes(shapes));
    put(planned, "assessment", static_cast<const Assessment&>(assessment), "checks",
        assessment.checks, "radiusErrors", assessment.radiusErrors);
    std::vector<Estimates> profiled;
    for (std::size_t i = 0; i < plan.solutions.size() && !hasClosedForms; ++i)
      profiled.push_back(estimatesOf(plan.solutions[i].root.values, assessment, i));
    put(planned, "profiled", profiled);
  }
  if (!plan.solutions.empty()) return planned;
  if (hasClosedForms) {
    put(planned, "diagnosis", diagnose(problem, *setup, sample), "root",
        rootCurve(problem, *setup, problem.conventions.prograde ? 1 : -1));
  } else if (!isLimit(setup->method)) {
    put(planned, "diagnosis", diagnoseByLikelihood(problem, *setup));
  }
  return planned;
}

} // namespace

EMSCRIPTEN_BINDINGS(solve) {
  emscripten::function("planSolve", &planSolve);
  emscripten::function("curvesOf", &curves);
  emscripten::function("tallySolve", &tally<Plan>);
  emscripten::function("listSolve", &list<Plan>);
  emscripten::function("reportSolve", &report<Plan>);
}

} // namespace precess
