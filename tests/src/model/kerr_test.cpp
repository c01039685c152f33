#include "catch.hpp"
#include "sources.hpp"

using namespace precess;
using namespace precess::test;

TEST_CASE("the ISCO matches Bardeen, Press & Teukolsky") {
  CHECK(iscoRadius(0) == 6);
  CHECK(iscoRadius(0.5) == within(4.23300252953083, 1e-14));
  CHECK(iscoRadius(0.9) == within(2.32088304176189, 1e-14));
  CHECK(iscoRadius(-1) == within(9, 1e-15));
  CHECK(iscoRadius(1) == within(1, 1e-14));
}

TEST_CASE("the ISCO keeps its slope at tiny spin") {
  // r = 6 − 4√(2/3)·a; the difference from 6 has six good digits here.
  CHECK((6 - iscoRadius(1e-9)) / 1e-9 == within(4 * std::sqrt(2.0 / 3), 1e-5));
  CHECK(iscoSlope(0, 6) == within(-4 * std::sqrt(2.0 / 3), 1e-14));
}

TEST_CASE("the forward model is the paper's three equations") {
  Dice dice(1);
  for (int i = 0; i < 1000; ++i) {
    const double a = dice.sign() * dice.uniform(0.05, 0.998);
    const double r = iscoRadius(a) * dice.uniform(1.01, 10);
    const double r32 = std::pow(r, 1.5);
    const double orbital = 1 / (r32 + a);
    const auto motions = motionsOf(1.0, a, r);
    // The paper's form cancels to about 1e-12.
    CHECK(motions.orbital == within(orbital, 1e-14));
    CHECK(motions.periastron ==
          within(orbital * (1 - std::sqrt(1 - 6 / r + 8 * a / r32 - 3 * a * a / r / r)), 1e-11));
    CHECK(motions.nodal ==
          within(orbital * (1 - std::sqrt(1 - 4 * a / r32 + 3 * a * a / r / r)), 1e-11));
  }
}

TEST_CASE("far out, the precessions take their weak-field values") {
  const double r = 1e16; // the next terms are 1/√r of these
  const auto motions = motionsOf(1.0, 0.5, r);
  CHECK(motions.periastron / motions.orbital == within(3 / r, 1e-7));
  CHECK(motions.nodal / motions.orbital == within(1 / (r * std::sqrt(r)), 1e-7));
}

TEST_CASE("the two high frequencies meet at the ISCO") {
  for (const double a : {-0.998, -0.3, 0.0, 0.29, 0.9, 0.998}) {
    const auto motions = motionsOf(1.0, a, iscoRadius(a));
    CHECK(motions.periastron == motions.orbital);
  }
}

TEST_CASE("the ISCO table agrees with the formulas") {
  Dice dice(2);
  for (int i = 0; i < 20000; ++i) {
    const double a = dice.spin();
    const IscoTable::Entry entry = IscoTable::shared().at(a);
    CHECK(entry.radius == within(iscoRadius(a), 1e-10));
    CHECK(entry.nodal == within(iscoNodal(a), 1e-10));
  }
}
