#include "sampling/tally.hpp"

#include <numeric>

namespace precess {

void Sample::add(const Batch& batch) {
  for (std::size_t q = 0; q < kDrawnCount; ++q) {
    const double* first = batch.columns[q].data();
    columns[q].insert(columns[q].end(), first, first + batch.kept);
  }
}

Layout Layout::covering(const Sample& pilot, const Values& central) {
  Layout layout;
  for (std::size_t q = 0; q < kDrawnCount; ++q) {
    layout.axes[q] = Axis::covering(pilot.columns[q], central[q], q != Spin);
  }
  if (!layout.axes[Spin].varies) layout.axes[Isco].varies = false;
  for (std::size_t i = 0; i < kPlanes.size(); ++i) {
    const auto [x, y] = kPlanes[i];
    if (!layout.axes[x].varies || !layout.axes[y].varies) continue;
    layout.planes[i] = PlaneGrid::covering(pilot.columns[x], pilot.columns[y]);
  }
  return layout;
}

void Tally::add(const Layout& layout, Batch& batch) {
  kept += batch.kept;
  std::array<Scaled, kDrawnCount> scaled;
  for (std::size_t i = 0; i < kRejectionCount; ++i) rejected[i] += batch.rejected[i];
  for (std::size_t q = 0; q < kDrawnCount; ++q) {
    if (!layout.axes[q].varies) continue;
    batch.columns[q].tail(kBlockSize - batch.kept).setConstant(layout.axes[q].centre);
    if (q == Isco) { // it falls as the spin rises, so the spin's bins give its percentiles
      histograms[q].addMoments(layout.axes[q], batch.columns[q]);
    } else {
      histograms[q].add(layout.axes[q], batch.columns[q], batch.kept, scaled[q]);
    }
  }
  for (std::size_t i = 0; i < kPlanes.size(); ++i) {
    if (!layout.planes[i].varies) continue;
    const auto [x, y] = kPlanes[i];
    planes[i].add(layout.planes[i], layout.axes[x], layout.axes[y], scaled[x], scaled[y],
                  batch.kept);
  }
}

void Tally::merge(const Tally& other) {
  kept += other.kept;
  for (std::size_t i = 0; i < kRejectionCount; ++i) rejected[i] += other.rejected[i];
  for (std::size_t q = 0; q < kDrawnCount; ++q) histograms[q].merge(other.histograms[q]);
  for (std::size_t i = 0; i < planes.size(); ++i) planes[i].merge(other.planes[i]);
}

std::uint32_t Tally::drawn() const {
  return std::accumulate(rejected.begin(), rejected.end(), kept);
}

} // namespace precess
