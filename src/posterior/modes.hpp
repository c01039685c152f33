// The separate modes of a posterior, and what is kept of each.
#pragma once

#include "numeric/quantile_sketch.hpp"
#include "posterior/draws.hpp"

namespace precess::posterior {

// A mode is a box in some columns. One source shares its modes with the deformations. Several
// sources each have their own, and so have the deformations, since all their combinations would be
// too many to state.
struct Mode {
  int source = -1;
  int first = 0; // column
  std::vector<AllowedRange> box;
  std::vector<QuantileSketch> sketches = {}; // one for each column of the box
  double progradeWeight = 0, squaredWeights = 0;

  [[nodiscard]] bool holds(const double* values) const;
  [[nodiscard]] double weight() const { return sketches.front().weight(); }
  [[nodiscard]] double effectiveCount() const { return weight() * weight() / squaredWeights; }
};

// Cuts the draws wherever a quantity's density has a deep valley, so that no median can lie in one.
std::vector<Mode> findModes(const Target& target, const Draws& draws);

// Gives one column of the draws that a mode holds, or of them all. Weights count from `lnUnit`.
std::vector<Weighted> columnOf(const Draws& draws, int column, double lnUnit,
                               const Mode* mode = nullptr);

} // namespace precess::posterior
