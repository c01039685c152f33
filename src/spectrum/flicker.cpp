#include "spectrum/flicker.hpp"

#include "spectrum/fourier.hpp"

#include <numbers>
#include <numeric>

namespace precess {

Flicker::Flicker(std::span<const Lorentzian> parts, double rate, double bin, std::uint64_t seed)
    : mean_(rate * bin), random_(seed, 0) {
  for (const auto& [centre, width, power] : parts) {
    const double decay = std::exp(-std::numbers::pi * width * bin);
    oscillators_.push_back({std::sqrt(2 * power),
                            std::polar(decay, 2 * std::numbers::pi * centre * bin),
                            std::sqrt(power * (1 - decay * decay))});
  }
}

void Flicker::fill(std::span<float> counts) {
  constexpr std::size_t kStride = RandomStream::kStride;
  std::vector<double> normals((counts.size() * (2 * oscillators_.size() + 1) / kStride + 1) *
                              kStride);
  random_.fill(normals);
  auto next = normals.begin();
  for (float& count : counts) {
    double expected = mean_;
    for (auto& [state, turn, kick] : oscillators_) {
      state = state * turn + kick * std::complex(next[0], next[1]);
      next += 2;
      expected *= std::max(1 + state.real(), 0.0);
    }
    count = static_cast<float>(expected + std::sqrt(expected) * *next++);
  }
}

Exposures expose(std::span<const Lorentzian> parts, double rate, std::span<const int> seconds,
                 std::uint64_t seed) {
  constexpr std::size_t kLength = 2048; // bins in a segment of one second
  constexpr double kRebin = 0.03;
  Flicker flicker(parts, rate, 1.0 / kLength, seed);
  std::vector<double> squares(kLength / 2 - 1);
  double photons = 0;
  int done = 0;
  Exposures exposures;
  for (const int wanted : seconds) {
    while (done < wanted) {
      const int segments = std::min<int>(wanted - done, kSegmentsAtOnce);
      std::vector<float> counts(segments * kLength);
      flicker.fill(counts);
      photons = std::accumulate(counts.begin(), counts.end(), photons);
      const std::vector<double> more = powersOf(counts, kLength).squares;
      std::transform(more.begin(), more.end(), squares.begin(), squares.begin(), std::plus());
      done += segments;
    }
    exposures.frequencies.clear();
    std::vector<double>& excess = exposures.excesses.emplace_back();
    for (const Bin& bin : rebinned(leahySpectrum(squares, photons, done, 1), kRebin)) {
      exposures.frequencies.push_back(bin.middle());
      excess.push_back((bin.power / 2 - 1) * std::sqrt(bin.averaged));
    }
  }
  return exposures;
}

} // namespace precess
