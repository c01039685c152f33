#include "spectrum/dead_time.hpp"

#include "numeric/minimiser.hpp"

#include <complex>
#include <numbers>
#include <span>

namespace precess {
namespace {

// Its logarithm; the photons lost for each that is counted; the variance of the dead time, as a
// share of its square; the share of all counts that were kept; the level; and the source's own ν⁻²
// tail.
enum NoiseParameter : std::uint8_t {
  kLogDeadTime,
  kLost,
  kSpread,
  kKept,
  kScale,
  kTail,
  kNoiseParameters
};

struct Noise {
  Eigen::VectorXd values;
  double cost = 0;
};

// The spectrum of a renewal process whose waits are a dead time and then an exponential (Cox 1962;
// Zhang et al. 1995), as a share of Poisson's. Time bins smooth its waves, and fold in the aliases.
double responseAt(const Eigen::VectorXd& values, double frequency, double resolution) {
  const double deadTime = std::exp(values[kLogDeadTime]);
  double response = 1;
  for (const double folded : {frequency, 1 / resolution - frequency, 1 / resolution + frequency}) {
    const double phase = 2 * std::numbers::pi * folded * deadTime;
    const double lost = values[kLost];
    const std::complex<double> wait =
        std::polar(std::exp(-values[kSpread] * phase * phase / 2), -phase) *
        std::complex(lost, -phase) * lost / (lost * lost + phase * phase);
    const double bin = std::numbers::pi * folded * resolution;
    response += values[kKept] * ((1 - std::norm(wait)) / std::norm(1.0 - wait) - 1) *
                std::pow(std::sin(bin) / bin, 2);
  }
  return response;
}

struct NoiseFit {
  std::span<const Bin> bins;
  double resolution;
  Eigen::VectorXd low, high;

  // Cauchy's loss, as a square, so that a real QPO does not bend the fit.
  [[nodiscard]] Eigen::VectorXd residuals(const Eigen::VectorXd& values) const {
    constexpr double kOutlier = 9; // in σ²
    Eigen::VectorXd all(bins.size());
    for (int i = 0; i < all.size(); ++i) {
      const Bin& bin = bins[i];
      const double tail = values[kTail] * std::pow(bins.front().middle() / bin.middle(), 2);
      const double model =
          values[kScale] * (1 + tail) * responseAt(values, bin.middle(), resolution);
      const double pull = (model - bin.power) / model * std::sqrt(bin.averaged);
      all[i] = std::copysign(std::sqrt(kOutlier * std::log1p(pull * pull / kOutlier)), pull);
    }
    return all;
  }

  [[nodiscard]] Noise at(const Eigen::VectorXd& values) const {
    return {values, residuals(values).squaredNorm()};
  }

  [[nodiscard]] Quadratic<Eigen::Dynamic> linearise(const Noise& noise) const {
    constexpr double kStep = 1e-6;
    const Eigen::VectorXd here = residuals(noise.values);
    std::vector<Eigen::VectorXd> slopes(kNoiseParameters, Eigen::VectorXd::Zero(here.size()));
    Quadratic<Eigen::Dynamic> local{low, Eigen::MatrixXd(low.size(), low.size()),
                                    low - noise.values, high - noise.values, low};
    for (int a = 0; a < kNoiseParameters; ++a) {
      Eigen::VectorXd moved = noise.values;
      const double step = kStep * (a == kScale ? moved[a] : 1);
      moved[a] += step;
      if (low[a] < high[a]) slopes[a] = (residuals(moved) - here) / step;
      local.gradient[a] = slopes[a].dot(here);
      for (int b = 0; b <= a; ++b)
        local.curvature(a, b) = local.curvature(b, a) = slopes[a].dot(slopes[b]);
      local.weights[a] = local.curvature(a, a);
    }
    return local;
  }

  [[nodiscard]] Noise moved(const Noise& noise, const Eigen::VectorXd& step) const {
    return at((noise.values + step).cwiseMax(low).cwiseMin(high));
  }

