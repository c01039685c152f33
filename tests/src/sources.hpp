// Problems to test with: published ones, and ones built backwards from known orbits.
#pragma once

#include "report/solve.hpp"

#include <random>

namespace precess::test {

using Inputs = std::initializer_list<std::pair<Quantity, Measurement>>;

inline Measurement pm(double value, double error = 0) { return {value, error, error}; }

inline Problem problemOf(Inputs inputs, double beta = kBetaIau2015) {
  Problem problem;
  problem.conventions.model.beta = beta;
  for (const auto& [quantity, measurement] : inputs) problem.given[quantity] = measurement;
  return problem;
}

inline Plan planOf(const Problem& problem, bool forSampling) {
  return makePlan(problem, *chooseSetup(problem.given, problem.conventions.model, true),
                  forSampling);
}

inline std::vector<Drawn> drawsOf(const Problem& problem, std::uint32_t samples,
                                  bool plots = false) {
  const Plan plan = planOf(problem, true);
  return describeDraws(plan, tallySlice(plan, {0, samples}), plots);
}

inline Problem under(SharedModel forward, Problem problem) {
  problem.minMass = forward->rangesGiveLimits ? 0 : problem.minMass;
  problem.conventions.forward = std::move(forward);
  return problem;
}

inline Values truthOf(double mass, double spin, double radius, const Model& model = {}) {
  const auto qpos = model.qposAt(mass, spin, radius);
  return withIsco({qpos[TypeC], qpos[Lower], qpos[Upper], mass, spin, 0, radius}, model);
}

// The engine's output is standard; the library's distributions are not.
class Dice {
public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  double uniform(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53;
  }
  double decades(double low, double high) { return std::pow(10, uniform(low, high)); }
  double sign() { return uniform(0, 1) < 0.5 ? -1 : 1; }

  // Half in the bulk, and half next to a = 0 or |a| = 1.
  double spin() {
    const double kind = uniform(0, 4);
    if (kind < 2) return uniform(-0.998, 0.998);
    return sign() * (kind < 3 ? decades(-9, -1) : 1 - decades(-7, -1));
  }

  // On the ISCO, next to it, or anywhere out to a million times as far.
  Values orbit() {
    const double a = spin();
    const double kind = uniform(0, 4);
    const double height = kind < 0.5 ? 0 : decades(kind < 1.5 ? -10 : -2, kind < 3.5 ? 1.3 : 6);
    return truthOf(decades(0, 10), a, iscoRadius(a) * (1 + height));
  }

private:
  std::mt19937_64 engine_;
};

inline constexpr std::array<std::array<Quantity, 3>, 7> kCombinations{{
    {TypeC, Lower, Upper},
    {Lower, Upper, Mass},
    {TypeC, Upper, Mass},
    {TypeC, Lower, Mass},
    {Lower, Upper, Spin},
    {TypeC, Upper, Spin},
    {TypeC, Lower, Spin},
}};

inline constexpr std::array<std::array<Quantity, 3>, 3> kLoneQpos{
    {{TypeC, Mass, Spin}, {Lower, Mass, Spin}, {Upper, Mass, Spin}}};

// Every other one has a harmonic and a redshift.
inline Model anyModel(int index) {
  return Model::of(kReadings[index % kReadings.size()], kBetaIau2015, 1 + index % 2,
                   0.3 * (index % 2));
}

// An orbit with lower ≤ upper, from `height` of the ISCO's radius above it.
inline Values orderedOrbit(Dice& dice, const Model& model, double leastHeight,
                           double greatestHeight) {
  while (true) {
    const double a =
        dice.uniform(0, 4) < 1 ? 1 - dice.decades(-3, -1) : dice.sign() * dice.uniform(0.001, 0.99);
    const double height = dice.decades(std::log10(leastHeight), std::log10(greatestHeight));
    const Values truth = truthOf(dice.decades(0, 10), a, iscoRadius(a) * (1 + height), model);
    if (truth[Lower] <= truth[Upper]) return truth;
  }
}

inline Problem observing(const Values& truth, std::span<const Quantity> quantities,
                         double relativeError = 0, const Model& model = {}) {
  Problem problem;
  problem.conventions.model = model;
  for (const Quantity q : quantities)
    problem.given[q] = pm(truth[q], relativeError * std::abs(truth[q]));
  return problem;
}

} // namespace precess::test
