#include "numeric/sobol.hpp"

#include "numeric/normal.hpp"
#include "numeric/random.hpp"

namespace precess {
namespace {

using simd::Ints;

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

std::uint32_t reversed(std::uint32_t x) {
  x = (x >> 1 & 0x55555555) | (x & 0x55555555) << 1;
  x = (x >> 2 & 0x33333333) | (x & 0x33333333) << 2;
  x = (x >> 4 & 0x0f0f0f0f) | (x & 0x0f0f0f0f) << 4;
  return __builtin_bswap32(x);
}

// Each bit is flipped by a hash of those above it, which is Owen's scrambling.
std::uint32_t scrambled(std::uint32_t x, std::uint64_t key) {
  x = reversed(x) + static_cast<std::uint32_t>(key);
  for (const std::uint32_t factor : {0x6c50b47cU, 0xb82f1e52U, 0xc7afe638U, 0x8d22f6e6U})
    x ^= x * factor;
  return reversed(x);
}

} // namespace

void SobolPoints::moveTo(std::uint64_t index) {
  keys_ = seed_ + (index >> 32 << 32);
  index_ = static_cast<std::uint32_t>(index);
  dimension_ = 0;
}

double SobolPoints::next() {
  static const std::array directions{directionsOf(0), directionsOf(1), directionsOf(2)};
  const std::size_t own = dimension_++ % directions.size();
  if (own == 0) shuffled_ = scrambled(index_, splitMix(keys_));
  std::uint32_t x = 0;
  for (std::size_t k = 0; k < directions[own].size(); ++k)
    x ^= (shuffled_ >> k & 1) * directions[own][k];
  return (scrambled(x, splitMix(keys_)) + 0.5) * 0x1p-32;
}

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
    const auto unscrambled = directionsOf(dimension);
    for (std::uint32_t bit = 1U << 31; bit != 0; bit >>= 1) {
      const std::uint32_t column = bit | (random() & (bit - 1));
      for (std::size_t k = 0; k < unscrambled.size(); ++k)
        own.directions[k] ^= (unscrambled[k] & bit) != 0 ? column : 0;
    }
    for (std::uint32_t k = 0, size = 1; size < kRun; ++k, size *= 2) {
      for (std::uint32_t i = 0; i < size; ++i)
        own.withinRun[size + i] = own.withinRun[i] ^ own.directions[k];
    }
  }
}

void SobolNormals::fill(std::size_t dimension, std::uint32_t run,
                        std::span<double, kRun> deviates) const {
  const NormalTable& table = NormalTable::shared();
  const Coordinate& own = coordinates_[dimension];
  std::uint32_t start = own.shift;
  std::uint32_t index = run * kRun;
  for (std::size_t k = 0; index != 0; ++k, index >>= 1)
    start ^= (index & 1) != 0 ? own.directions[k] : 0;
  const Ints first = simd::all(static_cast<std::int32_t>(start));
  for (std::size_t i = 0; i < kRun; i += NormalTable::kAtOnce)
    table.store(simd::load<Ints>(&own.withinRun[i]) ^ first, &deviates[i]);
}

} // namespace precess
