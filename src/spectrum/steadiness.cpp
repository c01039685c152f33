#include "spectrum/steadiness.hpp"

#include "numeric/simd.hpp"

#include <algorithm>

namespace precess {
namespace {

constexpr std::size_t kFewestInABlock = 4;

// The second differences of a binned curve ignore trends, and pass about an octave of frequencies.
void addOctave(std::span<const float> curve, std::size_t blocks, OctaveSums& sums) {
  using simd::Floats;
  const std::size_t vectors = (curve.size() - 2) / kFewestInABlock;
  const std::size_t count = std::min(blocks, vectors);
  for (std::size_t block = 0, vector = 0; block < count; ++block) {
    const std::size_t length = vectors / count + (block < vectors % count ? 1 : 0);
    Floats squares{};
    for (const std::size_t end = vector + length; vector < end; ++vector) {
      const float* at = &curve[kFewestInABlock * vector];
      const Floats bend =
          simd::load<Floats>(at) - 2.0F * simd::load<Floats>(at + 1) + simd::load<Floats>(at + 2);
      squares += bend * bend;
    }
    const auto samples = static_cast<double>(kFewestInABlock * length);
    const double variance = ((squares[0] + squares[1]) + (squares[2] + squares[3])) / samples;
    sums.variances += variance;
    sums.squares += variance * variance;
    sums.blocks += 1;
    sums.samples += samples;
  }
}

std::vector<float> halved(std::span<const float> curve) {
  std::vector<float> sums(curve.size() / 2);
  for (std::size_t i = 0; i < sums.size(); ++i) sums[i] = curve[2 * i] + curve[2 * i + 1];
  return sums;
}

// ⟨v²⟩/⟨v⟩² of the blocks' variances v, less what steady noise would give beyond 1.
double concentrationOf(const OctaveSums& sums, double countsInASample) {
  constexpr double kSamplesToADegree = 1.8; // since neighbouring differences share their bins
  if (!(sums.variances > 0)) return 1;
  const double samples = sums.samples / sums.blocks;
  const double steady =
      2 * kSamplesToADegree / samples + (countsInASample > 0 ? 1 / (samples * countsInASample) : 0);
  return std::max(sums.squares * sums.blocks / (sums.variances * sums.variances) - steady, 1.0);
}

} // namespace

std::size_t coarseningOf(std::size_t length) {
  constexpr std::size_t kMostBins = 4096;
  std::size_t joined = 1;
  while (length / joined > kMostBins) joined *= 2;
  return joined;
}

std::vector<float> addOctaves(std::span<const float> segment, std::size_t blocks,
                              std::vector<OctaveSums>& octaves) {
  const std::size_t coarseLength = segment.size() / coarseningOf(segment.size());
  std::vector<float> coarse;
  std::vector<float> curve;
  for (std::size_t octave = 0; segment.size() >= kFewestInABlock + 2; ++octave) {
    if (segment.size() == coarseLength) coarse.assign(segment.begin(), segment.end());
    if (octave == octaves.size()) octaves.emplace_back();
    addOctave(segment, blocks, octaves[octave]);
    curve = halved(segment);
    segment = curve;
  }
  return coarse;
}

std::vector<TimeShare> timeSharesOf(const std::vector<OctaveSums>& octaves, double resolution,
                                    double countsInABin) {
  constexpr double kCyclesInASample = 0.37; // where a binned second difference passes most
  // Short blocks overstate how far the variance is gathered. With this allowance, under 1% of
  // simulated flares give a false QPO, and nine in ten of the true ones are kept.
  constexpr double kAllowance = 1.4;
  const auto count = static_cast<int>(octaves.size());
  const auto concentrationAt = [&](int octave) {
    return octave < 0 || octave >= count
               ? 1
               : concentrationOf(octaves[octave], std::ldexp(countsInABin, octave));
  };
  std::vector<TimeShare> shares;
  for (int octave = count - 1; octave >= 0; --octave) {
    // A QPO's own amplitude comes and goes. A flare also shows at other frequencies.
    const double beside = std::max(concentrationAt(octave - 2), concentrationAt(octave + 2));
    const double concentration = std::min(concentrationAt(octave), beside * beside);
    shares.push_back({kCyclesInASample / std::ldexp(resolution, octave),
                      std::min(kAllowance / concentration, 1.0)});
  }
  return shares;
}

double timeShareAt(const std::vector<TimeShare>& shares, double frequency) {
  if (shares.empty()) return 1;
  // The lesser share of the octaves on either side stands.
  const auto above =
      std::find_if(shares.begin(), shares.end() - 1,
                   [frequency](const TimeShare& one) { return one.frequency > frequency; });
  return std::min(above->share, (above == shares.begin() ? above : above - 1)->share);
}

} // namespace precess
