#include "spectrum/averaging.hpp"

#include "numeric/statistics.hpp"
#include "spectrum/light_curve.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace precess {
namespace {

// Short segments resolve 2% of the frequency from this many cycles on, and leak little power there.
constexpr double kFewestCycles = 50;
constexpr double kCheckRebin = 0.01;

// A slow change leaks power as ν⁻², by an amount that depends on where the segments end. Where two
// time scales join, that would leave a step, and a step looks like a peak. So the side that has
// less is given the difference, which the two measure together on either side of the join.
void matchLeakage(Spectrum& slow, Spectrum& fast, double join) {
  constexpr int kBands = 8;
  constexpr double kLeastStep = 0.15;
  const auto meanIn = [](const Spectrum& spectrum, double from, double to) {
    double sum = 0;
    for (std::size_t i = binAt(spectrum, from); i <= binAt(spectrum, to); ++i) {
      const Bin& bin = spectrum[i];
      sum += bin.power * std::max(std::min(bin.high, to) - std::max(bin.low, from), 0.0);
    }
    return sum / (to - from);
  };
  const double resolution = fast.front().width();
  const double width = resolution * std::floor(join / resolution / kBands);
  if (width == 0 || 1.5 * join > std::min(slow.back().high, fast.back().high)) return;
  std::vector<double> differences;
  std::vector<double> steps;
  for (int band = -kBands / 2; band < kBands / 2; ++band) {
    const double from = join + band * width;
    const double ofSlow = meanIn(slow, from, from + width);
    const double ofFast = meanIn(fast, from, from + width);
    differences.push_back((ofSlow - ofFast) * from * (from + width));
    steps.push_back(std::log(ofSlow / ofFast));
  }
  const double leaked = medianOf(differences);
  const auto agreeing = std::count_if(differences.begin(), differences.end(),
                                      [leaked](double one) { return one * leaked > 0; });
  if (agreeing < kBands - 1 || !(std::abs(medianOf(steps)) > kLeastStep)) return;
  for (Bin& bin : leaked > 0 ? fast : slow) {
    bin.power += std::abs(leaked) / (bin.low * bin.high + resolution * resolution);
    bin.error = bin.power / std::sqrt(bin.averaged);
  }
}

// The spectrum of a time scale's half segments, as far up as its coarser bins are sound.
Spectrum halvesOf(const TimeScale& scale, double photons, double effectiveShare) {
  const std::size_t joined = coarseningOf(scale.length);
  const std::size_t bins = scale.length / joined / 2 * joined;
  const std::span squares = std::span(scale.sum.halves);
  return leahySpectrum(squares.first(squares.size() / (joined > 1 ? 2 : 1)), photons,
                       2 * effectiveShare * scale.sum.segments,
                       scale.seconds * static_cast<double>(bins) /
                           static_cast<double>(scale.length));
}

} // namespace

SegmentBatch transformSegments(std::vector<float> counts, std::vector<float> second,
                               std::size_t length, std::size_t parts, std::size_t blocks) {
  SegmentBatch batch;
  const std::size_t half = length / coarseningOf(length) / 2;
  std::array<std::vector<float>, 2> halves;
  PowerSum& sum = batch.sum;
  for (std::size_t i = 0; i < second.size(); ++i) {
    const float both = counts[i] + second[i];
    sum.secondPhotons += std::isnan(both) ? 0 : second[i];
    second[i] = counts[i] - second[i];
    counts[i] = both;
  }
  for (std::size_t first = 0; first < counts.size(); first += length) {
    const std::span<float> segment = std::span(counts).subspan(first, length);
    const Exposed exposed = bridgeGaps(segment);
    if (!second.empty()) bridgeGaps(std::span(second).subspan(first, length));
    sum.photons += exposed.photons;
    sum.exposedBins += exposed.bins;
    sum.segments += exposed.bins > 0 ? 1 : 0;
    const std::vector<float> curve =
        exposed.bins > 0 ? coarsened(segment, parts) : std::vector(parts, NAN);
    batch.curves.insert(batch.curves.end(), curve.begin(), curve.end());
    if (exposed.bins == 0) continue;
    const std::vector<float> coarse = addOctaves(segment, blocks, sum.octaves);
    for (std::size_t side = 0; side < 2; ++side) {
      const auto own = std::span(coarse).subspan(side * half, half);
      halves[side].insert(halves[side].end(), own.begin(), own.end());
    }
  }
  sum.halves = powersOf(halves[0], half).squares;
  const std::vector<double> later = powersOf(halves[1], half).squares;
  for (std::size_t k = 0; k < later.size(); ++k) sum.halves[k] += later[k];
  SegmentPowers powers = powersOf(counts, length);
  sum.squares = std::move(powers.squares);
  batch.bands = std::move(powers.bands);
  if (!second.empty()) sum.differences = powersOf(second, length).squares;
  return batch;
}

