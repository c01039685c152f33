// Weighted draws of every parameter and radius.
#pragma once

#include "posterior/proposal.hpp"
#include "posterior/target.hpp"

namespace precess::posterior {

// Draws come in blocks of this many. Each block follows from the seed and its number alone.
inline constexpr std::uint32_t kBlock = 64;

// Rows of numbers: the logarithm of a weight, a rough χ², and then the values of some columns.
struct Draws {
  static constexpr std::size_t kLeading = 2;

  std::size_t columns = 0;
  std::vector<double> numbers = {};

  [[nodiscard]] std::size_t size() const { return numbers.size() / (kLeading + columns); }
  [[nodiscard]] const double* row(std::size_t i) const {
    return &numbers[i * (kLeading + columns)];
  }
  [[nodiscard]] double lnWeight(std::size_t i) const { return row(i)[0]; }
  [[nodiscard]] double chiSquare(std::size_t i) const { return row(i)[1]; }
  [[nodiscard]] const double* values(std::size_t i) const { return row(i) + kLeading; }
  [[nodiscard]] double greatestLnWeight() const;
};

// The deformations are drawn first, and then each source's mass and spin given those.
struct Proposals {
  Proposal shared;
  std::vector<Proposal> sources;
};

// The mean of the weights is the evidence.
Draws drawBlocks(const Target& target, const Proposals& proposals, std::uint32_t first,
                 std::uint32_t count);

// Picks a draw for each step of weight, by systematic resampling. `carry` is the share of a step
// that earlier draws have left.
std::vector<std::size_t> resample(const Draws& draws, double lnStep, double& carry);

} // namespace precess::posterior
