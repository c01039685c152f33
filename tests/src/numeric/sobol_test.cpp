#include "catch.hpp"
#include "numeric/sobol.hpp"

#include <cmath>
#include <numbers>
#include <vector>

using namespace precess;

namespace {

std::vector<double> sharesOf(std::uint64_t seed, std::size_t dimension, std::uint32_t runs) {
  std::vector<double> shares;
  std::array<double, SobolNormals::kRun> deviates{};
  for (std::uint32_t run = 0; run < runs; ++run) {
    SobolNormals::of(seed).fill(dimension, run, deviates);
    for (const double z : deviates) shares.push_back(std::erfc(-z / std::numbers::sqrt2) / 2);
  }
  return shares;
}

} // namespace

TEST_CASE("each coordinate of 2^n points has one in each of 2^n equal shares of the normal") {
  for (std::size_t dimension = 0; dimension < SobolNormals::kDimensions; ++dimension) {
    std::vector<double> shares = sharesOf(7, dimension, 64);
    std::sort(shares.begin(), shares.end());
    const auto count = static_cast<double>(shares.size());
    double worst = 0;
    for (std::size_t i = 0; i < shares.size(); ++i)
      worst = std::max(worst, std::abs(shares[i] * count - static_cast<double>(i) - 0.5));
    CHECK(worst < 0.55); // the table's error is the rest
  }
}

TEST_CASE("the three coordinates fill a cube evenly, and each seed otherwise") {
  const std::array shares{sharesOf(1, 0, 64), sharesOf(1, 1, 64), sharesOf(1, 2, 64)};
  std::vector<int> counts(512);
  for (std::size_t i = 0; i < shares[0].size(); ++i) {
    std::size_t cell = 0;
    for (const auto& coordinate : shares)
      cell = 8 * cell + static_cast<std::size_t>(8 * coordinate[i]);
    ++counts[cell];
  }
  // Random points would scatter by 8. One on a cell's edge may fall either way.
  for (const int count : counts) CHECK(std::abs(count - 64) <= 1);
  CHECK(sharesOf(2, 0, 1) != sharesOf(1, 0, 1));
}
