#include "spectrum/spectrum.hpp"

#include "numeric/roots.hpp"
#include "numeric/statistics.hpp"

#include <algorithm>
#include <cmath>

namespace precess {
namespace {

// A power that was averaged from M has an error of P/√M, so M changes smoothly from bin to bin. If
// noise was subtracted, or the errors came from elsewhere, P/error scatters as the powers do.
bool errorsFollowPowers(const Spectrum& spectrum) {
  const auto logRatio = [&](std::size_t i) {
    return std::log(spectrum[i].power / spectrum[i].error);
  };
  std::size_t rough = 0;
  for (std::size_t i = 1; i + 1 < spectrum.size(); ++i) {
    const double bend = logRatio(i - 1) - 2 * logRatio(i) + logRatio(i + 1);
    // The powers' own scatter would bend it by √6 of their relative error.
    rough += std::abs(bend) > 0.5 * spectrum[i].error / spectrum[i].power ? 1 : 0;
  }
  return 10 * rough < spectrum.size();
}

// The number of powers per Hz, from how neighbours differ: ln P has a variance of about 1/(M − ½).
double averagedPerHertz(const Spectrum& spectrum) {
  double variance = 0;
  double narrowest = HUGE_VAL;
  std::vector<double> sizes;
  for (std::size_t i = 1; i < spectrum.size(); ++i) {
    const double step = std::log(spectrum[i].power / spectrum[i - 1].power);
    sizes.push_back(step * step / (1 / spectrum[i].width() + 1 / spectrum[i - 1].width()));
    variance += sizes.back() / static_cast<double>(spectrum.size() - 1);
    narrowest = std::min(narrowest, spectrum[i].width());
  }
  // The steps at a sharp peak are not scatter.
  double clipped = 0;
  for (const double size : sizes)
    clipped += std::min(size, 12 * variance) / static_cast<double>(sizes.size());
  constexpr double kLeastVariance = 1e-12; // keeps a spectrum with no scatter from dividing by zero
  const bool isEven = spectrum.back().width() < 1.5 * narrowest;
  return std::max(1 / std::max(clipped, kLeastVariance * narrowest) +
                      (isEven ? 0.4 / narrowest : 0),
                  1 / narrowest);
}

// An error is (P + noise)/√M, with M in step with the width. This is ln(1/√M) for unit width.
double logErrorShare(const Bin& bin, double noise) {
  return std::log(bin.error * std::sqrt(bin.width()) / (bin.power + noise));
}

// The noise with which those shares scatter least. For powers that were averaged, the scatter among
// them as a share of their mean does not depend on that mean.
double subtractedNoise(const Spectrum& spectrum) {
  constexpr double kMostErrors = 1e4;  // beyond which errors no longer follow the powers at all
  constexpr double kLeastPower = 1e-6; // of its error: every power must end above zero
  double least = 0;
  double error = HUGE_VAL;
  for (const Bin& bin : spectrum) {
    least = std::max(least, -1.1 * bin.power + kLeastPower * bin.error);
    error = std::min(error, bin.error);
  }
  const auto noiseAt = [&](double place) { return least + error * std::expm1(place); };
  const auto steadiness = [&](double place) {
    double sum = 0;
    double squares = 0;
    for (const Bin& bin : spectrum) {
      const double share = logErrorShare(bin, noiseAt(place));
      sum += share;
      squares += share * share;
    }
    return sum * sum / static_cast<double>(spectrum.size()) - squares;
  };
  return noiseAt(findMaximum(steadiness, 0, std::log(kMostErrors * std::max(least / error, 1.0))));
}

// A bin holds a peak that it blurs if it stands clear of the noise, and the bins two away on either
// side have under half of its excess.
bool blursAPeak(const Spectrum& bins, std::size_t i) {
  constexpr double kSigmas = 4;
  constexpr std::size_t kReach = 12;
  if (i < 2 || i + 2 >= bins.size()) return false;
  std::vector<double> around;
  for (std::size_t k = i - std::min(i, kReach); k <= i + kReach && k < bins.size(); ++k)
    around.push_back(bins[k].power);
  const double continuum = medianOf(around);
  const Bin& bin = bins[i];
  const double excess = bin.power - continuum;
  const double sigmas =
      bin.averaged > 0 ? excessSigmas(bin.power, continuum, bin.averaged) : excess / bin.error;
  return sigmas > kSigmas &&
         std::max(bins[i - 2].power, bins[i + 2].power) - continuum < excess / 2;
}

} // namespace

std::size_t binAt(const Spectrum& spectrum, double frequency) {
  return std::partition_point(spectrum.begin(), spectrum.end() - 1,
                              [frequency](const Bin& bin) { return bin.high < frequency; }) -
         spectrum.begin();
}

double excessSigmas(double power, double expected, double averaged) {
  const double excess = power / expected - 1;
  return std::copysign(std::sqrt(2 * averaged * std::max(excess - std::log1p(excess), 0.0)),
                       excess);
}

Averaging completeErrors(Spectrum& spectrum) {
  const auto all = [&](double Bin::*field) {
    return std::all_of(spectrum.begin(), spectrum.end(),
                       [field](const Bin& bin) { return bin.*field > 0; });
  };
  const Averaging source = !all(&Bin::power)              ? Averaging::Unknown
                           : all(&Bin::averaged)          ? Averaging::Given
                           : !all(&Bin::error)            ? Averaging::FromScatter
                           : errorsFollowPowers(spectrum) ? Averaging::FromErrors
                                                          : Averaging::Unknown;
  const double perHertz = source == Averaging::FromScatter ? averagedPerHertz(spectrum) : 0;
  for (Bin& bin : spectrum) {
    if (source == Averaging::Unknown) bin.averaged = 0;
    if (source == Averaging::FromErrors) bin.averaged = std::pow(bin.power / bin.error, 2);
    if (source == Averaging::FromScatter) bin.averaged = perHertz * bin.width();
    if (source != Averaging::Unknown) bin.error = bin.power / std::sqrt(bin.averaged);
  }
  return source;
}

double restoreNoise(Spectrum& spectrum, bool mayLeave) {
  if (spectrum.front().averaged > 0) return 0;
  constexpr int kNeighbours = 24;
  constexpr double kRough = 0.03; // the rms step between neighbouring shares, if errors scatter
  const double noise = subtractedNoise(spectrum);
  const auto count = static_cast<int>(spectrum.size());
  std::vector<double> shares(count);
  double roughness = 0;
  for (int i = 0; i < count; ++i) {
    shares[i] = logErrorShare(spectrum[i], noise);
    roughness += std::pow(shares[i] - shares[std::max(i - 1, 0)], 2) / count;
  }
  const bool isRough = roughness > kRough * kRough;
  std::vector<double> averaged(count);
  for (int i = 0; i < count; ++i) {
    // A bin's squared scatter, as a share of its squared mean, averages 1/(M + 1).
    const int first = std::max(i - kNeighbours, 0);
    const int end = std::min(i + kNeighbours + 1, count);
    double perWidth = 0;
    double lost = 0;
    for (int k = first; k < end; ++k) {
      perWidth += std::exp(2 * shares[k]);
      lost += isRough ? std::exp(2 * shares[k]) / spectrum[k].width() : 0;
    }
    averaged[i] =
        spectrum[i].width() * std::max(end - first - lost, (end - first) / 2.0) / perWidth;
  }
  // With this many powers in every bin χ² is sound, and is what published fits have used.
  constexpr double kEnoughForChiSquare = 6;
  const bool wasSubtracted = noise > std::abs(spectrum.back().power);
  if (mayLeave && wasSubtracted && !isRough &&
      *std::min_element(averaged.begin(), averaged.end()) >= kEnoughForChiSquare)
    return 0;
  for (int i = 0; i < count; ++i) {
    spectrum[i].power += noise;
    spectrum[i].averaged = averaged[i];
  }
  return noise;
}

Spectrum rebinned(const Spectrum& spectrum, double share) {
  Spectrum joined;
  for (const Bin& bin : spectrum) {
    // A bin joins the last if that brings the width nearer to what is wanted, and leaves no gap.
    if (joined.empty() || bin.middle() - joined.back().low > share * bin.middle() ||
        bin.low - joined.back().high > bin.width() / 2) {
      joined.push_back(bin);
      continue;
    }
    Bin& last = joined.back();
    const double own = bin.width() / (last.width() + bin.width());
    last.power += own * (bin.power - last.power);
    last.averaged += bin.averaged;
    last.error = last.averaged > 0 ? last.power / std::sqrt(last.averaged)
                                   : std::hypot((1 - own) * last.error, own * bin.error);
    last.high = bin.high;
  }
  return joined;
}

Spectrum rebinnedForFit(const Spectrum& spectrum, Rebinning rebin) {
  constexpr std::size_t kAround = 4; // bins on each side of a peak
  constexpr double kFiner = 4;
  Spectrum coarse = rebinned(spectrum, rebin.share);
  if (!rebin.resolvesPeaks || coarse.size() == spectrum.size()) return coarse;
  std::vector<bool> isNearPeak(coarse.size());
  for (std::size_t i = 0; i < coarse.size(); ++i) {
    if (!blursAPeak(coarse, i)) continue;
    for (std::size_t k = i - std::min(i, kAround); k <= i + kAround && k < coarse.size(); ++k)
      isNearPeak[k] = true;
  }
  Spectrum bins;
  auto next = spectrum.begin();
  for (std::size_t i = 0; i < coarse.size(); ++i) {
    const auto first = next;
    while (isNearPeak[i] && i + 1 < coarse.size() && isNearPeak[i + 1]) ++i;
    while (next != spectrum.end() && next->middle() < coarse[i].high) ++next;
    const Spectrum own = isNearPeak[i] ? rebinnedForFit({first, next}, {rebin.share / kFiner, true})
                                       : Spectrum{coarse[i]};
    bins.insert(bins.end(), own.begin(), own.end());
  }
  return bins;
}

} // namespace precess
