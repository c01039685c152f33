#include "catch.hpp"
#include "sampling/lanes.hpp"
#include "sources.hpp"

#include <memory>

using namespace precess;
using namespace precess::test;

namespace {

bool sameRow(const Values& fast, const Values& careful) {
  for (std::size_t q = 0; q <= Isco; ++q) {
    // A spin near zero, and the type-C that it gives, are good to an absolute error.
    const double floor =
        q == Spin ? 0.01 : (q == TypeC || q == TypeCAtIsco ? 1e-3 * careful[Upper] : 0);
    if (!(std::abs(fast[q] - careful[q]) <= 1e-7 * (std::abs(careful[q]) + floor))) return false;
  }
  return true;
}

void checkAgainstCareful(const Problem& problem) {
  const Plan plan = planOf(problem, true);
  REQUIRE(!plan.solutions.empty());
  const auto draws = std::make_unique<Draws>();
  const auto batch = std::make_unique<Batch>();
  drawBlock(problem, plan.setup, 0, *draws);
  for (const PlannedSolution& solution : plan.solutions) {
    solveLanes(plan.setup, solution.root.branch, solution.guess, problem.conventions, *draws,
               kBlockSize, *batch);
    // Rejected rows are filled from the end, so the careful rows are gathered the same way.
    std::vector<Values> rows(kBlockSize);
    RejectionCounts rejected{};
    for (int i = kBlockSize; i-- > 0;) {
      const Outcome outcome =
          solveBranch(plan.setup, draws->at(i), solution.root.branch, problem.conventions);
      if (const Root* root = std::get_if<Root>(&outcome)) {
        rows[i] = withIsco(root->values, problem.conventions.model);
      } else {
        ++rejected[static_cast<std::size_t>(*std::get_if<Rejection>(&outcome))];
        rows[i] = rows.back();
        rows.pop_back();
      }
    }
    // Past the end of another model's track a draw can break two rules, and either reason is true.
    if (problem.conventions.model.isDirect) REQUIRE(batch->rejected == rejected);
    REQUIRE(batch->kept == static_cast<int>(rows.size()));
    for (int i = 0; i < batch->kept; ++i) {
      if (!sameRow(batch->row(i), rows[i])) CHECK(batch->row(i) == rows[i]);
    }
  }
}

} // namespace

TEST_CASE("the fast solver keeps, rejects and solves draws as the careful one does") {
  Dice dice(9);
  for (int i = 0; i < 60; ++i) {
    const double a =
        i % 4 == 0 ? dice.uniform(0.97, 0.998) : dice.sign() * dice.uniform(0.01, 0.97);
    // Every other orbit is within a few per cent of the ISCO.
    const Values truth = truthOf(dice.decades(0, 10), a,
                                 iscoRadius(a) * (1 + dice.decades(-3, i % 2 == 0 ? -1.5 : 1)));
    const double error = std::array{1e-6, 0.01, 0.05, 0.3, 1.0}[i % 5];
    CAPTURE(i, a, truth[Radius] / truth[Isco], error);
    for (const auto& given : kCombinations) {
      CAPTURE(int{given[0]}, int{given[1]}, int{given[2]});
      checkAgainstCareful(observing(truth, given, error));
    }
    for (const Quantity qpo : kQpos)
      checkAgainstCareful(observing(truth, std::array{qpo, Mass}, error));
    for (const Pair& pair : kPairs) {
      CAPTURE(int{pair.missing});
      Problem limits = observing(truth, std::array{pair.first, pair.second}, error);
      limits.minMass = 0;
      checkAgainstCareful(limits);
      limits.given[TypeCAtIsco] = pm(truth[TypeCAtIsco], error * truth[TypeCAtIsco]);
      checkAgainstCareful(limits);
    }
  }
}

TEST_CASE("it does so under every model, and for one QPO") {
  Dice dice(14);
  for (int i = 0; i < 66; ++i) {
    const Model model = anyModel(i);
    const Values truth = orderedOrbit(dice, model, 1e-2, 3);
    const double error = std::array{0.01, 0.05, 0.3}[i % 3];
    CAPTURE(i, truth[Spin], truth[Radius] / truth[Isco], error);
    for (const auto& given : kCombinations) {
      CAPTURE(int{given[0]}, int{given[1]}, int{given[2]});
      checkAgainstCareful(observing(truth, given, error, model));
    }
    for (const auto& given : kLoneQpos) checkAgainstCareful(observing(truth, given, error, model));
  }
}
