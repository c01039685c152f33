// Counting a block of bin numbers.
#pragma once

#include "sampling/batch.hpp"

namespace precess {

// Each entry is a bin's number times the size of a count, which saves a shift per draw.
using BinOffsets = std::array<std::uint32_t, kBlockSize>;
inline constexpr int kCountSizeBits = 2;

inline void countBins(const BinOffsets& offsets, int count, std::uint32_t* counts) {
  const auto countAt =
      [bytes = reinterpret_cast<char*>(counts)](std::uint32_t offset) -> std::uint32_t& {
    return *reinterpret_cast<std::uint32_t*>(bytes + offset);
  };
  // Reading eight offsets before writing any count is a third faster in WebAssembly.
  constexpr int kAhead = 8;
  int i = 0;
  for (; i + kAhead <= count; i += kAhead) {
    std::array<std::uint32_t, kAhead> ahead{};
    for (int k = 0; k < kAhead; ++k) ahead[k] = offsets[i + k];
    for (const std::uint32_t offset : ahead) ++countAt(offset);
  }
  for (; i < count; ++i) ++countAt(offsets[i]);
}

} // namespace precess
