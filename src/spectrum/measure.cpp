#include "spectrum/measure.hpp"

#include "numeric/profile.hpp"
#include "numeric/roots.hpp"
#include "numeric/statistics.hpp"
#include "spectrum/search.hpp"

#include <numbers>

namespace precess {
namespace {

constexpr double kLeastChance = 1e-200; // about 30σ, beyond which trials change nothing

// Peaks of the same Q could lie anywhere in the range, and those of the same width at any frequency
// that the same segments would serve for.
double trialsOf(const Lorentzian& part, const Spectrum& spectrum) {
  constexpr double kOneScale = 200; // times its frequency
  const double range =
      std::min(spectrum.back().high - spectrum.front().low, kOneScale * part.centre);
  return std::max(
      (part.centre * std::log(spectrum.back().high / spectrum.front().middle()) + range) /
          part.width,
      1.0);
}

double chanceInAny(double sigmas, double trials) {
  return -std::expm1(trials * std::log1p(-chanceAbove(sigmas)));
}

// No Lorentzian in the fit is narrower than a bin, so it misses much of a line's power. The bins
// around the line give that directly.
double linePowerOf(const Spectrum& spectrum, const Mixture& mixture, std::size_t part) {
  constexpr std::size_t kAround = 3;
  const Lorentzian& line = mixture.parts[part];
  const Eigen::VectorXd model = modelOf(spectrum, mixture);
  const std::size_t middle = binAt(spectrum, line.centre);
  double power = line.power;
  for (std::size_t i = middle - std::min(middle, kAround);
       i <= middle + kAround && i < spectrum.size(); ++i)
    power += (spectrum[i].power - model[static_cast<int>(i)]) * spectrum[i].width();
  return power;
}

// With few powers under a peak, K over its error stays small however far they stand above the
// noise.
bool hasFewPowers(const Lorentzian& part, const Spectrum& spectrum) {
  constexpr double kFew = 30;
  const Bin& bin = spectrum[binAt(spectrum, part.centre)];
  return bin.averaged > 0 && bin.averaged * part.width / bin.width() < kFew;
}

Eigen::VectorXd pullsOf(const Spectrum& spectrum, const Mixture& mixture) {
  Eigen::VectorXd pulls = modelOf(spectrum, mixture);
  for (int i = 0; i < pulls.size(); ++i) {
    const Bin& bin = spectrum[i];
    pulls[i] = (bin.power - pulls[i]) *
               (bin.averaged > 0 ? std::sqrt(bin.averaged) / pulls[i] : 1 / bin.error);
  }
  return pulls;
}

// How many times the variance of the pulls exceeds 1, in the whole spectrum or about a peak, beyond
// what chance allows. A poor fit, or errors that are too small, would otherwise pass for a QPO.
double dispersionAt(const Spectrum& spectrum, const Eigen::VectorXd& pulls, double frequency) {
  constexpr int kNear = 40; // bins to each side
  const auto middle = static_cast<int>(binAt(spectrum, frequency));
  double dispersion = 1;
  for (const int reach : {kNear, static_cast<int>(pulls.size())}) {
    double squares = 0;
    double variance = 0;
    double count = 0;
    for (int i = std::max(middle - reach, 0); i <= middle + reach && i < pulls.size(); ++i) {
      squares += pulls[i] * pulls[i];
      variance += 2 + (spectrum[i].averaged > 0 ? 6 / spectrum[i].averaged : 0);
      count += 1;
    }
    dispersion = std::max(dispersion, squares / (count + 2 * std::sqrt(variance)));
  }
  return dispersion;
}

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
  const Lorentzian& part = best.parts[index / 3 - 1];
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

double gainOf(const MixtureFit& fit, const Mixture& mixture, std::size_t part) {
  return std::max(withoutPeak(fit, mixture, part).cost - mixture.cost, 0.0) /
         dispersionAt(fit.spectrum(), pullsOf(fit.spectrum(), mixture), mixture.parts[part].centre);
}

double sigmasAfterTrials(double gain, const Lorentzian& part, const Spectrum& spectrum,
                         double timeShare) {
  const double sigmas = std::sqrt(gain * timeShare);
  const double chance = chanceInAny(sigmas, std::max(timeShare * trialsOf(part, spectrum), 1.0));
  return chance < kLeastChance ? sigmas : sigmasAbove(chance);
}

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
    const double ratio = lowerPower > 0 ? part.power / lowerPower : 0;
    // K over its error is not normal where few powers are averaged. The rise in cost is.
    const double gain = part.isPeak() ? gainOf(fit, mixture, j) : ratio * ratio;
    const double sigmas = std::sqrt(gain);
    const double significance = hasFewPowers(part, spectrum) ? sigmas : ratio;
    // The lesser of the two tests stands, so that trials never seem to help.
    const double searched = chanceInAny(sigmas, trialsOf(part, spectrum));
    const double chance = std::max(searched, chanceAbove(significance));
    const double afterTrials = chance > searched || chance < kLeastChance
                                   ? std::min(significance, sigmas)
                                   : sigmasAbove(chance);
    // A peak needs the spectrum to fall on both sides of it.
    const bool isInside =
        part.centre > spectrum[2].high && part.centre + part.width / 2 < spectrum.back().high;
    const bool isSure = (asked[j] ? sigmas : afterTrials) >= kDetectionSigmas;
    // A weak peak's likelihood has bumps that its profile does not see. In simulations this factor
    // brings the centroid's interval from 61% to 68% at 4σ.
    const double widening = part.isPeak() ? 1 + 2.5 / std::max(ratio * ratio, 4.0) : 1;
    components.push_back({part,
                          {part.centre, widening * error(kCentre, 1),
                           std::min(widening * error(kCentre, -1), part.centre)},
                          part.width * linear(kWidth),
                          linear(kPower),
                          significance,
                          chance,
                          afterTrials,
                          !part.isPeak() || part.centre < spectrum[0].high ? Status::Noise
                          : isSure                                         ? Status::Detection
                                                                           : Status::Candidate,
                          gain,
                          part.width < 1.01 * fit.resolutionAt(part.centre)});
    Component& component = components.back();
    static_assert(kWidth == kCentre + 1);
    const Eigen::Vector2d slopes(part.centre / part.nuMax(),
                                 part.width * part.width / 4 / part.nuMax());
    component.nuMaxError = std::sqrt(
        slopes.dot(covariance.block<2, 2>(indexOf(j, kCentre), indexOf(j, kCentre)) * slopes));
    if (component.isUnresolved && part.isPeak())
      component.part.power = std::max(linePowerOf(spectrum, mixture, j), part.power);
    if (!isInside) component.demote(Doubt::Edge);
  }
  return components;
}

