#include "catch.hpp"
#include "likelihood/confidence_region.hpp"
#include "likelihood/minima.hpp"
#include "model/flow.hpp"
#include "report/fit.hpp"
#include "sources.hpp"
#include "spacetimes.hpp"

using namespace precess;
using namespace precess::test;

namespace {

FitData emptyUnder(SharedModel forward) {
  FitData data;
  data.conventions.forward = std::move(forward);
  return data;
}

SharedModel withFiveParameters() { return particleIn("three-deformations"); }

FitData tableOf(SharedModel forward, const Parameters& truth, double error) {
  FitData data = emptyUnder(std::move(forward));
  for (const double radius : {6.0, 7.0, 9.0, 12.0}) {
    const Values values = valuesOf(data, truth, 1, radius);
    Observation& observation = data.observations.emplace_back();
    for (const Quantity qpo : kQpos) observation[qpo] = pm(values[qpo], error * values[qpo]);
  }
  return data;
}

} // namespace

TEST_CASE("with no deformation, each black hole's metric gives Kerr's closed forms") {
  for (const char* name : {"kerr-newman", "johannsen-13", "johannsen-22"}) {
    for (const double spin : {-0.9, -0.2, 0.3, 0.998}) {
      const Values kerr = truthOf(8, spin, 1.3 * iscoRadius(spin));
      const Values found =
          valuesOf(emptyUnder(particleIn(name)), parametersOf(8, spin), signOf(spin), kerr[Radius]);
      for (const Quantity qpo : kQpos) CHECK(found[qpo] == within(kerr[qpo], 1e-10));
      CHECK(found[Isco] == within(iscoRadius(spin), 1e-10));
    }
  }
}

TEST_CASE("every forward model's slopes are those of its values") {
  constexpr double kNudge = 1e-6;
  const std::array models{particleIn("kerr"),
                          particleIn("kerr-newman"),
                          particleIn("johannsen-13"),
                          particleIn("johannsen-22"),
                          particleIn("hartle-thorne", true),
                          precessingFlow({0, 0, 0.5}),
                          precessingFlow({0, 0.2, 0}),
                          withFiveParameters()};
  for (const SharedModel& forward : models) {
    const auto predicted = [&](const Parameters& parameters, double radius) {
      const Source source{parameters, 1};
      const Prediction inner = forward->innermost(source, forward->isco(source));
      const auto qpos = forward->qposAt({}, source, inner, radius);
      return std::array{qpos[TypeC], qpos[Lower], qpos[Upper], inner,
                        forward->derive(SpinFrequency, {}, source)};
    };
    const Parameters at{std::log(2), 0.3, 0.6, 0.4, 0.2};
    const auto here = predicted(at, 12);
    for (int k = 0; k <= kMostParameters; ++k) {
      const bool isRadius = k == kMostParameters;
      const Parameters step = (isRadius ? 0 : kNudge) * Parameters::Unit(k % kMostParameters);
      const auto above = predicted(at + step, 12 + (isRadius ? kNudge : 0));
      const auto below = predicted(at - step, 12 - (isRadius ? kNudge : 0));
      for (std::size_t i = 0; i < here.size(); ++i) {
        const double slope = (above[i].value - below[i].value) / (2 * kNudge);
        CHECK(std::abs((isRadius ? here[i].radialSlope : here[i].slopes[k]) - slope) <=
              1e-6 * here[i].value);
      }
    }
  }
}

TEST_CASE("a flow of no width precesses as a single orbit") {
  const Values kerr = truthOf(10, 0.5, 8);
  const FitData data = emptyUnder(precessingFlow({8, 0, 1}));
  CHECK(valuesOf(data, parametersOf(10, 0.5), 1, 8)[TypeC] == within(kerr[TypeC], 1e-12));
}

TEST_CASE("the relations for stars give a 12 km star of 1.4 solar masses its known inertia") {
  // Such a star has q/j² near 5.5, and I near 1.45e45 g cm², which is an I/M³ of 12.2.
  const StarDual inertia = inertiaOf(StarDual(0.2), StarDual(0.04 * 5.5));
  CHECK(inertia.value() == within(12.2, 0.03));
  CHECK(surfaceOf(inertia).value() * gravitationalRadiusKm(1.4) == within(12, 0.03));
}

TEST_CASE("a deformation is fitted and profiled like the mass and the spin") {
  const FitData data = tableOf(particleIn("johannsen-13"), parametersOf(8, 0.4, 1.5), 1e-4);
  const Minimum best = bestOf(findMinima(data));
  CHECK(best.converged);
  CHECK(std::exp(best.parameters[kLnMass]) == within(8, 1e-6));
  CHECK(best.parameters[kSpin] == within(0.4, 1e-6));
  CHECK(best.parameters[kDeformation] == within(1.5, 1e-5));

  const Region region = ConfidenceRegion(data, {Mass, Spin}, best).spans();
  const Interval interval = region.spans[Deformation]->ci68[0];
  CHECK(interval.high.value - interval.low.value ==
        within(2 * std::sqrt(covarianceAt(data, best)(kDeformation, kDeformation)), 0.01));
}

TEST_CASE("a model with five parameters is fitted, tested against Kerr and stated") {
  const Parameters truth{std::log(8), 0.4, 0.2, 1.5, 0.7};
  FitData data = tableOf(withFiveParameters(), truth, 1e-6);
  data.conventions.retrograde = false;
  const Fitted fitted = *fit(data);
  CHECK(fitted.assessment.converged);
  CHECK(fitted.assessment.kerrTest->verdict == Verdict::RuledOut);
  CHECK(fitted.solutions[0].quality.dof == 3);
  const Summary summary = summaryOf(fitted.findings, describeDraws(fitted.plan, {}, false));
  const Covariance covariance = covarianceAt(data, bestOf(findMinima(data)));
  for (int k = kSpin; k < kMostParameters; ++k) {
    const StatedQuantity& stated = summary[0].quantities[k];
    CHECK(stated.quantity == kParameterQuantities[k]);
    CHECK(*stated.statement.value == within(truth[k], 1e-4));
    CHECK(stated.statement.high->value - stated.statement.low->value ==
          within(2 * std::sqrt(covariance(k, k)), 0.03));
  }
}

TEST_CASE("one observation measures whichever of three deformations is not given") {
  const FitData table = tableOf(withFiveParameters(), {std::log(8), 0.4, 0.2, 1.5, 0.7}, 1e-3);
  Problem problem =
      under(withFiveParameters(), problemOf({{Mass, pm(8, 0.01)}, {Deformation, pm(0.2)}}));
  for (const Quantity qpo : kQpos) problem.given[qpo] = table.observations[0][qpo];
  CHECK(
      isLimit(solve(problem)->plan.setup.method)); // two are free, so only their ranges bound them
  problem.given[ThirdDeformation] = pm(0.7, 0.01);
  const Solved solved = *solve(problem);
  CHECK(solved.plan.solutions.at(0).root.values[SecondDeformation] == within(1.5, 1e-5));
  CHECK(!solved.assessment.kerrTest);
}
