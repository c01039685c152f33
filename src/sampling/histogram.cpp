#include "sampling/histogram.hpp"

#include "numeric/simd.hpp"
#include "sampling/bin_counts.hpp"

namespace precess {
namespace {

std::int32_t keyOf(float value) { return simd::as<simd::Ints>(simd::Floats{value})[0]; }
float valueOf(std::int32_t key) { return simd::as<simd::Floats>(simd::Ints{key})[0]; }

template <std::size_t N>
double interpolate(const std::array<double, N>& from, const std::array<double, N>& to, double x) {
  const auto above = std::upper_bound(from.begin(), from.end(), x);
  if (above == from.begin()) return to.front();
  if (above == from.end()) return to.back();
  const auto i = static_cast<std::size_t>(above - from.begin());
  return to[i - 1] + (to[i] - to[i - 1]) * (x - from[i - 1]) / (from[i] - from[i - 1]);
}

// Running sums of four values at a time, spelt out because compilers will not reorder a sum.
struct Moments {
  std::array<simd::Doubles, 2> first{}, second{};

  std::array<simd::Doubles, 2> add(const double* values, double centre) {
    const std::array<simd::Doubles, 2> gaps{simd::load(values) - centre,
                                            simd::load(values + 2) - centre};
    for (std::size_t k = 0; k < gaps.size(); ++k) {
      first[k] += gaps[k];
      second[k] += gaps[k] * gaps[k];
    }
    return gaps;
  }

  void addTo(Histogram& histogram) const {
    histogram.sum.add((first[0][0] + first[0][1]) + (first[1][0] + first[1][1]));
    histogram.sumOfSquares.add((second[0][0] + second[0][1]) + (second[1][0] + second[1][1]));
  }
};

} // namespace

Axis Axis::covering(std::span<const double> pilot, double centre, bool positive) {
  double low = centre / 2;
  double high = centre * 2 + (centre == 0 ? 1 : 0);
  if (pilot.size() > 1) {
    const auto [least, most] = std::minmax_element(pilot.begin(), pilot.end());
    low = *least;
    high = *most;
  }
  Axis axis;
  constexpr double kSolverNoise = 1e-9; // as a share: a smaller spread is none
  constexpr float kLowestBin = 1e-6F; // of the centre, so that bins are not spent on empty decades
  axis.varies = std::abs(high - low) > kSolverNoise * std::abs(centre);
  if (!axis.varies) return axis;
  // A pilot that kept almost nothing says little about the range.
  const bool sparse = pilot.size() < 64;
  const double margin = std::abs(high - low) * (sparse ? 4 : 0.2);
  low = positive ? std::max(low - margin, low / (sparse ? 1e3 : 4)) : low - margin;
  high += margin;
  // The float is the height above this floor, and is below 1 at the top.
  const double floor = std::max(low - (high - low), positive ? 0 : -HUGE_VAL);
  axis.centre = std::clamp(centre, low, high);
  axis.scale = 1 / (high - floor);
  axis.offset = static_cast<float>((axis.centre - floor) * axis.scale);
  axis.origin =
      keyOf(std::max(static_cast<float>((low - floor) * axis.scale), kLowestBin * axis.offset));
  while ((keyOf(1) - axis.origin) >> axis.shift >= kBins - 1) ++axis.shift;
  return axis;
}

double Axis::lowerEdge(int bin) const {
  return centre + (static_cast<double>(valueOf(origin + (bin << shift))) - offset) / scale;
}

void Histogram::add(const Axis& axis, const Column& values, int count, Scaled& scaled) {
  using simd::Ints;
  const Axis local = axis;
  const Ints low = simd::all(local.origin);
  const Ints high = simd::all(local.origin + ((Axis::kBins - 1) << local.shift));
  BinOffsets offsets;
  Moments moments;
  for (int i = 0; i < kBlockSize; i += 4) {
    const auto gaps = moments.add(values.data() + i, local.centre);
    const simd::Floats narrowed = simd::narrow(gaps[0] * local.scale, gaps[1] * local.scale);
    simd::store(&scaled[i], narrowed);
    const Ints keys = simd::clamp(simd::as<Ints>(narrowed + local.offset), low, high);
    simd::store(&offsets[i], simd::shiftRight(keys - low, local.shift) << kCountSizeBits);
  }
  countBins(offsets, count, counts.data());
  moments.addTo(*this);
}

void Histogram::addMoments(const Axis& axis, const Column& values) {
  Moments moments;
  for (int i = 0; i < kBlockSize; i += 4) moments.add(values.data() + i, axis.centre);
  moments.addTo(*this);
}

void Histogram::merge(const Histogram& other) {
  for (std::size_t i = 0; i < counts.size(); ++i) counts[i] += other.counts[i];
  sum.merge(other.sum);
  sumOfSquares.merge(other.sumOfSquares);
}

Cumulative::Cumulative(const Axis& axis, const Histogram& histogram) {
  edges_[0] = axis.lowerEdge(0);
  for (int bin = 0; bin < Axis::kBins; ++bin) {
    edges_[bin + 1] = axis.lowerEdge(bin + 1);
    shares_[bin + 1] = shares_[bin] + histogram.counts[bin];
  }
  const double total = std::max(shares_.back(), 1.0);
  for (double& share : shares_) share /= total;
}

double Cumulative::quantile(double share) const { return interpolate(shares_, edges_, share); }

double Cumulative::shareBelow(double value) const { return interpolate(edges_, shares_, value); }

} // namespace precess
