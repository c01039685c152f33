#include "catch.hpp"
#include "likelihood/confidence_region.hpp"
#include "likelihood/minima.hpp"
#include "sources.hpp"

using namespace precess;
using namespace precess::test;

namespace {

constexpr int kStretch = 2;

// Kerr, with the lower QPO faster by a share that is a third parameter.
class StretchedKerr final : public ForwardModel {
public:
  [[nodiscard]] Bounds bounds(double sign) const override {
    Bounds bounds = kerrParticle().bounds(sign);
    bounds.low[kStretch] = -0.5;
    bounds.high[kStretch] = 0.5;
    return bounds;
  }

  [[nodiscard]] Prediction isco(const Source& source) const override {
    return kerrParticle().isco(source);
  }

  [[nodiscard]] std::array<Prediction, kQpoCount> qposAt(const Model& model, const Source& source,
                                                         double radius) const override {
    auto qpos = kerrParticle().qposAt(model, source, radius);
    const double factor = 1 + source.parameters[kStretch];
    const Prediction plain = qpos[Lower];
    qpos[Lower] = {factor * plain.value, factor * plain.slopes, factor * plain.radialSlope};
    qpos[Lower].slopes[kStretch] = plain.value;
    return qpos;
  }
};

} // namespace

TEST_CASE("another forward model, with a third parameter, is fitted and profiled like Kerr") {
  const StretchedKerr model;
  FitData data;
  data.forward = &model;
  for (const double radius : {5.0, 6.0, 8.0, 12.0}) {
    Values truth = truthOf(8, 0.4, radius);
    truth[Lower] *= 0.9;
    Observation& observation = data.observations.emplace_back();
    for (const Quantity qpo : kQpos) observation[qpo] = pm(truth[qpo], 1e-3 * truth[qpo]);
  }
  const Minimum best = bestOf(findMinima(data));
  CHECK(best.converged);
  CHECK(std::exp(best.parameters[kLnMass]) == within(8, 1e-6));
  CHECK(best.parameters[kSpin] == within(0.4, 1e-6));
  CHECK(best.parameters[kStretch] == within(-0.1, 1e-5));

  const Covariance covariance = covarianceAt(data, best);
  const Constraint stretch = constraintFor(data, best, SharedParameter, kStretch);
  const Interval interval = ChiSquareProfile(data, {stretch, best, {&kLevel68, 1}, kLevel68}, best)
                                .intervals(kLevel68)[0];
  CHECK(interval.high.value - interval.low.value ==
        within(2 * std::sqrt(covariance(kStretch, kStretch)), 0.01));
  const RegionSummary region = ConfidenceRegion(data, {Mass, Spin}, best).summary();
  CHECK(region.spans[Spin]->ci68[0].high.value - 0.4 ==
        within(std::sqrt(covariance(kSpin, kSpin)), 0.01));
  CHECK(region.spans[Isco]->ci68[0].low.value ==
        within(iscoRadius(region.spans[Spin]->ci68[0].high.value), 1e-4));
}
