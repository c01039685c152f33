#include "numeric/random.hpp"

#include <algorithm>
#include <cmath>

namespace precess {
namespace {

using simd::Doubles;
using simd::Words;
using State = std::array<Words, 4>;

template <int kBits> Words rotateLeft(Words x) { return (x << kBits) | (x >> (64 - kBits)); }

// Two generators side by side.
inline Words nextBits(State& s) {
  const Words result = rotateLeft<23>(s[0] + s[3]) + s[0];
  const Words shifted = s[1] << 17;
  s[2] ^= s[0];
  s[3] ^= s[1];
  s[1] ^= s[2];
  s[0] ^= s[3];
  s[2] ^= shifted;
  s[3] = rotateLeft<45>(s[3]);
  return result;
}

// In (0, 1], so that its logarithm is finite.
double uniformOf(std::uint64_t bits) {
  return static_cast<double>(static_cast<std::int64_t>(bits >> 11) + 1) * 0x1p-53;
}

double bell(double x) { return std::exp(-x * x / 2); }

// Layers of equal area under the bell. Layer 0 is the base strip, and holds the tail.
//
// A candidate takes 32 bits: 10 for its layer and 22 for its place there. That is a step of at most
// 2e-6σ, fifteen times finer than the error of the mean of 1e9 draws. The tail takes 53.
class Ziggurat {
public:
  Ziggurat() {
    double edge = kLayerArea / bell(kTailStart);
    for (std::size_t i = 0; i < kLayers; ++i) {
      const double rise = kLayerArea / edge + bell(edge);
      const double inner = i == 0 ? kTailStart : std::sqrt(-2 * std::log(std::min(rise, 1.0)));
      widths_[i] = edge * 0x1p-31;
      limits_[i] = static_cast<std::int32_t>(inner / edge * 0x1p31);
      heights_[i + 1] = bell(inner);
      edge = inner;
    }
  }

  // Four deviates. The 0.4% of candidates that lie in a wedge or the tail take more bits.
  void draw(State& state, double* deviates) const {
    const auto bits = simd::as<simd::Ints>(nextBits(state));
    const simd::Ints layers = layerOf(bits);
    const simd::Ints places = placeOf(bits);
    simd::store(deviates, simd::firstTwo(places) * Doubles{widths_[layers[0]], widths_[layers[1]]});
    simd::store(deviates + 2,
                simd::lastTwo(places) * Doubles{widths_[layers[2]], widths_[layers[3]]});
    const simd::Ints limits{limits_[layers[0]], limits_[layers[1]], limits_[layers[2]],
                            limits_[layers[3]]};
    if (simd::anyAtLeast(simd::abs(places), limits)) [[unlikely]] {
      State spare = state; // only this copy has its address taken
      for (int k = 0; k < 4; ++k) deviates[k] = settle(bits[k], spare);
      state = spare;
    }
  }

private:
  static constexpr std::int32_t kLayers = 1024;
  static constexpr double kTailStart = 4.038849846109505;
  static constexpr double kLayerArea = 0.0012263246463530852;

  template <class T> static T layerOf(T bits) { return bits & (kLayers - 1); }
  // Mid-step, so that places are symmetric about zero.
  template <class T> static T placeOf(T bits) { return (bits & -kLayers) | (kLayers / 2); }

  double settle(std::int32_t bits, State& state) const {
    while (true) {
      const std::int32_t layer = layerOf(bits);
      const double x = placeOf(bits) * widths_[layer];
      if (std::abs(placeOf(bits)) < limits_[layer]) return x;
      if (layer == 0) return std::copysign(tail(state), x);
      const Words fresh = nextBits(state);
      const double low = heights_[layer];
      if (low + uniformOf(fresh[0]) * (heights_[layer + 1] - low) < bell(x)) return x;
      bits = static_cast<std::int32_t>(fresh[1]);
    }
  }

  // Marsaglia 1964.
  static double tail(State& state) {
    while (true) {
      const Words bits = nextBits(state);
      const double excess = -std::log(uniformOf(bits[0])) / kTailStart;
      if (-2 * std::log(uniformOf(bits[1])) > excess * excess) return kTailStart + excess;
    }
  }

  std::array<double, kLayers> widths_{};       // per unit of place
  std::array<std::int32_t, kLayers> limits_{}; // smaller places are surely under the bell
  std::array<double, kLayers + 1> heights_{};
};

} // namespace

NormalStream::NormalStream(std::uint64_t seed, std::uint64_t index) {
  // Hashed in turn: a symmetric mix would give seed 1, block 2 the stream of seed 2, block 1.
  std::uint64_t pair = splitMix(seed) + index;
  std::uint64_t counter = splitMix(pair);
  for (Words& words : state_) words = Words{splitMix(counter), splitMix(counter)};
}

void NormalStream::fill(std::span<double> deviates) {
  static const Ziggurat ziggurat;
  State state = state_; // a copy stays in registers
  for (std::size_t i = 0; i + kStride <= deviates.size(); i += kStride)
    ziggurat.draw(state, &deviates[i]);
  state_ = state;
}

} // namespace precess
