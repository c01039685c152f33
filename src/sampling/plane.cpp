#include "sampling/plane.hpp"

#include "numeric/least_squares.hpp"
#include "numeric/simd.hpp"
#include "sampling/bin_counts.hpp"

#include <algorithm>
#include <functional>
#include <vector>

namespace precess {
namespace {

constexpr double kMiddle = PlaneGrid::kCells / 2.0;

struct Extent {
  double middle, width;
};

// The central 99% and a margin: ±3.9σ for a Gaussian.
Extent extentOf(std::span<const double> sample) {
  std::vector<double> tail(sample.size() / 200 + 1);
  std::partial_sort_copy(sample.begin(), sample.end(), tail.begin(), tail.end());
  const double low = tail.back();
  std::partial_sort_copy(sample.begin(), sample.end(), tail.begin(), tail.end(), std::greater());
  const double high = tail.back();
  return {(low + high) / 2, 1.5 * (high - low)};
}

} // namespace

PlaneGrid PlaneGrid::covering(std::span<const double> xs, std::span<const double> ys) {
  PlaneGrid grid;
  if (xs.size() < 64) return grid;
  const Extent x = extentOf(xs);
  const Extent y = extentOf(ys);
  grid.varies = x.width > 0 && y.width > 0;
  if (!grid.varies) return grid;
  grid.xCentre = x.middle;
  grid.xScale = kCells / x.width;

  const auto size = static_cast<int>(xs.size());
  Eigen::MatrixXd design = Eigen::MatrixXd::Zero(size, 4);
  Eigen::VectorXd heights = Eigen::VectorXd::Zero(size);
  for (int i = 0; i < size; ++i) {
    const double u = (xs[i] - x.middle) * grid.xScale;
    if (std::abs(u) > kMiddle || std::abs(ys[i] - y.middle) > y.width) continue; // a far tail
    design.row(i) << 1, u, u * u, u * u * u;
    heights[i] = ys[i] - y.middle;
  }
  Eigen::Map<Eigen::VectorXd>(grid.ridge.data(), 4) = leastSquares(design, heights);
  grid.ridge[0] += y.middle;

  std::vector<double> distances(xs.size());
  for (int i = 0; i < size; ++i) {
    distances[i] = ys[i] - grid.ridgeAt((xs[i] - x.middle) * grid.xScale);
  }
  const Extent across = extentOf(distances);
  grid.ridge[0] += across.middle;
  // With one uncertain input the draws lie on a curve, which is given a hair's width.
  constexpr double kThinnest = 1e-3;
  grid.yScale = kCells / std::max(across.width, kThinnest * y.width);
  return grid;
}

Point PlaneGrid::pointAt(Point grid) const {
  const double u = grid.x - kMiddle;
  return {xCentre + u / xScale, ridgeAt(u) + (grid.y - kMiddle) / yScale};
}

std::size_t PlaneGrid::cellOf(Point point) const {
  const auto indexOf = [](double fromMiddle) {
    return static_cast<std::size_t>(
        std::clamp(std::round(fromMiddle + kMiddle), 0.0, kCells - 1.0));
  };
  const double u = (point.x - xCentre) * xScale;
  return indexOf((point.y - ridgeAt(u)) * yScale) * kCells + indexOf(u);
}

void PlaneHistogram::add(const PlaneGrid& grid, const Axis& xAxis, const Axis& yAxis,
                         const Scaled& xs, const Scaled& ys, int count) {
  using simd::Floats;
  const auto single = [](double value) { return static_cast<float>(value); };
  const float uScale = single(grid.xScale / xAxis.scale);
  const float uShift = single((xAxis.centre - grid.xCentre) * grid.xScale);
  const float vScale = single(grid.yScale / yAxis.scale);
  const float c0 = single((grid.ridge[0] - yAxis.centre) * grid.yScale);
  const float c1 = single(grid.ridge[1] * grid.yScale);
  const float c2 = single(grid.ridge[2] * grid.yScale);
  const float c3 = single(grid.ridge[3] * grid.yScale);
  // Adding 2²³ rounds to an integer, and leaves it in the low bits of the float.
  const auto cellOf = [](Floats fromMiddle) {
    constexpr float kRounder = 0x1p23F;
    const auto first = simd::as<simd::Ints>(Floats{} + kRounder);
    const auto cell = simd::as<simd::Ints>(fromMiddle + (kRounder + static_cast<float>(kMiddle)));
    return simd::clamp(cell, first, first + (PlaneGrid::kCells - 1));
  };
  constexpr std::uint32_t kLastCell = PlaneGrid::kCells * PlaneGrid::kCells - 1;
  BinOffsets offsets;
  for (int i = 0; i < kBlockSize; i += 4) {
    const Floats u = simd::load<Floats>(&xs[i]) * uScale + uShift;
    const Floats v = simd::load<Floats>(&ys[i]) * vScale - (c0 + u * (c1 + u * (c2 + u * c3)));
    // The mask drops the floats' exponents.
    const auto cells =
        simd::as<simd::Bits>(cellOf(v)) * PlaneGrid::kCells + simd::as<simd::Bits>(cellOf(u));
    simd::store(&offsets[i], (cells & kLastCell) << kCountSizeBits);
  }
  countBins(offsets, count, counts.data());
}

void PlaneHistogram::merge(const PlaneHistogram& other) {
  for (std::size_t i = 0; i < counts.size(); ++i) counts[i] += other.counts[i];
}

} // namespace precess
