// The joint distribution of two quantities, in constant memory.
#pragma once

#include "numeric/point.hpp"
#include "sampling/histogram.hpp"

#include <span>

namespace precess {

// Mass, spin and radius often lie along a thin curved ridge, which a square grid would turn into a
// staircase. So y is binned as its distance from a cubic fitted to the ridge. A shear keeps areas,
// so the densest region is the same in both frames.
struct PlaneGrid {
  static constexpr int kCells = 64; // the outermost ring takes everything beyond

  bool varies = false;
  double xCentre = 0, xScale = 0, yScale = 0; // scales are cells per unit
  std::array<double, 4> ridge{};

  static PlaneGrid covering(std::span<const double> xs, std::span<const double> ys);

  // u counts cells from the middle.
  [[nodiscard]] double ridgeAt(double u) const {
    return ridge[0] + u * (ridge[1] + u * (ridge[2] + u * ridge[3]));
  }

  // The centre of cell (i, j) is at grid coordinates (i, j).
  [[nodiscard]] Point pointAt(Point grid) const;

  // Gives the place in a histogram of the cell that holds one point.
  [[nodiscard]] std::size_t cellOf(Point point) const;
};

struct PlaneHistogram {
  std::array<std::uint32_t, std::size_t{PlaneGrid::kCells} * PlaneGrid::kCells> counts{};

  // Takes the columns as their 1-D histograms scaled them.
  void add(const PlaneGrid& grid, const Axis& xAxis, const Axis& yAxis, const Scaled& xs,
           const Scaled& ys, int count);
  void merge(const PlaneHistogram& other);
};

} // namespace precess
