#include "catch.hpp"
#include "likelihood/confidence_region.hpp"
#include "likelihood/minima.hpp"
#include "model/star.hpp"
#include "sources.hpp"

using namespace precess;
using namespace precess::test;

namespace {

FitData emptyUnder(const ForwardModel& forward) {
  FitData data;
  data.conventions.forward = forward;
  return data;
}

ForwardModel particleIn(std::string_view name) { return {Spacetime::named(name), std::nullopt}; }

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
  const std::array models{particleIn("kerr-newman"),
                          particleIn("johannsen-13"),
                          particleIn("johannsen-22"),
                          ForwardModel{Spacetime::named("hartle-thorne"), std::nullopt, true},
                          ForwardModel{nullptr, Flow{0, 0, 0.5}},
                          ForwardModel{nullptr, Flow{0, 0.2, 0}}};
  for (const ForwardModel& forward : models) {
    const auto predicted = [&](const Parameters& parameters, double radius) {
      const Source source{parameters, 1};
      const Prediction inner = forward.innermost(source, forward.isco(source));
      const auto qpos = forward.qposAt({}, source, inner, radius);
      return std::array{qpos[TypeC], qpos[Lower], qpos[Upper], inner, spinFrequencyOf({}, source)};
    };
    const Parameters at = parametersOf(2, 0.3, 0.6);
    const auto here = predicted(at, 12);
    for (int k = 0; k <= kMostParameters; ++k) {
      const bool isRadius = k == kMostParameters;
      const Parameters step = (isRadius ? 0 : kNudge) * Parameters::Unit(k % kMostParameters);
      const auto above = predicted(at + step, 12 + (isRadius ? kNudge : 0));
      const auto below = predicted(at - step, 12 - (isRadius ? kNudge : 0));
      for (std::size_t i = 0; i < here.size(); ++i) {
        const double slope = (above[i].value - below[i].value) / (2 * kNudge);
        CHECK(std::abs((isRadius ? here[i].radialSlope : here[i].slopes[k]) - slope) <
              1e-6 * here[i].value);
      }
    }
  }
}

TEST_CASE("a flow of no width precesses as a single orbit") {
  const Values kerr = truthOf(10, 0.5, 8);
  const FitData data = emptyUnder({nullptr, Flow{8, 0, 1}});
  CHECK(valuesOf(data, parametersOf(10, 0.5), 1, 8)[TypeC] == within(kerr[TypeC], 1e-12));
}

TEST_CASE("the relations for stars give a 12 km star of 1.4 solar masses its known inertia") {
  // Such a star has q/j² near 5.5, and I near 1.45e45 g cm², which is an I/M³ of 12.2.
  const Dual inertia = inertiaOf(Dual(0.2), Dual(0.04 * 5.5));
  CHECK(inertia.value() == within(12.2, 0.03));
  CHECK(surfaceOf(inertia).value() * gravitationalRadiusKm(1.4) == within(12, 0.03));
}

TEST_CASE("a deformation is fitted and profiled like the mass and the spin") {
  FitData data = emptyUnder(particleIn("johannsen-13"));
  for (const double radius : {6.0, 7.0, 9.0, 12.0}) {
    const Values truth = valuesOf(data, parametersOf(8, 0.4, 1.5), 1, radius);
    Observation& observation = data.observations.emplace_back();
    for (const Quantity qpo : kQpos) observation[qpo] = pm(truth[qpo], 1e-4 * truth[qpo]);
  }
  const Minimum best = bestOf(findMinima(data));
  CHECK(best.converged);
  CHECK(std::exp(best.parameters[kLnMass]) == within(8, 1e-6));
  CHECK(best.parameters[kSpin] == within(0.4, 1e-6));
  CHECK(best.parameters[kDeformation] == within(1.5, 1e-5));

  const RegionSummary region = ConfidenceRegion(data, {Mass, Spin}, best).summary();
  const Interval interval = region.spans[Deformation]->ci68[0];
  CHECK(interval.high.value - interval.low.value ==
        within(2 * std::sqrt(covarianceAt(data, best)(kDeformation, kDeformation)), 0.01));
}