  [[nodiscard]] Noise descend(const Eigen::VectorXd& values) const {
    Noise noise = at(values);
    static_cast<void>(
        minimise(*this, noise, {0.05, 30})); // a fit that stops short is still judged by its cost
    return noise;
  }
};

// The first bin of the octave that lies most surely below the Poisson level, where no source can
// put it.
std::optional<std::size_t> deficitIn(const Spectrum& spectrum) {
  double deepest = -5; // in σ
  std::optional<std::size_t> found;
  for (std::size_t first = 0; first < spectrum.size(); first += 8) {
    double sum = 0;
    double averaged = 0;
    for (std::size_t i = first; i < spectrum.size() && spectrum[i].low < 2 * spectrum[first].low;
         ++i) {
      sum += spectrum[i].power * spectrum[i].averaged;
      averaged += spectrum[i].averaged;
    }
    if (const double sigmas = excessSigmas(sum / averaged, 2, averaged); sigmas < deepest) {
      deepest = sigmas;
      found = first;
    }
  }
  return found;
}

// The dead time to start from: the one that is stated, or any that fits better.
Eigen::VectorXd startOf(const NoiseFit& fit, const Detector& detector, double level) {
  const auto valuesFor = [&](double deadTime, double lost) {
    Eigen::VectorXd values(static_cast<int>(kNoiseParameters));
    values << std::log(deadTime), std::clamp(lost, fit.low[kLost], fit.high[kLost]), 0, 1, level, 0;
    return values;
  };
  const double busy = std::min(detector.rate * detector.deadTime, 0.9);
  Noise best{valuesFor(detector.deadTime, busy / (1 - busy)), HUGE_VAL};
  if (detector.deadTime > 0) best = fit.at(best.values);
  // The deficit gives the loss, and the first crest lies within a few octaves above it.
  double sum = 0;
  const std::size_t count = std::min<std::size_t>(fit.bins.size(), 30);
  for (const Bin& bin : fit.bins.first(count))
    sum += bin.power / level / static_cast<double>(count);
  for (int step = 0; step < 30 && detector.isCounted && sum < 1; ++step) {
    const Noise tried = fit.at(
        valuesFor(0.5 / fit.bins.front().middle() * std::pow(0.88, step), 1 / std::sqrt(sum) - 1));
    if (tried.cost < best.cost) best = tried;
  }
  return best.values;
}

} // namespace

std::optional<double> correctDeadTime(Spectrum& spectrum, const Detector& detector) {
  constexpr double kLeastGain = 16;
  constexpr std::size_t kFewestBins = 20;
  const std::optional<std::size_t> deficit =
      detector.isCounted ? deficitIn(spectrum) : std::nullopt;
  if (!deficit && detector.deadTime == 0) return std::nullopt;
  // Below this the source may outshine the noise.
  const std::size_t first = deficit.value_or(binAt(spectrum, 0.25 / detector.deadTime));
  if (spectrum.size() - first < kFewestBins) return std::nullopt;
  const double level = detector.isCounted ? 2 : spectrum.back().power;
  Eigen::VectorXd low(static_cast<int>(kNoiseParameters));
  Eigen::VectorXd high = low;
  low << std::log(1e-6), 1e-4, 0, 0.01, detector.isCounted ? level : level / 10, 0;
  high << std::log(10.0), 30, 0.2, 1, detector.isCounted ? level : 10 * level, 100;
  const NoiseFit fit{std::span(spectrum).subspan(first), detector.resolution, low, high};
  const Noise best = fit.descend(startOf(fit, detector, level));
  // Any constant is fitted later, so only waves call for a correction.
  NoiseFit flat = fit;
  Eigen::VectorXd values = best.values;
  values[kKept] = 0;
  values[kScale] = spectrum.back().power;
  flat.low.head<kScale>() = flat.high.head<kScale>() = values.head<kScale>();
  flat.low[kScale] = values[kScale] / 10;
  flat.high[kScale] = values[kScale] * 10;
  if (!(flat.descend(values).cost - best.cost > kLeastGain)) return std::nullopt;
  for (Bin& bin : spectrum) {
    const double response = responseAt(best.values, bin.middle(), detector.resolution);
    bin.power /= response;
    bin.error /= response;
  }
  return std::exp(best.values[kLogDeadTime]);
}

Spectrum cospectrum(const Spectrum& sum, const Spectrum& difference, double balance, double from) {
  constexpr double kForTheNoise = 5000; // powers, which measure it to 1.4%
  constexpr double kNearlyNormal = 100; // powers; with fewer, a cospectrum is far from normal
  const auto meanAbout = [](const Spectrum& spectrum, std::size_t i, double wanted) {
    double total = 0;
    double averaged = 0;
    for (std::size_t reach = 1; reach <= spectrum.size() && (reach < 3 || averaged < wanted);
         ++reach) {
      for (const std::size_t k : {i - reach, i + reach}) {
        if (k >= spectrum.size()) continue;
        total += spectrum[k].power * spectrum[k].averaged;
        averaged += spectrum[k].averaged;
      }
    }
    return total / averaged;
  };
  Spectrum spectrum = sum;
  for (std::size_t i = 0; i < spectrum.size(); ++i) {
    Bin& bin = spectrum[i];
    const double noise = meanAbout(difference, i, kForTheNoise);
    if (bin.averaged < kNearlyNormal || bin.middle() < from) {
      bin.power *= 2 / noise;
    } else {
      bin.power = std::max(2 + 2 * (bin.power - difference[i].power) / noise / balance, 0.01);
      bin.averaged /=
          1 + std::pow(noise / meanAbout(sum, i, kNearlyNormal), 2) / (balance * balance);
    }
    bin.error = bin.power / std::sqrt(bin.averaged);
  }
  return spectrum;
}

} // namespace precess
