// Regions, answers and checks, for `solve` and `fit` alike.
#include "bindings/to_js.hpp"

namespace precess {

constexpr std::array kFavoured{"prograde", "retrograde", "undecided", "neither"};
constexpr std::array kForms{"value", "range", "atLeast", "atMost"};

val convert(const Interval& p) { return toJs(std::vector{p.low.value, p.high.value}); }

val convert(const Span& s) {
  val span = object("best", s.best, "ci68", s.ci68, "ci95", s.ci95);
  if (s.ci68.empty()) return span;
  put(span, "oneSided95", hullOf(s.oneSided95), "form", named(kForms, s.form), "lowSetBy",
      named(kEdges, s.ci68.front().low.edge), "highSetBy", named(kEdges, s.ci68.back().high.edge));
  const auto openEnds = [](const std::vector<Interval>& intervals) {
    return object("low", intervals.front().low.edge == Edge::Open, "high",
                  intervals.back().high.edge == Edge::Open);
  };
  if (s.ci95.front().low.edge == Edge::Open || s.ci95.back().high.edge == Edge::Open) {
    put(span, "open",
        object("ci68", openEnds(s.ci68), "oneSided95", openEnds(s.oneSided95), "ci95",
               openEnds(s.ci95)));
  }
  return span;
}

val convert(const Region& r) {
  val region = keyed(kQuantities, r.spans);
  put(region, "chiSquare", r.chiSquare);
  return region;
}

val convert(const LikelihoodCurve& c) { return object("quantity", c.quantity, "points", c.points); }

val convert(const Answer& a) {
  val answer =
      object("direction", directionOf(a.sign), "solutions", a.solutions, "ruledOut", a.ruledOut,
             "fromAllInputs", a.fromAllInputs, "lacksHorizon", a.lacksHorizon, "hasOddMass",
             a.hasOddMass, "region", a.region, "curves", a.curves, "planes", a.planes);
  if (std::isfinite(a.chiSquare)) put(answer, "chiSquare", a.chiSquare);
  if (a.misfit) {
    put(answer, "misfit",
        object("tension", *a.misfit, "verdict", named(kVerdicts, verdictOf(*a.misfit))));
  }
  return answer;
}

val convert(const KerrTest& t) {
  return object("tension", finiteOrNull(t.tension), "verdict", named(kVerdicts, t.verdict),
                "direction", directionOf(t.sign), "spin", t.spin, "mass", t.mass);
}

val convert(const Assessment& a) {
  return object("likelihood", keyed(kFavoured, a.regions), "answers", a.answers, "favoured",
                named(kFavoured, a.favoured), "preferred", a.preferred, "leading", a.leading,
                "converged", a.converged, "directionTension", finiteOrNull(a.directionTension),
                "isOnlyDirection", a.isOnlyDirection, "looksLikeStar", a.looksLikeStar, "testsKerr",
                a.testsKerr, "kerrTest", a.kerrTest, "weakDeformations", a.weakDeformations,
                "isDegenerate", a.isDegenerate);
}

val convert(const Check& c) {
  return object("field", val(inputName(c.quantity)), "measured", c.measured, "predicted",
                c.predicted, "oneSided", c.oneSided, "tension", finiteOrNull(c.tension), "verdict",
                named(kVerdicts, c.verdict), "observation", c.row);
}

} // namespace precess
