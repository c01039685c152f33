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
