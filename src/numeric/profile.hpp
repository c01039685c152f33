// The one profiler. A quantity's profile is the least cost at each of its values. It is traced in
// steps from a minimum, each fit starting from the last, until the cost has risen far enough or the
// quantity can go no further. Rises are given in σ, as their square roots.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace precess {

// A position is any measure of the quantity in which a step of this size cannot hide a feature.
inline constexpr double kLongestStep = 0.25;

// A profile that is still level this far from its start never rises. In a logarithm it is 1e6.
inline constexpr double kOpenDistance = 13.8;

struct ProfileGoal {
  std::span<const double> levels; // in σ, rising: where the profile must be exact
  double reach;                   // in σ: where to stop
  double precision;               // in σ: how near to each level one point must lie
};

// A Point has a `position` and its `sigmas`.
template <class Point> class Profile {
public:
  // One end of an interval. With no point `outside`, the profile stopped short of the level.
  struct Crossing {
    double position;
    const Point *inside, *outside;
  };

  Profile(const ProfileGoal& goal, Point start) : goal_(goal), points_{std::move(start)} {}

  // Extends the profile to one `side`, ±1, with a first step of `length`. `fitAt(from, target,
  // length)` gives the best Point at the target, or as near to it as the bounds allow. Returns
  // whether it came to an end.
  template <class FitAt> [[nodiscard]] bool extend(const FitAt& fitAt, double side, double length) {
    constexpr int kMostSteps = 100;
    constexpr double kGreatestRise = 1.3;   // in σ; more might hide a dip
    constexpr double kMostShrinking = 1e-3; // of a step that rose more, perhaps up a wall
    constexpr double kShortest = 1e-13;     // where rounding takes over
    constexpr double kStalled = 0.01; // of a step: going less far than this is meeting a bound
    if (side < 0) std::reverse(points_.begin(), points_.end());
    const double origin = points_.back().position;
    int count = 0;
    for (; count < kMostSteps && length > kShortest; ++count) {
      const Point& last = points_.back();
      const double distance = std::abs(last.position - origin);
      if (last.sigmas > goal_.reach || distance > kOpenDistance) break;
      length = std::min(length, kLongestStep * std::max(1.0, distance));
      Point next = fitAt(last, last.position + side * length, length);
      const double gone = side * (next.position - last.position);
      const double rise = std::abs(next.sigmas - last.sigmas);
      if (next.sigmas < last.sigmas - kGreatestRise && gone > 0) {
        retrace(fitAt, std::move(next), length);
        continue;
      }
      if (!(rise <= kGreatestRise)) {
        length *=
            std::isnan(rise) ? 0.1 : std::clamp(0.5 / rise, kMostShrinking, 0.4); // for half a σ
        continue;
      }
      const bool stalled = gone < kStalled * length;
      length = std::min(5 * length, gone * (aimFrom(next.sigmas) - next.sigmas) / rise);
      if (gone > 0) addCrossings(fitAt, next);
      if (gone > 0) points_.push_back(std::move(next));
      if (stalled) break;
    }
    if (side < 0) std::reverse(points_.begin(), points_.end());
    return count < kMostSteps;
  }

  // Where the profile is within a level, in rising order.
  [[nodiscard]] std::vector<std::pair<Crossing, Crossing>> intervals(double level) const {
    const auto at = [this](std::size_t i) { return i < points_.size() ? &points_[i] : nullptr; };
    const auto within = [&](std::size_t i) { return at(i) != nullptr && at(i)->sigmas <= level; };
    const auto crossing = [level](const Point* in, const Point* out) -> Crossing {
      if (out == nullptr) return {in->position, in, out};
      const double share = (level - in->sigmas) / (out->sigmas - in->sigmas);
      return {in->position + share * (out->position - in->position), in, out};
    };
    std::vector<std::pair<Crossing, Crossing>> found;
    for (std::size_t i = 0; i < points_.size(); ++i) {
      if (within(i) && !within(i - 1)) found.emplace_back().first = crossing(at(i), at(i - 1));
      if (within(i) && !within(i + 1)) found.back().second = crossing(at(i), at(i + 1));
    }
    return found;
  }

  [[nodiscard]] const std::vector<Point>& points() const { return points_; }

private:
  // Steps aim just past the levels, so that a smooth profile needs no others.
  [[nodiscard]] double aimFrom(double sigmas) const {
    constexpr double kLeastRise = 0.1;
    const auto next =
        std::upper_bound(goal_.levels.begin(), goal_.levels.end(), sigmas + kLeastRise);
    const double aim = next == goal_.levels.end() ? goal_.reach : *next;
    return std::clamp(aim + goal_.precision / 2, sigmas + kLeastRise, sigmas + 1.05);
  }

  // A sudden fall means that the last points were caught in a local minimum. They are fitted again,
  // backwards from the better one.
  template <class FitAt> void retrace(const FitAt& fitAt, Point better, double length) {
    points_.push_back(std::move(better));
    for (auto from = points_.rbegin(); from + 1 != points_.rend(); ++from) {
      Point& caught = *(from + 1);
      Point again = fitAt(*from, caught.position, length);
      if (!(again.sigmas < caught.sigmas - goal_.precision)) break;
      again.position = caught.position;
      caught = std::move(again);
    }
  }

  // Adds points before `next` until each level between it and the last has one close by.
  template <class FitAt> void addCrossings(const FitAt& fitAt, const Point& next, int depth = 0) {
    constexpr int kDeepest = 14;
    const Point& last = points_.back();
    const auto level = std::find_if(goal_.levels.begin(), goal_.levels.end(), [&](double sigmas) {
      return std::min(last.sigmas, next.sigmas) + goal_.precision < sigmas &&
             sigmas < std::max(last.sigmas, next.sigmas) - goal_.precision;
    });
    if (level == goal_.levels.end() || depth == kDeepest) return;
    // Interpolation alone creeps up on a sharp bend, so it takes turns with bisection.
    const double share =
        depth > 0 && depth % 2 == 0 ? 0.5 : (*level - last.sigmas) / (next.sigmas - last.sigmas);
    const double length = next.position - last.position;
    const Point middle =
        fitAt(share < 0.5 ? last : next, last.position + share * length, std::abs(length) / 4);
    if (!((middle.position - last.position) * (next.position - middle.position) > 0)) return;
    addCrossings(fitAt, middle, depth + 1);
    points_.push_back(middle);
    addCrossings(fitAt, next, depth + 1);
  }

  ProfileGoal goal_;
  std::vector<Point> points_; // by rising position
};

} // namespace precess
