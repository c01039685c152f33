// Points that fill a cube of any dimension more evenly than random ones (Richtmyer 1951). A random
// shift leaves each point uniform, so sums over them are unbiased.
#pragma once

#include "numeric/random.hpp"

#include <cmath>
#include <vector>

namespace precess {

class KroneckerPoints {
public:
  explicit KroneckerPoints(std::uint64_t seed) : seed_(seed) {}

  void moveTo(std::uint64_t index) {
    index_ = index;
    dimension_ = 0;
  }

  // Gives the point's next coordinate. It lies between 0 and 1, and is neither.
  double next() {
    if (dimension_ == axes_.size()) addAxis();
    const auto [shift, step] = axes_[dimension_++];
    return shareOf(shift + index_ * step);
  }

private:
  struct Axis {
    std::uint64_t shift, step; // in units of 2⁻⁶⁴
  };

  // The square roots of primes have no rational relation.
  void addAxis() {
    const auto isPrime = [](int n) {
      for (int k = 2; k * k <= n; ++k) {
        if (n % k == 0) return false;
      }
      return true;
    };
    while (!isPrime(++prime_)) {
    }
    const double step = std::fmod(std::sqrt(prime_), 1.0);
    axes_.push_back({splitMix(seed_), static_cast<std::uint64_t>(step * 0x1p64)});
  }

  std::uint64_t seed_, index_ = 0;
  std::size_t dimension_ = 0;
  int prime_ = 1;
  std::vector<Axis> axes_;
};

} // namespace precess
