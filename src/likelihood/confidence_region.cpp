#include "likelihood/confidence_region.hpp"

#include "numeric/roots.hpp"

#include <functional>

namespace precess {
namespace {

constexpr std::array kLevels{kLevel68, kLevelOneSided, kLevel95};

// Ends are good to about this, in σ.
constexpr double kMargin = 0.05;

// A change below this share of a value is the search's own noise.
constexpr double kSearchNoise = 1e-5;

// Two branches of a bend stop this share of their widths apart.
constexpr double kGapShare = 1e-3;

// The parameters and the radius place an orbit, and the other quantities follow from them.
bool isPlacing(Quantity quantity) { return isParameter(quantity) || quantity == Radius; }

bool haveSameSenses(const Minimum& a, const Minimum& b) {
  return std::equal(
      a.radii.begin(), a.radii.end(), b.radii.begin(),
      [](const FittedRadius& x, const FittedRadius& y) { return x.sense == y.sense; });
}

// Gives the points of a profile at which `side` × a quantity peaks, within the 95% region.
std::vector<const ProfilePoint*> peaksAlong(const ChiSquareProfile& profile, Quantity quantity,
                                            double side) {
  std::vector<const ProfilePoint*> peaks;
  const ProfilePoint* extreme = nullptr;
  bool rising = true;
  for (const ProfilePoint& point : profile.points()) {
    if (point.sigmas > kLevel95 + kMargin) continue;
    if (extreme == nullptr) extreme = &point;
    const double change =
        side * (point.values[quantity] - extreme->values[quantity]) * (rising ? 1 : -1);
    if (change >= 0) extreme = &point;
    if (change >= -kSearchNoise * std::abs(point.values[quantity])) continue;
    if (rising) peaks.push_back(extreme);
    rising = !rising;
    extreme = &point;
  }
  if (rising && extreme != nullptr) peaks.push_back(extreme);
  return peaks;
}

// A radius that depends on the spin alone needs no profile. The ISCO falls as the spin rises, and
// an inner edge may first fall and then rise.
Span spanBySpin(const FitData& data, Quantity radius, const Span& spin) {
  const auto radiusAt = [&](double a) { return valuesOf(data, parametersOf(1, a))[radius]; };
  const auto depthAt = [&](double a) { return -radiusAt(a); };
  Span span = spin;
  span.best = radiusAt(spin.best);
  for (std::vector<Interval>* intervals : {&span.ci68, &span.oneSided95, &span.ci95}) {
    std::reverse(intervals->begin(), intervals->end());
    for (auto& [low, high] : *intervals) {
      const double deepest =
          radius == Isco ? high.value : findMaximum(depthAt, low.value, high.value);
      if (radiusAt(low.value) >= radiusAt(high.value)) std::swap(low, high);
      low.value = radiusAt(deepest);
      high.value = radiusAt(high.value);
    }
    if (radius == Isco || intervals->empty()) continue;
    // Its pieces may overlap, so they are given as one.
    for (const auto& [low, high] : *intervals) {
      if (low.value < intervals->front().low.value) intervals->front().low = low;
      if (high.value > intervals->front().high.value) intervals->front().high = high;
    }
    intervals->resize(1);
  }
  if (spin.form == Form::AtLeast) span.form = radius == Isco ? Form::AtMost : Form::Range;
  if (spin.form == Form::AtMost) span.form = radius == Isco ? Form::AtLeast : Form::Range;
  return span;
}

} // namespace

ConfidenceRegion::ConfidenceRegion(FitData data, std::vector<Quantity> quantities,
                                   const Minimum& best)
    : data_(std::move(data)), quantities_(std::move(quantities)), best_(best) {
  for (int k = kDeformation; k < data_.forward().parameterCount(); ++k)
    quantities_.push_back(kParameterQuantities[k]);
  for (const auto& [quantity, followsSpin, isMain] : data_.forward().derived) {
    if (!followsSpin) quantities_.push_back(quantity);
  }
  include(best);
}

void ConfidenceRegion::addProfile(Quantity quantity, const Minimum& start) {
  ProfileRequest request{constraintFor(data_, best_, quantity), best_, kLevels, kProfileReach};
  request.moved.sense = senseOf(data_, start, request.moved);
  profiles_[quantity].emplace_back(data_, request, start);
}

// Where an orbit is on its way to infinity, what looks like a branch is only the search's noise.
void ConfidenceRegion::addBranch(Quantity quantity, const ProfilePoint& start) {
  constexpr std::size_t kMostProfiles = 12; // for each minimum
  if (profiles_[quantity].size() < kMostProfiles * included_.size() &&
      start.values[Radius] < kRunaway * best_.radii[0].value)
    addProfile(quantity, start.minimum);
}

// A profile keeps to one branch of a valley that doubles back in its quantity. Another quantity's
// profile runs through the bend, and shows where the other branch is.
void ConfidenceRegion::followBends(Quantity quantity, const ChiSquareProfile& guide) {
  for (const double side : kSigns) {
    const auto peaks = peaksAlong(guide, quantity, side);
    if (peaks.size() < 2) continue;
    for (const ProfilePoint* peak : peaks) addBranch(quantity, *peak);
  }
}

void ConfidenceRegion::cover(Quantity quantity, const ChiSquareProfile& guide) {
  for (const ProfilePoint& point : guide.points()) {
    if (point.sigmas <= kLevel95 &&
        !covers(quantity, point.values[quantity], std::max(point.sigmas, kLevel68) + kMargin))
      addBranch(quantity, point);
  }
}

void ConfidenceRegion::include(const Minimum& minimum) {
  const double sigmas = std::sqrt(std::max(minimum.chiSquare - best_.chiSquare, 0.0));
  const auto level = std::lower_bound(kLevels.begin(), kLevels.end(), sigmas);
  if (level == kLevels.end() || holds(minimum, *level)) return;
  included_.push_back(minimum);
  std::array<std::size_t, kQuantityCount> followed{};
  for (const Quantity quantity : quantities_) {
    followed[quantity] = profiles_[quantity].size();
    addProfile(quantity, minimum);
  }
  // Each new profile may reach orbits that the others have not, so all are followed in their turn.
  for (bool isFirst = true, hasGrown = true; hasGrown; isFirst = false) {
    hasGrown = false;
    for (const Quantity along : quantities_) {
      if (!isPlacing(along) || followed[along] == profiles_[along].size()) continue;
      const ChiSquareProfile& guide = profiles_[along][followed[along]++];
      for (const Quantity quantity : quantities_) {
        if (quantity == along) continue;
        if (isFirst) followBends(quantity, guide);
        cover(quantity, guide);
      }
      hasGrown = true;
    }
  }
}

std::vector<Interval> ConfidenceRegion::intervals(Quantity quantity, double level) const {
  std::vector<Interval> joined;
  for (const ChiSquareProfile& profile : profiles_[quantity]) {
    for (Interval interval : profile.intervals(level)) {
      std::erase_if(joined, [&interval](const Interval& other) {
        const double gap = kGapShare * (interval.high.value - interval.low.value +
                                        other.high.value - other.low.value);
        if (other.low.value > interval.high.value + gap ||
            interval.low.value > other.high.value + gap)
          return false;
        if (other.low.value <= interval.low.value) interval.low = other.low;
        if (other.high.value >= interval.high.value) interval.high = other.high;
        return true;
      });
      joined.insert(
          std::find_if(joined.begin(), joined.end(),
                       [&](const Interval& other) { return other.low.value > interval.low.value; }),
          interval);
    }
  }
  return joined;
}

bool ConfidenceRegion::covers(Quantity quantity, double value, double level) const {
  // This settles most points, and is far quicker than joining the intervals.
  for (const ChiSquareProfile& profile : profiles_[quantity]) {
    if (profile.sigmasAt(value) <= level) return true;
  }
  const double rounding = 0.1 * kSearchNoise * std::abs(value);
  const std::vector<Interval> all = intervals(quantity, level);
  return std::any_of(all.begin(), all.end(), [&](const Interval& interval) {
    return (interval.low.edge == Edge::Open || interval.low.value <= value + rounding) &&
           (interval.high.edge == Edge::Open || value - rounding <= interval.high.value);
  });
}

bool ConfidenceRegion::holds(const Minimum& point, double level) const {
  const Values values = valuesOf(data_, point, 0);
  return std::any_of(included_.begin(), included_.end(),
                     [&](const Minimum& own) { return haveSameSenses(own, point); }) &&
         std::all_of(quantities_.begin(), quantities_.end(), [&](Quantity quantity) {
           return !isPlacing(quantity) || covers(quantity, values[quantity], level);
         });
}

template <class Test> bool ConfidenceRegion::anyPoint(const Test& test) const {
  for (const std::vector<ChiSquareProfile>& profiles : profiles_) {
    for (const ChiSquareProfile& profile : profiles) {
      if (std::any_of(profile.points().begin(), profile.points().end(), test)) return true;
    }
  }
  return false;
}

bool ConfidenceRegion::holdsBetterFit() const {
  return anyPoint([this](const ProfilePoint& point) {
    return point.minimum.chiSquare < best_.chiSquare - 10 * kSameChiSquare;
  });
}

bool ConfidenceRegion::meetsIsco() const {
  return anyPoint([](const ProfilePoint& point) {
    const std::vector<FittedRadius>& all = point.minimum.radii;
    return point.sigmas <= kLevel95 + kMargin &&
           std::any_of(all.begin(), all.end(),
                       [](const FittedRadius& fitted) { return fitted.atIsco; });
  });
}

bool ConfidenceRegion::meetsDeformationBound() const {
  return anyPoint([](const ProfilePoint& point) {
    return point.sigmas <= kLevel68 && point.edge == Edge::Deformation;
  });
}

bool ConfidenceRegion::converged() const {
  return std::all_of(profiles_.begin(), profiles_.end(), [](const auto& profiles) {
    return std::all_of(profiles.begin(), profiles.end(), std::mem_fn(&ChiSquareProfile::converged));
  });
}

Span ConfidenceRegion::spanOf(Quantity quantity, bool severalBest) const {
  Span span{valuesOf(data_, best_, 0)[quantity], intervals(quantity, kLevel68),
            intervals(quantity, kLevelOneSided), intervals(quantity, kLevel95)};
  // A width of a few dozen stand-in errors comes from those alone.
  const bool fixed =
      span.ci68.empty() ||
      span.ci95.back().high.value - span.ci95.front().low.value <=
          std::min(100 * data_.exactShare, kNegligible * finestError(data_)) * std::abs(span.best);
  if (fixed) {
    const End end{span.best, Edge::Data, true};
    span.ci68 = span.oneSided95 = span.ci95 = {{end, end}};
    return span;
  }
  // Where the data leave a whole track, or push the best fit onto an edge, the edge cuts off every
  // quantity. The spin is still given as a range then, since it can turn on the way.
  const Bounds bounds(data_, best_.sign);
  const double spin = best_.parameters[kSpin];
  const bool isTrack = degreesOfFreedom(data_) < 0 ||
                       (bounds.isFastestSpin(spin) && !bounds.underSpin(spin)->isGiven);
  const auto reachesEdge = [&](const End& end) {
    if (quantity == Spin) {
      return end.stopped && (end.edge == Edge::MaximalSpin || end.edge == Edge::ZeroSpin ||
                             data_.conventions.ranges[Spin].endsAt(end.value));
    }
    // The bounds of a deformation move with the spin, so an end may run along them for a long way.
    if (end.edge == Edge::Deformation) return end.stopped;
    if (end.edge == Edge::Range) return data_.conventions.ranges[quantity].endsAt(end.value);
    return end.edge != Edge::Data && (end.stopped || isTrack);
  };
  // Beside an open end, the other is a limit whatever sets it.
  const std::array ends{span.ci68.front().low, span.ci68.back().high};
  const bool isOpen = ends[0].edge == Edge::Open || ends[1].edge == Edge::Open;
  const bool low = isOpen ? ends[0].edge == Edge::Open : reachesEdge(ends[0]);
  const bool high = isOpen ? ends[1].edge == Edge::Open : reachesEdge(ends[1]);
  // A cap is our choice and no law, so what it cuts off is given with both its ends.
  if (low != high && (isOpen || !ends[low ? 0 : 1].isCapped)) {
    span.form = low ? Form::AtMost : Form::AtLeast;
  } else if (low || high || isTrack || severalBest || span.ci68.size() > 1) {
    span.form = Form::Range;
  }
  return span;
}

Region ConfidenceRegion::spans(bool severalBest) const {
  Region region{best_.chiSquare, {}};
  for (const Quantity quantity : quantities_)
    region.spans[quantity] = spanOf(quantity, severalBest);
  for (const auto& [quantity, followsSpin, isMain] : data_.forward().derived) {
    if (followsSpin) region.spans[quantity] = spanBySpin(data_, quantity, *region.spans[Spin]);
  }
  return region;
}

Region bareRegion(const FitData& data, const std::vector<Quantity>& quantities,
                  const Minimum& best) {
  const Values values = valuesOf(data, best, 0);
  Region region{best.chiSquare, {}};
  for (const Quantity quantity : quantities)
    region.spans[quantity].emplace().best = values[quantity];
  for (const Parameter& parameter : data.forward().parameters)
    region.spans[parameter.quantity].emplace().best = values[parameter.quantity];
  return region;
}

} // namespace precess
