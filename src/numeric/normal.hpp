// From even shares to normal deviates.
#pragma once

#include "numeric/simd.hpp"

#include <array>

namespace precess {

// The size of a deviate from the chance of its tail, linear between 128 places to each octave of
// that chance. It is good to 3e-6, and reaches 6.2σ.
class NormalTable {
public:
  static constexpr std::size_t kAtOnce = 4;

  static const NormalTable& shared();

  // Each lane is a share of 2³², less a half.
  void store(simd::Ints centred, double* deviates) const {
    using simd::Floats, simd::Ints;
    const Ints below = simd::shiftRight(centred, 31);
    const Ints tail = (centred ^ ~below) & 0x7fffffff;
    const auto key = simd::as<Ints>(__builtin_convertvector(tail | 1, Floats));
    const Ints index = simd::shiftRight(key, 16) - 127 * static_cast<int>(kPerOctave);
    const Floats share = __builtin_convertvector(key & 0xffff, Floats) * 0x1p-16F;
    const Floats low{sizes_[index[0]], sizes_[index[1]], sizes_[index[2]], sizes_[index[3]]};
    const Floats high{sizes_[index[0] + 1], sizes_[index[1] + 1], sizes_[index[2] + 1],
                      sizes_[index[3] + 1]};
    const auto z =
        simd::as<Floats>(simd::as<Ints>(low + share * (high - low)) ^ (below & INT32_MIN));
    simd::store(deviates, simd::Doubles{z[0], z[1]});
    simd::store(deviates + 2, simd::Doubles{z[2], z[3]});
  }

private:
  static constexpr std::size_t kPerOctave = 128;

  NormalTable();

  std::array<float, 31 * kPerOctave + 2> sizes_{};
};

} // namespace precess
