// One observation.
#include "report/solve.hpp"

#include "bindings/runs.hpp"
#include "likelihood/exact_solutions.hpp"

namespace precess {

constexpr std::array kMethods{"triplet",    "pair+mass", "pair+spin",  "limits",
                              "spin-limit", "radius",    "mass-limit", "highest-at-isco"};
constexpr std::array kCauses{"inside-isco", "overspun",     "beyond-turn", "other-direction",
                             "min-mass",    "out-of-order", "bounds"};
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
  val diagnosis = object("cause", named(kCauses, d.cause), "nearest", d.nearest, "workingShare",
                         d.workingShare);
  // The solver knows the minimum mass only as a mass.
  if (d.cause == Cause::MinMass && d.nearest) diagnosis["nearest"].set("field", "minMass");
  return diagnosis;
}

val convert(const std::array<Quantity, 2>& pair) { return toJs(std::vector{pair[0], pair[1]}); }

val convert(const Solution& s) {
  return object("direction", directionOf(s.sign), "checks", s.checks, "radiusErrors",
                s.radiusErrors, "ranges", s.ranges, "profiled", s.profiled, "radial", s.radial,
                "unusualOrder", s.unusualOrder);
}

val convert(const Solved& s) {
  std::vector<val> uses;
  for (const Quantity input : inputsOf(s.plan.setup)) uses.emplace_back(inputName(input));
  return object("method", named(kMethods, s.plan.setup.method), "plan", pack(s.plan), "findings",
                pack(s.findings), "blockSize", kBlockSize, "isSampled", s.isSampled, "uses", uses,
                "assessment", s.assessment, "solutions", s.solutions, "exclusions", s.exclusions,
                "diagnosis", s.diagnosis, "root", s.root);
}

namespace {

val solveFromJs(const val& input, const val& options, const val& request) {
  const auto solved = solve(readProblem(input, options),
                            {request["seeksRadius"].isTrue(), options["samples"].as<double>() > 0,
                             readShapes(request["shapes"]), !request["trustsDraws"].isFalse()});
  return solved ? toJs(*solved) : val::null();
}

val trackCurves(const val& bytes) {
  const auto [problem, setup, solutions] = unpack<Plan>(readBytes(bytes));
  std::vector<val> all;
  for (const PlannedSolution& solution : solutions) {
    const auto [bands, iscoLimit, allowed] = massSpinCurves(problem, setup, solution.root);
    all.push_back(object("bands", bands, "iscoLimit", iscoLimit, "allowed", allowed, "root",
                         rootCurve(problem, setup, solution.root.branch.sign)));
  }
  return toJs(all);
}

} // namespace

EMSCRIPTEN_BINDINGS(solve) {
  emscripten::function("solve", &solveFromJs);
  emscripten::function("trackCurves", &trackCurves);
  emscripten::function("tallySolve", &tally<Plan>);
  emscripten::function("listSolve", &list<Plan>);
  emscripten::function("reportSolve", &report<Plan>);
}

} // namespace precess
