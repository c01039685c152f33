#include "bindings/wire.hpp"
#include "catch.hpp"
#include "sources.hpp"

#include <numeric>

using namespace precess;
using namespace precess::test;

namespace {

Problem groTriplet() {
  return problemOf({{TypeC, pm(17.3, 0.1)}, {Lower, {298, 6, 3}}, {Upper, pm(441, 2)}});
}

// A spin fixes r ∝ (lower/typeC)², so these masses span many decades.
Problem longTailed() {
  return problemOf({{TypeC, pm(1, 0.6)}, {Lower, pm(183, 90)}, {Spin, pm(0.6, 0.3)}});
}

bool finite(const Estimate& e) {
  return std::isfinite(e.value + e.mean + e.sd + e.p16 + e.median + e.p84 + e.p5 + e.p95);
}

bool finite(const Path& path) {
  return std::all_of(path.begin(), path.end(), [](Point p) { return std::isfinite(p.x + p.y); });
}

void checkFinite(const Drawn& solution) {
  for (const Estimate& estimate : solution.estimates) {
    CHECK(finite(estimate));
    CHECK((estimate.p5 <= estimate.p16 && estimate.p16 <= estimate.median &&
           estimate.median <= estimate.p84 && estimate.p84 <= estimate.p95));
  }
  for (const Density& density : solution.densities)
    CHECK(std::isfinite(std::accumulate(density.heights.begin(), density.heights.end(), 0.0)));
  for (const JointDensity& plane : solution.planes) {
    for (const Contour& contour : plane.contours) {
      for (const Path& ring : contour.rings) CHECK(finite(ring));
    }
  }
}

void checkFinite(const Plan& plan, const Root& root) {
  for (const Range& range : allowedRanges(plan.problem, plan.setup, root))
    CHECK(range.low.value <= range.high.value);
  const MassSpinCurves curves = massSpinCurves(plan.problem, plan.setup, root);
  for (const Band& band : curves.bands) CHECK((finite(band.centre) && finite(band.outline)));
  CHECK(finite(curves.iscoLimit));
  if (const auto curve = rootCurve(plan.problem, plan.setup, root.branch.sign))
    CHECK(finite(curve->points));
}

} // namespace

TEST_CASE("an exact sum does not depend on the order of its terms") {
  ExactSum sum;
  for (const double term : {1e300, 0.1, -1e300, 3e-200, -0.1}) sum.add(term);
  CHECK(sum.value() == within(3e-200, 1e-15));
}

TEST_CASE("tallies merge to the same bytes however the draws are shared out") {
  const Plan plan = unpack<Plan>(pack(planOf(longTailed(), true)));
  const std::vector<Tally> whole = tallySlice(plan, {0, 10000});
  std::vector<Tally> parts = tallySlice(plan, {16 * kBlockSize, 10000 - 16 * kBlockSize});
  for (const Slice slice : {Slice{0, kBlockSize}, Slice{kBlockSize, 15 * kBlockSize}}) {
    const std::vector<Tally> part = tallySlice(plan, slice);
    for (std::size_t i = 0; i < parts.size(); ++i) parts[i].merge(part[i]);
  }
  CHECK(whole[0].drawn() == 10000);
  CHECK(pack(parts) == pack(whole));
}

TEST_CASE("statistics from the histograms are those of the sorted draws") {
  constexpr std::uint32_t kSamples = 100000;
  for (const Problem& problem : {groTriplet(), longTailed()}) {
    const Plan plan = planOf(problem, true);
    const auto report = describeDraws(plan, tallySlice(plan, {0, kSamples}), false);
    Sample sample = listSlice(plan, 0, {0, kSamples});
    CHECK(report[0].accepted == static_cast<double>(sample.size()) / kSamples);
    for (const Quantity q : {Mass, Spin, Radius, Isco, TypeCAtIsco}) {
      std::vector<double>& values = sample.columns[q];
      const auto count = static_cast<double>(values.size());
      const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
      double squares = 0;
      for (const double value : values) squares += (value - mean) * (value - mean);
      const Estimate& estimate = report[0].estimates[q];
      CHECK(estimate.mean == within(mean, 1e-9));
      CHECK(estimate.sd == within(std::sqrt(squares / (count - 1)), 1e-9));
      std::sort(values.begin(), values.end());
      const auto shareBelow = [&](double x) {
        return static_cast<double>(std::lower_bound(values.begin(), values.end(), x) -
                                   values.begin()) /
               count;
      };
      // Well inside the sampling error of a percentile, 1.5e-3.
      CHECK(shareBelow(estimate.p16) == Approx(0.158655).margin(3e-4));
      CHECK(shareBelow(estimate.median) == Approx(0.5).margin(3e-4));
      CHECK(shareBelow(estimate.p84) == Approx(0.841345).margin(3e-4));
      CHECK(shareBelow(estimate.p95) == Approx(0.95).margin(3e-4));
    }
  }
}

