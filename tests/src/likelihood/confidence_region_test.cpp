#include "catch.hpp"
#include "report/solve_assessment.hpp"
#include "sources.hpp"

using namespace precess;
using namespace precess::test;

namespace {

bool isWithin(const std::vector<Interval>& intervals, double value) {
  const double rounding =
      1e-3 * (intervals.back().high.value - intervals.front().low.value) + 1e-5 * std::abs(value);
  return std::any_of(intervals.begin(), intervals.end(), [&](const Interval& interval) {
    return interval.low.value - rounding <= value && value <= interval.high.value + rounding;
  });
}

} // namespace

TEST_CASE("an orbit within 1σ of all its inputs together lies in every 68% interval") {
  Dice dice(15);
  for (int i = 0; i < 140; ++i) {
    const double spin =
        i % 3 == 0 ? dice.uniform(0.97, 0.998) : dice.sign() * dice.uniform(0.01, 0.9);
    const Values truth =
        truthOf(dice.decades(0, 9), spin, iscoRadius(spin) * (1 + dice.decades(-3, 0.5)));
    const double error = dice.decades(-3, -0.7);
    Problem problem = observing(truth, kCombinations[i % 7], error);
    const Quantity shifted = kCombinations[i % 7][0];
    problem.given[shifted]->value -= 0.95 * problem.given[shifted]->minus;
    CAPTURE(i, spin, truth[Radius] / truth[Isco], error);
    const SolveAssessment assessment =
        assessSolve(planOf(problem, false), i % 10 == 0 ? Shapes::Outlines : Shapes::Curves);
    const Region& region = *assessment.regions[spin > 0 ? 0 : 1];
    CHECK(region.chiSquare <= 0.95 * 0.95);
    for (const Quantity quantity : {Mass, Spin, Radius, TypeCAtIsco})
      CHECK(isWithin(region.spans[quantity]->ci68, truth[quantity]));
  }
}

TEST_CASE("an outline reaches as far as two degrees of freedom allow") {
  const Problem problem =
      problemOf({{TypeC, pm(17.3, 0.01)}, {Lower, pm(298, 0.4)}, {Upper, pm(441, 0.2)}});
  const Answer answer = assessSolve(planOf(problem, false), Shapes::Outlines).answers[0];
  const Span& spin = *answer.region.spans[Spin];
  for (const Contour& contour : answer.planes[0].contours) {
    const Path& ring = contour.rings.at(0);
    const double top =
        std::max_element(ring.begin(), ring.end(), [](Point a, Point b) { return a.y < b.y; })->y;
    CHECK((top - spin.best) / (spin.ci68[0].high.value - spin.best) ==
          within(std::sqrt(-2 * std::log(1 - contour.share)), 0.005));
  }
}