double binningShareAt(double frequency, double resolution) {
  const double angle = std::numbers::pi * frequency * resolution;
  return angle > 0 ? std::pow(std::sin(angle) / angle, 2) : 1;
}

double binningShareOf(const Lorentzian& part, const Spectrum& spectrum, double resolution) {
  const Lorentzian shape{part.centre, part.width, 1};
  double seen = 0;
  double whole = 0;
  for (const Bin& bin : spectrum) {
    const double power = shape.meanOver(bin) * bin.width();
    seen += power;
    whole += power / binningShareAt(bin.middle(), resolution);
  }
  return seen / whole;
}

std::vector<UpperLimit> upperLimitsOf(const MixtureFit& fit, const Mixture& mixture,
                                      double resolution) {
  constexpr double kRise = 9;
  const Spectrum& spectrum = fit.spectrum();
  Mixture continuum = mixture;
  std::erase_if(continuum.parts, [](const Lorentzian& part) { return part.isPeak(); });
  const Eigen::VectorXd model = modelOf(spectrum, continuum);
  std::vector<UpperLimit> limits;
  const double lowest = std::max(spectrum[2].high, kLimitQuality * spectrum[0].width());
  const double top = spectrum.back().high;
  for (double centre = lowest; centre * (1 + 0.5 / kLimitQuality) < top;
       centre *= 1 + 0.5 / kLimitQuality) { // NOLINT(clang-analyzer-security.FloatLoopCounter)
    const Lorentzian peak{centre, centre / kLimitQuality, 1};
    const auto first = static_cast<int>(binAt(spectrum, centre - 3 * peak.width));
    const auto end = static_cast<int>(binAt(spectrum, centre + 3 * peak.width)) + 1;
    std::vector<double> shape(end - first);
    double size = 0;
    double pull = 0;
    for (int i = first; i < end; ++i) {
      const Bin& bin = spectrum[i];
      const double weight =
          bin.averaged > 0 ? bin.averaged / (model[i] * model[i]) : 1 / (bin.error * bin.error);
      shape[i - first] = peak.meanOver(bin);
      size += weight * shape[i - first] * shape[i - first];
      pull += weight * shape[i - first] * (bin.power - model[i]);
    }
    const auto costAt = [&](double power) {
      double cost = 0;
      for (int i = first; i < end; ++i)
        cost += spectrum[i].costOf(model[i] + power * shape[i - first]);
      return cost;
    };
    // The linear limit is too low where few powers are averaged, so it is raised until the cost
    // agrees.
    const double best = std::max(pull / size, 0.0);
    const double least = std::min(costAt(best), costAt(0));
    double power = best + std::sqrt(kRise / size);
    for (int step = 0; step < 200 && costAt(power) - least < kRise; ++step) power *= 1.05;
    const double decade = std::pow(10, std::floor(std::log10(centre)));
    if (limits.empty() || limits.back().to <= centre)
      limits.push_back({std::max(decade, lowest), std::min(10 * decade, top), 0});
    limits.back().power = std::max(limits.back().power, power / binningShareAt(centre, resolution));
  }
  return limits;
}

Goodness goodnessOf(const MixtureFit& fit, const Mixture& mixture) {
  const Eigen::VectorXd pulls = pullsOf(fit.spectrum(), mixture);
  const int dof = static_cast<int>(pulls.size()) - parametersIn(mixture);
  double variance = 0;
  for (const Bin& bin : fit.spectrum()) variance += 2 + (bin.averaged > 0 ? 6 / bin.averaged : 0);
  return {{pulls.begin(), pulls.end()},
          pulls.squaredNorm(),
          dof,
          pulls.squaredNorm() > dof + 5 * std::sqrt(variance)};
}

} // namespace precess