TEST_CASE("an input's draws have its quoted median and interval") {
  constexpr std::uint32_t kSamples = 200000;
  const Plan plan = planOf(groTriplet(), true);
  std::vector<double> lower = listSlice(plan, 0, {0, kSamples}).columns[Lower];
  std::sort(lower.begin(), lower.end());
  const Estimate stated =
      describeDraws(plan, tallySlice(plan, {0, kSamples}), false)[0].estimates[Lower];
  CHECK(stated.p16 == 295);
  CHECK(stated.p84 == 304);
  // 4σ of each statistic.
  CHECK(lower[31731] == Approx(295).margin(0.04));
  CHECK(lower[168269] == Approx(304).margin(0.08));
  CHECK(std::accumulate(lower.begin(), lower.end(), 0.0) / kSamples ==
        Approx(stated.mean).margin(0.04));
}

TEST_CASE("unequal errors leave no step in the density, and their moments are those stated") {
  const auto slope = [](const Measurement& m, double z) {
    return (m.drawAt(z + 1e-7) - m.drawAt(z)) / 1e-7;
  };
  for (const Measurement m :
       {Measurement{298, 6, 3}, Measurement{298, 1, 5}, Measurement{298, 6, 1}}) {
    double mean = 0;
    double squares = 0;
    for (int i = -8000; i < 8000; ++i) {
      const double z = (i + 0.5) / 1000;
      const double weight = std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi) / 1000;
      REQUIRE(slope(m, z) > 0);
      mean += weight * (m.drawAt(z) - m.value);
      squares += weight * std::pow(m.drawAt(z) - m.value, 2);
    }
    CHECK((slope(m, -2e-7) == within(slope(m, 1e-7), 1e-4)) == m.isSmoothed());
    const Problem problem = problemOf({{TypeC, pm(17.3)}, {Lower, m}, {Upper, pm(441)}});
    const Estimate stated = drawsOf(problem, 100)[0].estimates[Lower];
    CHECK(stated.mean - m.value == within(mean, 1e-6));
    CHECK(stated.sd == within(std::sqrt(squares - mean * mean), 1e-6));
  }
}

TEST_CASE("a direction that is left out keeps no draws") {
  Problem problem = problemOf({{Lower, pm(165, 9)}, {Upper, pm(240, 3)}, {Mass, pm(8, 1)}});
  CHECK(drawsOf(problem, 5000)[0].estimates[Spin].p16 < 0);
  const std::vector<double> both = listSlice(planOf(problem, true), 0, {0, 5000}).columns[Spin];
  const auto negative = static_cast<std::size_t>(
      std::count_if(both.begin(), both.end(), [](double spin) { return spin < 0; }));
  problem.conventions.retrograde = false;
  const std::vector<double> spins = listSlice(planOf(problem, true), 0, {0, 5000}).columns[Spin];
  CHECK(*std::min_element(spins.begin(), spins.end()) >= 0);
  CHECK(drawsOf(problem, 5000)[0].rejected[static_cast<std::size_t>(Rejection::OtherDirection)] ==
        negative);
  CHECK(spins.size() == both.size() - negative);
}

TEST_CASE("where draws are left out, an input's statistics are of those kept") {
  const Problem problem = problemOf({{Lower, pm(440, 5)}, {Upper, pm(441)}, {Spin, pm(0.3)}});
  const Drawn drawn = drawsOf(problem, 100000)[0];
  CHECK(drawn.accepted == Approx(0.5793).margin(0.006)); // Φ(0.2), to 4σ
  CHECK(drawn.rejected[static_cast<std::size_t>(Rejection::OutOfOrder)] ==
        Approx(100000 * (1 - drawn.accepted)).epsilon(1e-12));
  CHECK(drawn.estimates[Lower].p95 < 441);
}

TEST_CASE("exact inputs give no spread") {
  const Drawn drawn =
      drawsOf(problemOf({{TypeC, pm(13.08)}, {Lower, pm(183)}, {Mass, pm(9.1)}}), 5000, true)[0];
  for (const Estimate& e : drawn.estimates)
    CHECK((e.sd == 0 && e.p16 == e.value && e.mean == e.value));
  CHECK(drawn.accepted == 1);
  CHECK(drawn.densities.empty());
}

TEST_CASE("no result holds a NaN, from zero errors to errors as large as the values") {
  Dice dice(10);
  for (int i = 0; i < 330; ++i) {
    const Values truth = dice.orbit();
    const double error = std::array{0.0, 1e-12, 1e-4, 0.05, 1.0, 30.0}[i / 11 % 6];
    const int kind = i % 11;
    Problem problem = observing(truth, std::array{Mass, TypeCAtIsco}, error);
    if (kind < 7) problem = observing(truth, kCombinations[kind], error);
    if (kind > 7) {
      problem =
          observing(truth, std::array{kPairs[kind - 8].first, kPairs[kind - 8].second}, error);
    }
    problem.minMass = 0;
    CAPTURE(i, kind, error, truth[Spin], truth[Radius] / truth[Isco] - 1);
    const auto report = drawsOf(problem, 700, true);
    CHECK(!report.empty());
    for (const Drawn& solution : report) checkFinite(solution);
    const Plan plan = planOf(problem, false);
    for (const PlannedSolution& solution : plan.solutions) checkFinite(plan, solution.root);
  }
}