AveragedSpectrum averageSpectrum(const std::vector<TimeScale>& scales, double effectiveShare,
                                 const Detector& detector, Rebinning rebin) {
  const TimeScale& fast = scales.front();
  const PowerSum& sum = fast.sum;
  const auto photonsIn = [&](const TimeScale& scale) {
    // A curve with its mean taken out has no photons to count, and any steady rate will do.
    return sum.photons > 0 && scale.sum.photons > 0
               ? scale.sum.photons
               : scale.sum.segments * scale.seconds / fast.seconds;
  };
  const auto raw = [&](const TimeScale& scale, const std::vector<double>& squares) {
    return leahySpectrum(squares, photonsIn(scale), effectiveShare * scale.sum.segments,
                         scale.seconds);
  };
  std::vector<Spectrum> spectra;
  spectra.reserve(scales.size());
  AveragedSpectrum averaged{{}, {}, {}, {HUGE_VAL}, {}};
  for (const TimeScale& scale : scales) spectra.push_back(raw(scale, scale.sum.squares));
  for (std::size_t s = 1; s < scales.size(); ++s) {
    // Coarser time bins take power from the frequencies near their own limit.
    const bool isCoarser = spectra[s].back().high < 0.9 * spectra[s - 1].back().high;
    const double cycles = spectra[s].back().high * scales[s - 1].seconds / (isCoarser ? 8 : 1);
    averaged.below.push_back(
        std::min((std::floor(std::min(kFewestCycles, cycles)) + 0.5) / scales[s - 1].seconds,
                 averaged.below.back()));
  }
  averaged.pulsations = findPulsations(spectra[0], spectra.size() > 1 ? spectra[1] : Spectrum{});
  for (std::size_t s = scales.size(); s-- > 0;) {
    const TimeScale& scale = scales[s];
    const double from = s + 1 < scales.size() ? averaged.below[s + 1] : 0;
    if (s > 0) matchLeakage(spectra[s], spectra[s - 1], averaged.below[s]);
    Spectrum halves = halvesOf(scale, photonsIn(scale), effectiveShare);
    removePulsations(halves, averaged.pulsations);
    averaged.checks.halves.push_back(rebinned(halves, kCheckRebin));
    const double counts = detector.isCounted ? scale.sum.photons / scale.sum.exposedBins : 0;
    for (const TimeShare& one : timeSharesOf(
             scale.sum.octaves, scale.seconds / static_cast<double>(scale.length), counts)) {
      if (one.frequency > from && one.frequency <= averaged.below[s])
        averaged.checks.timeShares.push_back(one);
    }
    removePulsations(spectra[s], averaged.pulsations);
    std::erase_if(spectra[s], [&](const Bin& bin) {
      return bin.middle() < from || bin.high > averaged.below[s];
    });
    for (const Bin& bin : rebinnedForFit(spectra[s], rebin)) averaged.spectrum.push_back(bin);
  }
  if (sum.differences.empty()) {
    averaged.deadTime = correctDeadTime(averaged.spectrum, detector);
    return averaged;
  }
  // The difference is noise alone, which the short segments measure well enough for every bin.
  Spectrum difference = averaged.spectrum;
  const Spectrum noise = raw(fast, sum.differences);
  for (Bin& bin : difference) {
    const std::size_t first = binAt(noise, bin.low + noise[0].width() / 4);
    const std::size_t last = std::max(binAt(noise, bin.high - noise[0].width() / 4), first);
    bin.power = 0;
    for (std::size_t k = first; k <= last; ++k)
      bin.power += noise[k].power / static_cast<double>(last - first + 1);
  }
  const double share = sum.secondPhotons / sum.photons;
  averaged.spectrum = cospectrum(averaged.spectrum, difference, 4 * share * (1 - share),
                                 scales.size() > 1 ? averaged.below[1] : 0);
  return averaged;
}

} // namespace precess
