#include "bindings/wire.hpp"
#include "catch.hpp"
#include "report/fit_assessment.hpp"
#include "sources.hpp"

using namespace precess;
using namespace precess::test;

namespace {

// Noise-free observations with 1% errors. `kinds` picks from: a triplet, then each of kPairs.
FitData tableOf(Dice& dice, double mass, double spin, const std::vector<int>& kinds) {
  FitData data;
  for (const int kind : kinds) {
    const Values truth = truthOf(mass, spin, iscoRadius(spin) * (1 + dice.decades(-1.5, 0.6)));
    Observation observation;
    for (const Quantity qpo : kQpos) {
      if (kind == 0 || qpo != kPairs[kind - 1].missing)
        observation[qpo] = pm(truth[qpo], 0.01 * truth[qpo]);
    }
    data.observations.push_back(observation);
  }
  return data;
}

} // namespace

TEST_CASE("the fit finds the truth with no starting guess") {
  Dice dice(12);
  const std::vector<std::vector<int>> designs{{0},          {0, 2, 3},    {2, 3, 3}, {3, 3, 3, 3},
                                              {2, 2, 2, 2}, {1, 1, 1, 1}, {1, 2, 3}};
  for (std::size_t i = 0; i < 280; ++i) {
    const double mass = dice.decades(0, 10);
    const double spin =
        i % 5 == 0 ? dice.uniform(0.9, 0.998) : dice.sign() * dice.uniform(0.02, 0.98);
    CAPTURE(i, mass, spin);
    const std::vector<Minimum> minima =
        findMinima(tableOf(dice, mass, spin, designs[i % designs.size()]));
    const auto isTruth = [&](const Minimum& minimum) {
      // χ² is minimised to 1e-11, so what is left is far below a thousandth of σ.
      const Parameters gap = minimum.parameters - parametersOf(mass, spin);
      return minimum.chiSquare < 1e-6 && gap.dot(minimum.curvature * gap) < 1e-4;
    };
    CHECK(std::any_of(minima.begin(), minima.end(), isTruth));
  }
}

TEST_CASE("an observation that would lie inside the ISCO is held on it") {
  Dice dice(13);
  FitData data = tableOf(dice, 10, 0.3, {0, 0, 0});
  const double tooFast = 1.03 * truthOf(10, 0.3, 10)[TypeCAtIsco];
  data.observations.push_back({pm(tooFast, 0.03 * tooFast), std::nullopt, std::nullopt});
  const Fitting fitting(data, 0);
  const std::vector<FittedRow> rows = assessFit(fitting, Shapes::None).qualities[0].rows;
  CHECK(rows[3].fit.atIsco);
  CHECK(rows[3].fit.radius == within(iscoRadius(fitting.solutions[0].parameters[kSpin]), 1e-9));
  CHECK(rows[3].fit.pulls[TypeC] > 0);
  CHECK(!rows[0].fit.atIsco);
}

TEST_CASE("a fit's plan survives the trip to a worker") {
  Dice dice(14);
  const FitData data = tableOf(dice, 7, 0.4, {0, 2, 3});
  const FitPlan plan = makeFitPlan(data, findMinima(data), true);
  CHECK(pack(tallySlice(unpack<FitPlan>(pack(plan)), {0, 200})) ==
        pack(tallySlice(plan, {0, 200})));
}

TEST_CASE("the p-value is the upper tail of chi-square") {
  CHECK(chiSquareTail(1.123, 2) == within(std::exp(-1.123 / 2), 1e-12));
  CHECK(chiSquareTail(9, 1) == within(std::erfc(3 / std::numbers::sqrt2), 1e-12));
  CHECK(chiSquareTail(10000, 10000) == within(0.498119365966, 1e-9)); // SciPy
  CHECK(chiSquareTail(0, 0) == 1);
}
