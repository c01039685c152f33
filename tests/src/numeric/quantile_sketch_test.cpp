#include "catch.hpp"
#include "numeric/quantile_sketch.hpp"
#include "numeric/sobol.hpp"

using namespace precess;

TEST_CASE("A sketch of weighted batches gives the quantiles of their density") {
  // Even points with a weight of x have the density 2x, whose quantiles are square roots.
  SobolPoints points(1);
  QuantileSketch sketch;
  for (std::uint64_t batch = 0; batch < 50; ++batch) {
    std::vector<Weighted> values;
    for (std::uint64_t i = 0; i < 1000; ++i) {
      points.moveTo(1000 * batch + i);
      const double x = points.next();
      values.push_back({x, x});
    }
    sketch.add(values);
  }
  for (const double share : {0.025, 0.16, 0.5, 0.95})
    CHECK(std::abs(sketch.quantile(share) - std::sqrt(share)) < 1e-3);
  CHECK(std::abs(sketch.mean() - 2.0 / 3) < 1e-4);
  CHECK(std::abs(sketch.deviation() - std::sqrt(1.0 / 18)) < 1e-4);
}
