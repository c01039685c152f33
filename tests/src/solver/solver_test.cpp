#include "catch.hpp"
#include "numeric/roots.hpp"
#include "sources.hpp"

using namespace precess;
using namespace precess::test;

namespace {

std::vector<Values> solutionsOf(const Problem& problem) {
  std::vector<Values> solutions;
  for (const auto& solution : planOf(problem, false).solutions)
    solutions.push_back(solution.root.values);
  return solutions;
}

// Next to the ISCO the lower QPO goes as √(r − r_ISCO), so 1e-14 in r is 1e-7 in it.
void checkReproduces(const Problem& problem, const Values& solution) {
  const Values again =
      truthOf(solution[Mass], solution[Spin], solution[Radius], problem.conventions.model);
  const bool nearIsco = again[Lower] > 0.999 * again[Upper];
  for (const Quantity q : kQpos) {
    if (problem.given[q])
      CHECK(again[q] == within(problem.given[q]->value, q == Lower && nearIsco ? 3e-7 : 1e-9));
  }
  CHECK(std::abs(solution[Spin]) < 1);
  CHECK(solution[Radius] >= iscoRadius(solution[Spin]));
  CHECK(std::all_of(solution.begin(), solution.end(), [](double x) { return std::isfinite(x); }));
}

void checkRoundTrip(const Values& truth, const std::array<Quantity, 3>& given, double tolerance,
                    const Model& model = {}) {
  CAPTURE(truth[Mass], truth[Spin], truth[Radius] / truth[Isco] - 1, int{given[0]}, int{given[1]},
          int{given[2]});
  const Problem problem = observing(truth, given, 0, model);
  double closest = HUGE_VAL;
  for (const Values& solution : solutionsOf(problem)) {
    checkReproduces(problem, solution);
    closest = std::min(closest, std::max({std::abs(solution[Mass] / truth[Mass] - 1),
                                          std::abs(solution[Spin] - truth[Spin]),
                                          std::abs(solution[Radius] / truth[Radius] - 1)}));
  }
  CHECK(closest < tolerance);
}

} // namespace

TEST_CASE("the true orbit is never missed, and every solution reproduces its inputs") {
  Dice dice(3);
  for (int i = 0; i < 3000; ++i) {
    const Values truth = dice.orbit();
    // On the ISCO the lower QPO is itself good to 1e-7 only, as above.
    const double tolerance = truth[Radius] < truth[Isco] * (1 + 1e-6) ? 1e-6 : 1e-7;
    for (const auto& given : kCombinations) checkRoundTrip(truth, given, tolerance);
  }
}

TEST_CASE("nor is it missed under any other model, or from one QPO") {
  Dice dice(13);
  for (int i = 0; i < 6000; ++i) {
    const Model model = anyModel(i);
    const Values truth = orderedOrbit(dice, model, 1e-4, i % 5 == 0 ? 100 : 3);
    CAPTURE(kReadings[i % kReadings.size()].name, model.harmonic);
    for (const auto& given : kCombinations) checkRoundTrip(truth, given, 1e-6, model);
    for (const auto& given : kLoneQpos) checkRoundTrip(truth, given, 1e-6, model);
  }
}

TEST_CASE("zero spin is found from the two high frequencies") {
  Dice dice(4);
  for (int i = 0; i < 300; ++i) {
    const Values truth = truthOf(dice.decades(0, 10), 0, i == 0 ? 6 : 6 * dice.decades(0, 3));
    for (const Quantity third : {Mass, Spin}) {
      checkRoundTrip(truth, {Lower, Upper, third}, 1e-7);
      const Plan plan = planOf(observing(truth, std::array{Lower, Upper, third}), false);
      REQUIRE(plan.solutions.size() == 1);
      CHECK(plan.solutions[0].root.branch.sign == 1);
    }
  }
}

TEST_CASE("solutions are found at and next to the points where two merge") {
  Dice dice(5);
  int pairs = 0;
  for (int i = 0; i < 600; ++i) {
    const bool byMass = i % 2 == 0;
    const double a = byMass ? dice.uniform(0.975, 0.9999) : dice.sign() * dice.uniform(0.01, 0.998);
    const std::array given =
        byMass ? std::array{TypeC, Upper, Mass} : std::array{TypeC, Lower, Spin};
    const auto turn = [&](double radius) {
      const Values at = truthOf(10, a, radius);
      const Track track =
          Track::through(Frame::of({}, kPairs[byMass ? 1 : 2]), at[TypeC], at[given[1]], signOf(a));
      const double t = byMass ? a / std::sqrt(radius) : at[Upper] / at[Lower];
      return track.slope(given[2], t, track.at(t));
    };
    const auto merging = findRoot(turn, iscoRadius(a), 100);
    REQUIRE(merging);
    // A double root is known only to the square root of the rounding error.
    for (const double offset : {0.0, 1e-12, -1e-9, 1e-7, -1e-5, 1e-3})
      checkRoundTrip(truthOf(10, a, *merging * (1 + offset)), given, 1e-6);
    pairs += solutionsOf(observing(truthOf(10, a, *merging * 1.001), given)).size() >= 2 ? 1 : 0;
  }
  CHECK(pairs > 550); // the twin is lost only where it needs a > 1
}

