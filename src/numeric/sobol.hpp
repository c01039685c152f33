// Normal deviates at scrambled Sobol points (Sobol 1967). They fill their space so evenly that a
// percentile settles in tens of thousands of draws, where random ones take millions.
#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace precess {

class SobolNormals {
public:
  static constexpr std::size_t kDimensions = 3;
  static constexpr std::uint32_t kRun = 512;

  // Each seed scrambles the points anew. The last few seeds' tables are kept.
  static const SobolNormals& of(std::uint64_t seed);

  // One coordinate of the kRun points from run × kRun, so that any worker can draw any run.
  void fill(std::size_t dimension, std::uint32_t run, std::span<double, kRun> deviates) const;

private:
  struct Coordinate {
    std::uint32_t shift;
    std::array<std::uint32_t, 32> directions;
    std::array<std::uint32_t, kRun> withinRun;
  };

  void scramble(std::uint64_t seed);

  std::uint64_t seed_ = 0;
  bool isSet_ = false;
  std::array<Coordinate, kDimensions> coordinates_{};
};

// Uniform deviates in any number of dimensions. Each three are a Sobol point, in an order and with
// a scrambling of their own, so that the points show no pattern (Burley 2020).
class SobolPoints {
public:
  explicit SobolPoints(std::uint64_t seed) : seed_(seed) {}

  void moveTo(std::uint64_t index);

  // Gives the point's next coordinate. It lies between 0 and 1, and is neither.
  double next();

private:
  std::uint64_t seed_, keys_ = 0;
  std::uint32_t index_ = 0, shuffled_ = 0;
  std::size_t dimension_ = 0;
};

} // namespace precess
