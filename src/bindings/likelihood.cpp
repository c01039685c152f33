// Regions, answers, checks and the standing of models, for `solve` and `fit` alike.
#include "bindings/from_js.hpp"
#include "report/comparison.hpp"

namespace precess {

constexpr std::array kFavoured{"prograde", "retrograde", "undecided", "neither"};
constexpr std::array kVerdicts{"agrees", "strained", "ruled-out"};
constexpr std::array kEdges{"data", "minMass", "maximalSpin", "zeroSpin", "open", "deformation"};
constexpr std::array kForms{"value", "range", "atLeast", "atMost"};

val convert(const Interval& p) { return toJs(std::vector{p.low.value, p.high.value}); }

val convert(const Span& s) {
  val span = object("best", s.best, "ci68", s.ci68, "ci95", s.ci95);
  if (s.ci68.empty()) return span;
  put(span, "oneSided95", Interval{s.oneSided95.front().low, s.oneSided95.back().high}, "form",
      named(kForms, s.form), "lowSetBy", named(kEdges, s.ci68.front().low.edge), "highSetBy",
      named(kEdges, s.ci68.back().high.edge));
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

val convert(const RegionSummary& r) {
  val region = keyed(kQuantities, r.spans);
  put(region, "chiSquare", r.chiSquare);
  return region;
}

val convert(const LikelihoodCurve& c) { return object("quantity", c.quantity, "points", c.points); }

val convert(const Answer& a) {
  val answer = object("direction", directionOf(a.sign), "solutions", a.solutions, "ruledOut",
                      a.ruledOut, "drawsSuffice", a.drawsSuffice, "fromAllInputs", a.fromAllInputs,
                      "region", a.region, "curves", a.curves, "planes", a.planes);
  if (std::isfinite(a.chiSquare)) put(answer, "chiSquare", a.chiSquare);
  return answer;
}

val convert(const Assessment& a) {
  return object("likelihood", keyed(kFavoured, a.regions), "answers", a.answers, "favoured",
                named(kFavoured, a.favoured), "preferred", a.preferred, "leading", a.leading,
                "converged", a.converged, "kerrTest", a.kerrTest);
}

val convert(const Check& c) {
  return object("field", val(inputName(c.quantity)), "measured", c.measured, "predicted",
                c.predicted, "oneSided", c.oneSided, "tension",
                std::isinf(c.tension) ? val::null() : val(c.tension), "verdict",
                named(kVerdicts, c.verdict), "observation", c.row);
}

val convert(const Standing& s) {
  return object("tension", std::isinf(s.tension) ? val::null() : val(s.tension), "verdict",
                named(kVerdicts, s.verdict));
}

namespace {

val standings(const val& source, const val& freedom) {
  std::vector<Contender> models;
  for (std::size_t i = 0; i < source["length"].as<std::size_t>(); ++i) {
    const val model = source[i];
    models.push_back({model["chiSquare"].as<double>(), model["conflict"].as<double>(),
                      model["scatter"].as<double>() > 0, model["qpoChiSquare"].as<double>()});
  }
  return toJs(standingsOf(models, {freedom["all"].as<int>(), freedom["qpos"].as<int>(),
                                   freedom["mayScatter"].isTrue()}));
}

} // namespace

EMSCRIPTEN_BINDINGS(likelihood) { emscripten::function("standings", &standings); }

} // namespace precess
