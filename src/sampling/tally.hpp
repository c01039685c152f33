// All that is kept of one solution's draws. It holds integers alone, so merging is exact and the
// result cannot depend on how the draws were shared among workers.
#pragma once

#include "sampling/histogram.hpp"
#include "sampling/plane.hpp"

#include <vector>

namespace precess {

struct PlaneAxes {
  Quantity x, y;
};

inline constexpr std::array<PlaneAxes, 3> kPlanes{{{Mass, Spin}, {Mass, Radius}, {Spin, Radius}}};

// Kept draws, stored: the pilot sample that sets the bins, or the draws for export.
struct Sample {
  std::array<std::vector<double>, kDrawnCount> columns;

  void add(const Batch& batch);
  [[nodiscard]] std::size_t size() const { return columns[0].size(); }
};

struct Layout {
  std::array<Axis, kDrawnCount> axes;
  std::array<PlaneGrid, kPlanes.size()> planes;
  // QPO inputs of a problem that leaves no draw out. Their distributions are known, and not
  // tallied.
  std::array<std::optional<Measurement>, kQpoCount> uncut;

  static Layout covering(const Sample& pilot, const Values& central);
};

struct Tally {
  std::uint32_t kept = 0;
  RejectionCounts rejected{};
  std::array<Histogram, kDrawnCount> histograms;
  std::array<PlaneHistogram, kPlanes.size()> planes;

  void add(const Layout& layout, Batch& batch);
  void merge(const Tally& other);
  [[nodiscard]] std::uint32_t drawn() const;
};

} // namespace precess
