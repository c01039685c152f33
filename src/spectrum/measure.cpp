#include "spectrum/measure.hpp"

#include "numeric/profile.hpp"
#include "numeric/roots.hpp"
#include "spectrum/search.hpp"

namespace precess {
namespace {

constexpr double kDetectionSigmas = 3;

constexpr double kLeastChance = 1e-200; // about 30σ, beyond which trials change nothing

double chanceAbove(double sigmas) { return std::erfc(sigmas / std::numbers::sqrt2) / 2; }

struct HeldMixture {
  double position, sigmas;
  Mixture mixture;
};

// How far a centre or power moves, to one `side`, before the best cost rises by 1.
double profiledError(const MixtureFit& fit, const Mixture& best, const Eigen::MatrixXd& covariance,
                     int index, double side) {
  constexpr double kLevel = 1;
  constexpr double kPrecision = 0.25; // in σ; within this the profile is as good as straight
  const double linear = std::sqrt(covariance(index, index));
  if (!(linear > 0)) return 0;
  // A centre that has moved by two widths is another peak's, and a power stops at zero.
  const Lorentzian& part = best.parts[(index - 1) / 3];
  const double room = index % 3 == kCentre ? 2 * part.width : part.power;
  const double unit = room / kLongestStep;
  const auto fitAt = [&](const HeldMixture& from, double target, double /*length*/) -> HeldMixture {
    const double position = std::clamp(target, -kLongestStep, kLongestStep);
    const double distance = unit * (position - from.position);
    if (distance == 0) return from;
    // The others start where the linear fit would move them, if that is any better.
    Mixture start =
        fit.moved(from.mixture, covariance.col(index) * (distance / covariance(index, index)));
    Mixture alone =
        fit.moved(from.mixture, distance * Eigen::VectorXd::Unit(covariance.rows(), index));
    start = fit.descend(start.cost < alone.cost ? start : alone, 10 * kForMeasuring, index);
    return {position, std::sqrt(std::max(start.cost - best.cost, 0.0)), start};
  };
  Profile<HeldMixture> profile({{&kLevel, 1}, kLevel, kPrecision}, {0, 0, best});
  if (!profile.extend(fitAt, side, (kLevel + kPrecision / 2) * linear / unit)) return room;
  const auto found = profile.intervals(kLevel);
  return unit * (side > 0 ? found.back().second.position : -found.front().first.position);
}

} // namespace

std::vector<Component> measure(const MixtureFit& fit, const Mixture& mixture,
                               const std::vector<bool>& asked) {
  const Spectrum& spectrum = fit.spectrum();
  const Eigen::MatrixXd covariance = fit.linearise(mixture).covariance();
  std::vector<Component> components;
  for (std::size_t j = 0; j < mixture.parts.size(); ++j) {
    const Lorentzian& part = mixture.parts[j];
    const auto linear = [&](int parameter) {
      return std::sqrt(covariance(indexOf(j, parameter), indexOf(j, parameter)));
    };
    // Broad noise is no result, so linear errors serve for it.
    const auto error = [&](int parameter, double side) {
      return part.isPeak() ? profiledError(fit, mixture, covariance, indexOf(j, parameter), side)
                           : linear(parameter);
    };
    const double lowerPower = error(kPower, -1);
    const double significance = lowerPower > 0 ? part.power / lowerPower : 0;
    // K over its error is not normal where few powers are averaged. The rise in cost is.
    const double sigmas =
        part.isPeak() ? std::sqrt(std::max(withoutPeak(fit, mixture, j).cost - mixture.cost, 0.0))
                      : significance;
    const double trials = std::max((spectrum.back().high - spectrum.front().low) / part.width, 1.0);
    // The lesser of the two tests stands, so that trials never seem to help.
    const double searched = -std::expm1(trials * std::log1p(-chanceAbove(sigmas)));
    const double chance = std::max(searched, chanceAbove(significance));
    const double afterTrials =
        chance > searched || chance < kLeastChance
            ? std::min(significance, sigmas)
            : findRoot([&](double z) { return std::log(chanceAbove(z) / chance); }, 0, 31)
                  .value_or(0);
    // A peak needs the spectrum to fall on both sides of it.
    const bool isInside =
        part.centre > spectrum[2].high && part.centre + part.width / 2 < spectrum.back().high;
    const bool isSure = isInside && (asked[j] ? sigmas : afterTrials) >= kDetectionSigmas;
    // A weak peak's likelihood has bumps that its profile does not see. In simulations this factor
    // brings the centroid's interval from 61% to 68% at 4σ.
    const double widening =
        part.isPeak() ? 1 + 2.5 / std::max(significance * significance, 4.0) : 1;
    components.push_back({part,
                          {part.centre, widening * error(kCentre, 1),
                           std::min(widening * error(kCentre, -1), part.centre)},
                          part.width * linear(kWidth),
                          linear(kPower),
                          significance,
                          chance,
                          afterTrials,
                          !part.isPeak() ? Status::Noise
                          : isSure       ? Status::Detection
                                         : Status::Candidate});
  }
  return components;
}

Goodness goodnessOf(const MixtureFit& fit, const Mixture& mixture) {
  const Eigen::VectorXd pulls = fit.linearise(mixture).residuals;
  const int dof = static_cast<int>(pulls.size()) - indexOf(mixture.parts.size(), 1);
  double variance = 0;
  for (const Bin& bin : fit.spectrum()) variance += 2 + (bin.averaged > 0 ? 6 / bin.averaged : 0);
  return {{pulls.begin(), pulls.end()},
          pulls.squaredNorm(),
          dof,
          pulls.squaredNorm() > dof + 5 * std::sqrt(variance)};
}

} // namespace precess
