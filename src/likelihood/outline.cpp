#include "likelihood/outline.hpp"

namespace precess {
namespace {

constexpr double kSliceThickness = 1e-4; // as a share of the region's width: far below a pixel
constexpr double kThinnestSlice = 1e-9;  // below which rounding would swamp the data's terms
constexpr double kClearlyMore = 0.02;    // of a range: a lesser difference is the search's noise

// An open end is drawn only this many times beyond the best value.
std::vector<Interval> drawn(std::vector<Interval> intervals, double best) {
  constexpr double kOpenFactor = 30;
  for (auto& [low, high] : intervals) {
    if (low.edge == Edge::Open) low.value = std::min(best, high.value) / kOpenFactor;
    if (high.edge == Edge::Open) high.value = std::max(best, low.value) * kOpenFactor;
  }
  return intervals;
}

std::vector<Interval> drawn(const ConfidenceRegion& region, Quantity quantity, double level) {
  return drawn(region.intervals(quantity, level),
               valuesOf(region.data(), region.best(), 0)[quantity]);
}

const ProfilePoint& nearestPoint(const ConfidenceRegion& region, Quantity quantity, double value) {
  const std::vector<ChiSquareProfile>& profiles = region.profiles(quantity);
  const ChiSquareProfile& lowest = *std::min_element(
      profiles.begin(), profiles.end(), [&](const ChiSquareProfile& a, const ChiSquareProfile& b) {
        return a.sigmasAt(value) < b.sigmasAt(value);
      });
  return *std::min_element(lowest.points().begin(), lowest.points().end(),
                           [&](const ProfilePoint& a, const ProfilePoint& b) {
                             return std::abs(a.values[quantity] - value) <
                                    std::abs(b.values[quantity] - value);
                           });
}

// How far one quantity doubles back along the profiles of another, as a share of its range.
double backtrack(const ConfidenceRegion& region, Quantity quantity, Quantity along) {
  double most = 0;
  for (const ChiSquareProfile& profile : region.profiles(along)) {
    std::array<double, 2> travel{}; // down and up
    const std::vector<ProfilePoint>& points = profile.points();
    for (std::size_t i = 1; i < points.size(); ++i) {
      const double change = points[i].values[quantity] - points[i - 1].values[quantity];
      travel[change > 0 ? 1 : 0] += std::abs(change);
    }
    const std::vector<Interval> whole = region.intervals(quantity, kProfileReach);
    most = std::max(most, std::min(travel[0], travel[1]) /
                              (whole.back().high.value - whole.front().low.value));
  }
  return most;
}

// Cuts the region into slices of one quantity, and finds the other's interval in each.
Path ringAround(const ConfidenceRegion& region, Quantity sliced, Quantity across,
                const Interval& interval, double level) {
  const FitData& data = region.data();
  const int slices = data.observations.size() > 100 ? 12 : 40;
  ProfileRequest request{constraintFor(data, region.best(), across),
                         region.best(),
                         {&level, 1},
                         level,
                         constraintFor(data, region.best(), sliced)};
  const double first = request.held.positionOf(interval.low.value);
  const double width = request.held.positionOf(interval.high.value) - first;
  request.held.error = std::max(kSliceThickness * width, kThinnestSlice);
  Path ring;
  for (int i = 0; i <= slices; ++i) {
    // Closer together at the ends, where the outline turns.
    request.held.target = first + width * (1 - std::cos(std::numbers::pi * i / slices)) / 2;
    const double value = request.held.valueAt(request.held.target);
    Minimum start = nearestPoint(region, sliced, value).minimum;
    descend(data, start, kForErrors, {request.held});
    const double floor = valuesOf(data, start, 0)[across];
    const auto intervals = drawn(ChiSquareProfile(data, request, start).intervals(level), floor);
    ring.insert(ring.begin(), {value, intervals.empty() ? floor : intervals.front().low.value});
    ring.push_back({value, intervals.empty() ? floor : intervals.back().high.value});
  }
  ring.push_back(ring.front());
  return ring;
}

} // namespace

Path likelihoodCurve(const ConfidenceRegion& region, Quantity quantity) {
  constexpr int kPoints = 120;
  if (region.profiles(quantity).empty()) return {};
  const Constraint constraint = constraintFor(region.data(), region.best(), quantity);
  Path curve;
  for (const Interval& interval : drawn(region, quantity, kProfileReach)) {
    const double first = constraint.positionOf(interval.low.value);
    const double width = constraint.positionOf(interval.high.value) - first;
    if (!(width > 0)) continue;
    // The profiles' own points catch an edge that is steep beside the whole width.
    std::vector<double> positions;
    for (int i = 0; i <= kPoints; ++i) positions.push_back(first + width * i / kPoints);
    for (const ChiSquareProfile& profile : region.profiles(quantity)) {
      for (const ProfilePoint& point : profile.points())
        positions.push_back(std::clamp(point.position, first, first + width));
    }
    std::sort(positions.begin(), positions.end());
    curve.push_back({interval.low.value, 0});
    for (const double position : positions) {
      const double value = constraint.valueAt(position);
      double sigmas = HUGE_VAL;
      for (const ChiSquareProfile& profile : region.profiles(quantity))
        sigmas = std::min(sigmas, profile.sigmasAt(value));
      curve.push_back({value, std::exp(-sigmas * sigmas / 2)});
    }
    curve.push_back({interval.high.value, 0});
  }
  return curve;
}

std::vector<Path> outline(const ConfidenceRegion& region, Quantity x, Quantity y, double share) {
  const double level = std::sqrt(-2 * std::log(1 - share)); // χ² of two degrees of freedom
  // A slice through a quantity in which the region doubles back would cut it twice.
  // A region that follows a deformation's bound bends with it, and only the spin is sure to cut it
  // once.
  const bool alongY = region.meetsDeformationBound() && (x == Spin || y == Spin)
                          ? y == Spin
                          : backtrack(region, x, y) > backtrack(region, y, x) + kClearlyMore;
  std::vector<Path> rings;
  for (const Interval& interval : drawn(region, alongY ? y : x, level)) {
    Path& ring =
        rings.emplace_back(ringAround(region, alongY ? y : x, alongY ? x : y, interval, level));
    for (Point& point : ring) point = alongY ? Point{point.y, point.x} : point;
  }
  return rings;
}

} // namespace precess
