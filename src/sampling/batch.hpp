// One block of solved draws, a column to a quantity.
#pragma once

#include "solver/equation.hpp"

#include <Eigen/Core>

namespace precess {

inline constexpr int kBlockSize = 512;

using Column = Eigen::Array<double, kBlockSize, 1>;
using RejectionCounts = std::array<std::uint32_t, kRejectionCount>;

// The first `kept` rows are the physical draws.
struct Batch {
  std::array<Column, kDrawnCount> columns;
  int kept = 0;
  RejectionCounts rejected{};

  void setRow(int row, const Values& values) {
    for (std::size_t q = 0; q < kDrawnCount; ++q) columns[q][row] = values[q];
  }

  [[nodiscard]] Values row(int row) const {
    Values values{};
    for (std::size_t q = 0; q < kDrawnCount; ++q) values[q] = columns[q][row];
    return values;
  }

  void reject(Rejection reason) { ++rejected[static_cast<std::size_t>(reason)]; }

  // The last kept row takes its place, so rows must be dropped from the end backwards.
  void drop(int index, Rejection reason) {
    reject(reason);
    setRow(index, row(--kept));
  }
};

// Draws of the three operands.
struct Draws {
  std::array<Column, 3> operands;

  [[nodiscard]] Operands at(int lane) const {
    return {operands[0][lane], operands[1][lane], operands[2][lane]};
  }
};

// A run of consecutive draws. `first` is a multiple of the block size.
struct Slice {
  std::uint32_t first = 0, count = 0;
};

// Calls visit(block index, draws in it) for each block of a slice.
template <class Visit> void forEachBlock(Slice slice, std::uint32_t blockSize, const Visit& visit) {
  for (std::uint32_t done = 0; done < slice.count; done += blockSize) {
    visit((slice.first + done) / blockSize,
          static_cast<int>(std::min(blockSize, slice.count - done)));
  }
}

} // namespace precess
