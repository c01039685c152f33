// Random normal deviates, for refits, whose inputs are too many for Sobol points: xoshiro256++
// (Blackman & Vigna 2021) under a ziggurat (Marsaglia & Tsang 2000).
#pragma once

#include "numeric/simd.hpp"

#include <array>
#include <cstdint>
#include <span>

namespace precess {

inline std::uint64_t splitMix(std::uint64_t& counter) {
  std::uint64_t z = counter += 0x9e3779b97f4a7c15;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

class NormalStream {
public:
  // Each (seed, index) is an independent stream, so any worker can draw any block.
  NormalStream(std::uint64_t seed, std::uint64_t index);

  // Deviates come this many at a time, and `fill` takes a multiple of it.
  static constexpr std::size_t kStride = 4;

  void fill(std::span<double> deviates);

private:
  std::array<simd::Words, 4> state_{};
};

// Streams from here up are kept for pilot draws, which never enter a result.
inline constexpr std::uint64_t kFirstPilotStream = 1ULL << 40;

} // namespace precess
