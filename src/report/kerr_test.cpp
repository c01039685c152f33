#include "report/kerr_test.hpp"

namespace precess {
namespace {

FitData underKerr(FitData data) {
  data.conventions.forward = data.forward().undeformed;
  for (int k = kDeformation; k < kMostParameters; ++k) data.given[kParameterQuantities[k]].reset();
  return data;
}

std::vector<Minimum> kerrMinima(const FitData& data) {
  const bool isOverspun = data.isFixed(Spin) && std::abs(data.given[Spin]->value) > 1;
  return isOverspun ? std::vector<Minimum>{} : findMinima(underKerr(data));
}

// Of the minima that fit alike, this is the one whose `quantity` is nearest to the given value.
const Minimum& nearestToGiven(const FitData& data, const std::vector<Minimum>& minima,
                              Quantity quantity) {
  const auto distance = [&](const Minimum& minimum) {
    if (minimum.chiSquare > leastOf(minima) + 1) return HUGE_VAL;
    return std::abs(valuesOf(underKerr(data), minimum.parameters)[quantity] -
                    data.given[quantity]->value);
  };
  return *std::min_element(minima.begin(), minima.end(), [&](const Minimum& a, const Minimum& b) {
    return distance(a) < distance(b);
  });
}

// Gives the chance that scatter alone, of any size, would let the deformations gain as much.
double chanceOfGain(const ScatterFit& fit) {
  const int dof = degreesOfFreedom(fit.given);
  const double least = leastOf(fit.minima);
  const double gain = leastOf(kerrMinima(fit.widened)) - least;
  if (dof <= 0 || !(gain > 0)) return 1;
  return fisherTail(gain * dof / std::max(least, kForBestFit), deformationCount(fit.given), dof);
}

} // namespace

bool isTestOfKerr(const FitData& data) {
  const auto& all = data.forward().parameters;
  const auto isGiven = [&](const Parameter& one) { return data.given[one.quantity].has_value(); };
  const auto rulesKerrOut = [&](const Parameter& one) {
    return one.vanishesInKerr && isGiven(one) &&
           !(data.isFixed(one.quantity) && data.given[one.quantity]->value == 0);
  };
  return data.forward().undeformed && std::none_of(all.begin(), all.end(), rulesKerrOut) &&
         std::any_of(all.begin(), all.end(),
                     [&](const Parameter& one) { return one.vanishesInKerr && !isGiven(one); });
}

int deformationCount(const FitData& data) {
  const auto& all = data.forward().parameters;
  return static_cast<int>(
      std::count_if(all.begin() + kDeformation, all.end(),
                    [&](const Parameter& one) { return !data.given[one.quantity]; }));
}

std::optional<KerrTest> testKerr(const FitData& data, const std::vector<Minimum>& minima,
                                 double errorDof) {
  if (!isTestOfKerr(data) || minima.empty()) return std::nullopt;
  const auto judge = [&](const std::vector<Minimum>& kerr, double least) -> KerrTest {
    const double tension = tensionOf(leastOf(kerr) - least, errorDof, deformationCount(data));
    const auto score = [](const Minimum& minimum) { return minimum.chiSquare; };
    return {tension, verdictOf(tension), kerr.empty() ? 0 : kerr[firstAsGood(kerr, score, 1)].sign};
  };
  const std::vector<Minimum> kerr = kerrMinima(data);
  KerrTest test = judge(kerr, leastOf(minima));
  for (const Quantity input : {Spin, Mass}) {
    if (test.verdict == Verdict::Agrees || !data.given[input] ||
        (input == Spin && !data.forward().spins))
      continue;
    FitData rest = data;
    rest.given[input].reset();
    const std::vector<Minimum> freed = kerrMinima(rest);
    KerrTest without = judge(freed, leastOf(findMinima(rest)));
    if (freed.empty() || without.verdict != Verdict::Agrees) continue;
    const Minimum& nearest = nearestToGiven(data, freed, input);
    const double fitted = valuesOf(underKerr(rest), nearest.parameters)[input];
    if (input == Mass) {
      test.mass = fitted;
      continue;
    }
    without.sign = nearest.sign;
    without.spin = checkOf(Spin, data.given[Spin]->value, fitted, false,
                           leastOf(kerr) - leastOf(freed), errorDof);
    if (without.spin->verdict != Verdict::Agrees) test = without;
  }
  return test;
}

std::optional<ScatterFit> withKerrScatter(const ScatterFit& own) {
  constexpr double kAnyExcess = 1;      // as a chance: even a fit that is not poor gets its scatter
  constexpr double kBeyondDoubt = 1e-9; // a chance that no change of weights would raise to 3σ
  const FitData kerr = underKerr(own.given);
  if (own.minima.empty() || degreesOfFreedom(kerr) <= 0) return std::nullopt;
  const double rise = leastOf(kerrMinima(own.widened)) - leastOf(own.minima);
  if (verdictOf(tensionOf(rise, HUGE_VAL, deformationCount(own.given))) == Verdict::Agrees ||
      chanceOfGain(own) < kBeyondDoubt)
    return std::nullopt;
  const double scatter = ScatterFit(kerr, std::nullopt, kAnyExcess).scatter;
  if (scatter <= own.scatter) return std::nullopt;
  ScatterFit widened(own.given, scatter);
  // The deformation may gain in either direction of the orbit, and with either sign.
  constexpr double kTrials = 4;
  return kTrials * chanceOfGain(widened) < kThreeSigmas ? std::nullopt
                                                        : std::optional(std::move(widened));
}

} // namespace precess
