// Random deviates, for refits and posteriors, whose inputs are too many for Sobol points.
#pragma once

#include "numeric/normal.hpp"

#include <cstdint>
#include <span>

namespace precess {

// Steele, Lea & Flood 2014.
inline std::uint64_t splitMix(std::uint64_t& counter) {
  std::uint64_t z = counter += 0x9e3779b97f4a7c15;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

class RandomStream {
public:
  // Each (seed, index) is an independent stream, so any worker can draw any block.
  RandomStream(std::uint64_t seed, std::uint64_t index);

  // It lies between 0 and 1, and is neither.
  double uniform() { return (static_cast<double>(splitMix(counter_) >> 12) + 0.5) * 0x1p-52; }

  // Normal deviates come this many at a time, and `fill` takes a multiple of it.
  static constexpr std::size_t kStride = NormalTable::kAtOnce;

  void fill(std::span<double> deviates);

private:
  std::uint64_t counter_;
};

// Streams from here up are kept for pilot draws, which never enter a result.
inline constexpr std::uint64_t kFirstPilotStream = 1ULL << 40;

} // namespace precess
