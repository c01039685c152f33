#include "bindings/wire.hpp"
#include "catch.hpp"
#include "model/admissible.hpp"
#include "model/flow.hpp"
#include "report/compare.hpp"
#include "report/fit.hpp"
#include "sources.hpp"
#include "spacetimes.hpp"

using namespace precess;
using namespace precess::test;

namespace {

Problem groWith(Inputs more) {
  Problem problem = problemOf(more);
  problem.given[TypeC] = pm(17.3, 0.1);
  problem.given[Lower] = pm(298, 4);
  problem.given[Upper] = pm(441, 2);
  return problem;
}

// The findings go through their bytes, as they do on the way from a worker.
Summary summaryFor(const Problem& problem, std::uint32_t samples = 0) {
  const Solved solved = *solve(problem, {.plansDraws = samples > 0});
  const auto tallies = samples > 0 ? tallySlice(solved.plan, {0, samples}) : std::vector<Tally>{};
  return summaryOf(unpack<Findings>(pack(solved.findings)),
                   describeDraws(solved.plan, tallies, false));
}

const StatedQuantity& statedIn(const StatedAnswer& answer, Quantity quantity) {
  return *std::find_if(answer.quantities.begin(), answer.quantities.end(),
                       [&](const StatedQuantity& one) { return one.quantity == quantity; });
}

} // namespace

TEST_CASE("a triplet is stated from its draws, and a spare mass rules out the other direction") {
  const Summary summary = summaryFor(groWith({{Mass, pm(5.4, 0.3)}}), 4096);
  REQUIRE(summary.size() == 2);
  CHECK((summary[0].isFromDraws && !summary[0].ruledOut && summary[1].ruledOut));
  const StatedQuantity& mass = statedIn(summary[0], Mass);
  CHECK(mass.statement.kind == Kind::Value);
  CHECK(*mass.statement.value == within(5.3004, 1e-4));
  CHECK(mass.statement.high->value - mass.statement.low->value == within(0.126, 0.05));
  CHECK(mass.fromAllInputs->best > *mass.statement.value);
  CHECK(statedIn(summary[0], Upper).statement.kind == Kind::Given);
}

TEST_CASE("a pair gives limits, with the figure that ignores the errors beside them") {
  const Summary summary = summaryFor(
      problemOf({{TypeC, pm(13.08, 0.08)}, {Lower, pm(183, 5)}, {TypeCAtIsco, pm(18.04, 0.07)}}));
  const StatedQuantity& mass = statedIn(summary[0], Mass);
  CHECK((mass.statement.kind == Kind::UpperLimit && !mass.statement.value));
  CHECK(mass.statement.confidence == 95);
  CHECK(mass.statement.high->value == within(10.15, 0.005));
  CHECK(*mass.ignoringErrors == within(9.55, 1e-3));
  CHECK(statedIn(summary[0], Spin).statement.kind == Kind::Range);
}

TEST_CASE("a range that ends at a cap says so") {
  const Summary summary =
      summaryFor(under(particleIn("hartle-thorne"), problemOf({{TypeC, pm(5.9479, 0.226)},
                                                               {Lower, pm(611.9, 23.5)},
                                                               {Upper, pm(994.73, 40.4)}})));
  const auto isCapped = [](const StatedAnswer& answer) {
    const End end = *statedIn(answer, Spin).statement.high;
    return end.value == 0.5 && end.isCapped;
  };
  // The nodes may turn with the spin or against it, and both branches run to the cap.
  CHECK(std::count_if(summary.begin(), summary.end(), isCapped) == 2);
}

TEST_CASE("one observation stands as a table of one row does") {
  const Problem problem = groWith({{Mass, pm(5.95, 0.3)}, {TypeCAtIsco, pm(18, 1)}});
  FitData table{
      {{problem.given[TypeC], problem.given[Lower], problem.given[Upper]}}, problem.given, {}};
  table.addHighest(problem.given[TypeCAtIsco]);
  const std::array models{Model::of(kReadings[0]), Model::of(kReadings[1]),
                          Model::of(kReadings[9])};
  const auto alone =
      compare({asTable(problem, *chooseSetup(problem, false)), std::nullopt, models});
  const auto asRow = compare({table, std::nullopt, models});
  CHECK(alone[0].tension == within(2.12, 0.005));
  for (std::size_t i = 0; i < models.size(); ++i) {
    CHECK(alone[i].tension == within(asRow[i].tension, 1e-4));
    CHECK(alone[i].verdict == asRow[i].verdict);
  }
}

TEST_CASE("scatter in a short table is not taken for a deformation") {
  FitData data{{{pm(37.9274, 0.378), pm(192.989, 1.89), pm(389.095, 3.79)},
                {pm(37.8991, 0.364), pm(178.158, 1.83), pm(376.767, 3.73)},
                {pm(41.6975, 0.419), pm(219.91, 2.07), pm(392.296, 4)}},
               {},
               {}};
  data.conventions.forward = particleIn("johannsen-13");
  const Fitted fitted = *fit(data);
  CHECK(fitted.hasKerrScatter);
  CHECK(fitted.assessment.kerrTest->verdict == Verdict::Agrees);
  CHECK(fit(data, {.scatter = 0})->assessment.kerrTest->tension == within(6.9, 0.01));
}

TEST_CASE("a given spin that Kerr rejects is blamed, and Kerr is not") {
  const Problem problem = under(
      particleIn("kerr-newman"),
      problemOf({{Lower, pm(298, 4)}, {Upper, pm(441, 2)}, {Mass, pm(5.4, 0.3)}, {Spin, pm(0)}}));
  const KerrTest test = *solve(problem)->assessment.kerrTest;
  CHECK(test.verdict == Verdict::Agrees);
  CHECK(test.spin->tension == within(3.9, 0.02));
  CHECK(test.spin->predicted == within(0.31, 0.02));
}

TEST_CASE("with no closed forms, the input that no orbit can meet is named") {
  const Problem pair = problemOf({{Lower, pm(700, 2)}, {Upper, pm(1000, 5)}, {Mass, pm(14, 1)}});
  for (const Problem& problem :
       {under(particleIn("hartle-thorne"), pair), under(precessingFlow({}), pair)}) {
    const Nearest nearest = *solve(problem)->diagnosis->nearest;
    CHECK((nearest.quantity == Mass && nearest.atMost));
    Problem changed = problem;
    changed.given[Mass] = pm(nearest.works);
    CHECK(!solve(changed)->diagnosis);
    changed.given[Mass] = pm(1.02 * nearest.value);
    CHECK(solve(changed)->diagnosis);
  }
}

TEST_CASE("a type-C may pass the lower QPO only in a model that can give that") {
  Conventions conventions;
  CHECK(!typeCMayPass(Lower, conventions));
  conventions.model = Model::of(kReadings[3]);
  CHECK(typeCMayPass(Lower, conventions));
  conventions = {};
  conventions.forward = precessingFlow({});
  CHECK(typeCMayPass(Lower, conventions));
}
