#include "catch.hpp"
#include "numeric/random.hpp"

#include <cmath>
#include <numbers>
#include <vector>

using namespace precess;

namespace {

double shareAbove(double z) { return std::erfc(z / std::numbers::sqrt2) / 2; }

std::vector<double> deviates(std::uint64_t seed, std::uint64_t index, std::size_t count) {
  std::vector<double> values(count);
  RandomStream(seed, index).fill(values);
  return values;
}

} // namespace

// Every limit is 4σ of the statistic's own sampling error.
TEST_CASE("deviates are normal from the core to the far tails") {
  constexpr int kBlocks = 80000;
  constexpr double kCount = kBlocks * 512.0;
  constexpr int kBins = 96; // of 0.1σ, out to ±4.8σ; the outermost take the rest
  std::vector<double> counts(kBins);
  double squares = 0;
  double fourths = 0;
  for (int block = 0; block < kBlocks; ++block) {
    for (const double z : deviates(1, block, 512)) {
      ++counts[static_cast<std::size_t>(std::clamp(z * 10 + kBins / 2.0, 0.0, kBins - 1.0))];
      squares += z * z;
      fourths += z * z * z * z;
    }
  }
  CHECK(std::abs(squares / kCount - 1) < 4 * std::sqrt(2 / kCount));
  CHECK(std::abs(fourths / kCount - 3) < 4 * std::sqrt(96 / kCount));

  const auto above = [](int bin) { return shareAbove((bin - kBins / 2.0) / 10); };
  double chiSquare = 0;
  for (int bin = 0; bin < kBins; ++bin) {
    const double expected =
        kCount * ((bin == 0 ? 1 : above(bin)) - (bin == kBins - 1 ? 0 : above(bin + 1)));
    chiSquare += (counts[bin] - expected) * (counts[bin] - expected) / expected;
  }
  CHECK(chiSquare < kBins + 4 * std::sqrt(2.0 * kBins));

  double tails = 0;
  for (int depth = 0; depth < 18; ++depth) { // from 4.7σ in to 3σ
    tails += counts[depth] + counts[kBins - 1 - depth];
    const double expected = 2 * kCount * above(kBins - 1 - depth);
    CHECK(std::abs(tails - expected) < 4 * std::sqrt(expected));
  }
}

TEST_CASE("neighbouring deviates, blocks and seeds are uncorrelated") {
  constexpr std::size_t kCount = 200000;
  const auto base = deviates(1, 2, kCount + 4);
  const auto correlation = [&](const std::vector<double>& other, std::size_t lag) {
    double sum = 0;
    for (std::size_t i = 0; i < kCount; ++i) sum += base[i + lag] * other[i];
    return std::abs(sum) / std::sqrt(kCount);
  };
  for (std::size_t lag = 1; lag <= 4; ++lag) CHECK(correlation(base, lag) < 4);
  CHECK(correlation(deviates(1, 3, kCount), 0) < 4);
  CHECK(correlation(deviates(2, 2, kCount), 0) < 4);
  CHECK(correlation(deviates(2, 1, kCount), 0) < 4);
  CHECK(deviates(1, 2, kCount + 4) == base);
}
