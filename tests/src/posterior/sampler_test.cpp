#include "catch.hpp"
#include "report/posterior.hpp"
#include "sources.hpp"

using namespace precess;
using namespace precess::test;

TEST_CASE("A triplet's posterior has the reference's modes and evidence") {
  FitData data;
  data.observations.push_back({pm(17.3, 0.1), pm(298, 4), pm(441, 2)});
  data.conventions.ranges[Mass] = {2, 20};
  data.conventions.ranges[Spin] = {-0.998, 0.998};
  data.conventions.ranges[Radius] = {2, 20};
  const posterior::Target target({data});
  auto sampler = posterior::Sampler::start(target, 3000);
  while (sampler.blocks > 0)
    sampler.advance(target, drawBlocks(target, sampler.proposals, sampler.first, sampler.blocks));
  const auto report = posterior::reportOf(target, sampler.harvest, true, true);
  REQUIRE(report.modes.size() == 2);
  CHECK(report.modes[0].sign == -1);
  CHECK(std::abs(report.modes[1].probability - 0.397) < 0.02);
  CHECK(std::abs(report.evidence.value + 18.82) < 0.05);
  CHECK(report.goodness.value_or(posterior::Goodness{1, 0, 0, true}).chiSquare < 1e-6);
}
