#include "spectrum/averaging.hpp"

#include "spectrum/light_curve.hpp"

#include <algorithm>
#include <cmath>

namespace precess {
namespace {

// Short segments resolve 2% of the frequency from this many cycles on, and leak little power there.
constexpr double kFewestCycles = 50;

} // namespace

SegmentBatch transformSegments(std::vector<float> counts, std::vector<float> second,
                               std::size_t length, std::size_t parts) {
  SegmentBatch batch;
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
  }
  SegmentPowers powers = powersOf(counts, length);
  sum.squares = std::move(powers.squares);
  batch.bands = std::move(powers.bands);
  if (!second.empty()) sum.differences = powersOf(second, length).squares;
  return batch;
}

AveragedSpectrum averageSpectrum(const std::vector<TimeScale>& scales, double effectiveShare,
                                 const Detector& detector, double rebin) {
  const TimeScale& fast = scales.front();
  const PowerSum& sum = fast.sum;
  const auto raw = [&](const TimeScale& scale, const std::vector<double>& squares) {
    // A curve with its mean taken out has no photons to count, and any steady rate will do.
    const double photons = sum.photons > 0 && scale.sum.photons > 0
                               ? scale.sum.photons
                               : scale.sum.segments * scale.seconds / fast.seconds;
    return leahySpectrum(squares, photons, effectiveShare * scale.sum.segments, scale.seconds);
  };
  std::vector<Spectrum> spectra;
  spectra.reserve(scales.size());
  AveragedSpectrum averaged{{}, {}, {}, {HUGE_VAL}};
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
    const double from = s + 1 < scales.size() ? averaged.below[s + 1] : 0;
    removePulsations(spectra[s], averaged.pulsations);
    std::erase_if(spectra[s], [&](const Bin& bin) {
      return bin.middle() < from || bin.high > averaged.below[s];
    });
    for (const Bin& bin : rebinned(spectra[s], rebin)) averaged.spectrum.push_back(bin);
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
