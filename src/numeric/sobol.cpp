#include "numeric/sobol.hpp"

#include "numeric/random.hpp"

#include <cmath>
#include <numbers>

namespace precess {
namespace {

using simd::Floats;
using simd::Ints;

// The size of a deviate from the chance of its tail, linear between 128 places to each octave of
// that chance. It is good to 3e-6, and reaches 6.2σ.
class TailTable {
public:
  TailTable() {
    double z = 6.3;
    for (std::size_t i = 0; i < sizes_.size(); ++i) {
      const double chance = std::ldexp(1 + static_cast<double>(i % kPerOctave) / kPerOctave,
                                       static_cast<int>(i / kPerOctave) - 32);
      // Newton's method in the logarithm, from the last place.
      for (int step = 0; step < (i == 0 ? 8 : 2); ++step) {
        const double tail = std::erfc(z / std::numbers::sqrt2) / 2;
        z += std::log(tail / chance) * tail * std::sqrt(2 * std::numbers::pi) * std::exp(z * z / 2);
      }
      sizes_[i] = static_cast<float>(z);
    }
  }

  // Each lane is a share of 2³², less a half.
  [[nodiscard]] Floats deviatesOf(Ints centred) const {
    const Ints below = simd::shiftRight(centred, 31);
    const Ints tail = (centred ^ ~below) & 0x7fffffff;
    const auto key = simd::as<Ints>(__builtin_convertvector(tail | 1, Floats));
    const Ints index = simd::shiftRight(key, 16) - 127 * static_cast<int>(kPerOctave);
    const Floats share = __builtin_convertvector(key & 0xffff, Floats) * 0x1p-16F;
    const Floats low{sizes_[index[0]], sizes_[index[1]], sizes_[index[2]], sizes_[index[3]]};
    const Floats high{sizes_[index[0] + 1], sizes_[index[1] + 1], sizes_[index[2] + 1],
                      sizes_[index[3] + 1]};
    return simd::as<Floats>(simd::as<Ints>(low + share * (high - low)) ^ (below & INT32_MIN));
  }

private:
  static constexpr std::size_t kPerOctave = 128;
  std::array<float, 31 * kPerOctave + 2> sizes_{};
};

// From the primitive polynomials 1, x + 1 and x² + x + 1.
std::array<std::uint32_t, 32> directionsOf(std::size_t dimension) {
  std::array<std::uint32_t, 32> v{1U << 31, dimension == 0 ? 1U << 30 : 3U << 30};
  for (std::size_t k = 2; k < v.size(); ++k) {
    v[k] = dimension == 0   ? v[k - 1] >> 1
           : dimension == 1 ? v[k - 1] ^ (v[k - 1] >> 1)
                            : v[k - 1] ^ v[k - 2] ^ (v[k - 2] >> 2);
  }
  return v;
}

} // namespace

const SobolNormals& SobolNormals::of(std::uint64_t seed) {
  static std::array<SobolNormals, 2> kept; // a run's, and its pilot's
  static std::size_t last = 0;
  if (!kept[last].isSet_ || kept[last].seed_ != seed) last = 1 - last;
  if (!kept[last].isSet_ || kept[last].seed_ != seed) kept[last].scramble(seed);
  return kept[last];
}

// A random triangular matrix, then a random shift (Matoušek 1998). Both keep the points even.
void SobolNormals::scramble(std::uint64_t seed) {
  seed_ = seed;
  isSet_ = true;
  const auto random = [&seed] { return static_cast<std::uint32_t>(splitMix(seed) >> 32); };
  seed = splitMix(seed);
  for (std::size_t dimension = 0; dimension < kDimensions; ++dimension) {
    Coordinate& own = coordinates_[dimension];
    own = {random(), {}, {}};
    const auto plain = directionsOf(dimension);
    for (std::uint32_t bit = 1U << 31; bit != 0; bit >>= 1) {
      const std::uint32_t column = bit | (random() & (bit - 1));
      for (std::size_t k = 0; k < plain.size(); ++k)
        own.directions[k] ^= (plain[k] & bit) != 0 ? column : 0;
    }
    for (std::uint32_t k = 0, size = 1; size < kRun; ++k, size *= 2) {
      for (std::uint32_t i = 0; i < size; ++i)
        own.withinRun[size + i] = own.withinRun[i] ^ own.directions[k];
    }
  }
}

void SobolNormals::fill(std::size_t dimension, std::uint32_t run,
                        std::span<double, kRun> deviates) const {
  static const TailTable table;
  const Coordinate& own = coordinates_[dimension];
  std::uint32_t start = own.shift;
  std::uint32_t index = run * kRun;
  for (std::size_t k = 0; index != 0; ++k, index >>= 1)
    start ^= (index & 1) != 0 ? own.directions[k] : 0;
  const Ints first = simd::all(static_cast<std::int32_t>(start));
  for (std::size_t i = 0; i < kRun; i += 4) {
    const Floats z = table.deviatesOf(simd::load<Ints>(&own.withinRun[i]) ^ first);
    simd::store(&deviates[i], simd::Doubles{z[0], z[1]});
    simd::store(&deviates[i + 2], simd::Doubles{z[2], z[3]});
  }
}

} // namespace precess