TEST_CASE("a track turns at most once, and only where the solver expects") {
  Dice dice(6);
  for (int i = 0; i < 400; ++i) {
    const Values truth = dice.orbit();
    for (const Pair& pair : kPairs) {
      const double sign = signOf(truth[Spin]);
      const Track track =
          Track::through(Frame::of({}, pair), truth[pair.first], truth[pair.second], sign);
      const Stretch stretch = *track.physicalStretch(sign);
      for (const Quantity q : {Mass, Spin, TypeCAtIsco}) {
        int turns = 0;
        double slope = 0;
        double last = 0;
        for (int step = 0; step <= 100; ++step) {
          const Orbit orbit = track.at(between(stretch.near, stretch.far, step / 100.0));
          const double value = withIsco(orbitValues(orbit, {}), {})[q];
          if (step > 0 && std::abs(value - last) > 1e-6 * std::abs(last)) {
            turns += slope * (value - last) < 0 ? 1 : 0;
            slope = value - last;
          }
          last = value;
        }
        CAPTURE(truth[Spin], truth[Radius], int{q}, int{pair.missing});
        CHECK(turns <= (track.mayTurn(q) ? 1 : 0));
      }
    }
  }
}

TEST_CASE("limits allow the true orbit, and their boundary meets the highest type-C") {
  Dice dice(7);
  for (int i = 0; i < 1000; ++i) {
    const Values truth = dice.orbit();
    const Pair& pair = kPairs[i % 3];
    Problem problem = observing(truth, std::array{pair.first, pair.second});
    const double highest = between(truth[TypeC], truth[TypeCAtIsco], dice.uniform(0, 1));
    if (i % 2 == 0) problem.given[TypeCAtIsco] = pm(std::max(highest, truth[TypeC]));
    problem.minMass = truth[Mass] * dice.uniform(0, 0.999);
    CAPTURE(i, truth[Mass], truth[Spin], truth[Radius] / truth[Isco] - 1);
    const Plan plan = planOf(problem, false);
    const auto own = std::find_if(plan.solutions.begin(), plan.solutions.end(), [&](const auto& s) {
      return s.root.branch.sign == signOf(truth[Spin]);
    });
    REQUIRE(own != plan.solutions.end());
    for (const Range& range : allowedRanges(problem, plan.setup, own->root)) {
      const double slack = 1e-6 * std::abs(truth[range.quantity]); // for truths on the ISCO
      CHECK(range.low.value <= truth[range.quantity] + slack);
      CHECK(range.high.value >= truth[range.quantity] - slack);
    }
    const Values& boundary = own->root.values;
    if (i % 2 == 0 && std::abs(boundary[Spin]) < 1 - 1e-9)
      CHECK(boundary[TypeCAtIsco] == within(highest, 1e-6));
  }
}

TEST_CASE("a spin limit puts the type-C on the ISCO") {
  Dice dice(8);
  for (int i = 0; i < 1000; ++i) {
    const double a = dice.spin();
    const Values truth = truthOf(dice.decades(0, 10), a, iscoRadius(a));
    const auto solutions =
        solutionsOf(observing(truth, std::array{Mass, i % 2 == 0 ? TypeC : TypeCAtIsco}));
    REQUIRE(!solutions.empty());
    const Values& own = a > 0 ? solutions.front() : solutions.back();
    CHECK(own[Spin] == within(a, 1e-9));
    CHECK(own[Radius] == within(truth[Isco], 1e-8));
  }
}

TEST_CASE("the closed form's blindness to order is not inherited") {
  CHECK(solveTriplet({17.3, 584, 441}).radius ==
        within(solveTriplet({17.3, 298, 441}).radius, 1e-13));
  CHECK(solutionsOf(problemOf({{TypeC, pm(17.3)}, {Lower, pm(584)}, {Upper, pm(441)}})).empty());
}
