#include "catch.hpp"
#include "report/diagnosis.hpp"
#include "sources.hpp"

using namespace precess;
using namespace precess::test;

TEST_CASE("the nearest input that is offered works, and one just beyond it does not") {
  Dice dice(11);
  int unsolved = 0;
  int offered = 0;
  for (int i = 0; i < 3000; ++i) {
    const double upper = dice.decades(1.5, 3);
    const double lower = upper * dice.uniform(0.05, 1);
    const double typeC = lower * dice.decades(-2.5, -0.01);
    const Values values{typeC,
                        lower,
                        upper,
                        dice.decades(0, 2),
                        dice.uniform(-0.99, 0.99),
                        typeC * dice.decades(0, 3),
                        0,
                        0};
    const int kind = i % 11;
    Problem problem = observing(values, std::array{Mass, TypeCAtIsco});
    if (kind < 7) problem = observing(values, kCombinations[kind]);
    if (kind > 7) {
      problem = observing(values,
                          std::array{kPairs[kind - 8].first, kPairs[kind - 8].second, TypeCAtIsco});
    }
    problem.conventions.prograde = i % 5 != 0 || (problem.given[Spin] && values[Spin] > 0);
    problem.minMass = 0;
    if (!planOf(problem, false).solutions.empty()) continue;
    ++unsolved;
    CAPTURE(i, kind, typeC, lower, upper, values[Mass], values[Spin], values[TypeCAtIsco]);
    const auto nearest = diagnose(problem, *chooseSetup(problem.given, {}), false).nearest;
    if (!nearest) continue; // no change to that one input would help
    ++offered;
    const auto solvableAt = [&](double shift) {
      Problem changed = problem;
      changed.given[nearest->quantity] =
          pm(nearest->value + (nearest->atMost ? shift : -shift) * std::abs(nearest->value));
      return !planOf(changed, false).solutions.empty();
    };
    CHECK(solvableAt(-1e-6));
    CHECK(!solvableAt(1e-3)); // the type-C at the ISCO still grows as ∛(1 − a) at the edge
  }
  CHECK(unsolved > 1000);
  CHECK(offered > 0.8 * unsolved);
}

TEST_CASE("the working share is that of the error range with a solution") {
  const Problem exact = problemOf({{TypeC, pm(18.3)}, {Upper, pm(451)}, {Mass, pm(8)}});
  const double heaviest = diagnose(exact, *chooseSetup(exact.given, {}), false).nearest->value;
  const Problem problem =
      problemOf({{TypeC, pm(18.3)}, {Upper, pm(451)}, {Mass, pm(heaviest + 0.5, 0.5)}});
  const Diagnosis diagnosis = diagnose(problem, *chooseSetup(problem.given, {}), true);
  CHECK(diagnosis.cause == Cause::InsideIsco);
  CHECK(*diagnosis.workingShare == Approx(0.1587).margin(0.015)); // 4σ of 10,240 draws
}
