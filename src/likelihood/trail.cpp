#include "likelihood/trail.hpp"

namespace precess {
namespace {

// A leash's slack as a share of its step: firm against the data, yet it gives way at an edge.
constexpr double kSlackShare = 1.0 / 30;
constexpr double kOpenDistance = 27.6; // ln 1e12

class Walker {
public:
  Walker(const FitData& data, const Route& route) : data_(data), route_(route) {}

  [[nodiscard]] Step stepTo(const Minimum& from, double target, double length) const {
    Leash leash = route_.leash;
    leash.target = target;
    leash.slack = kSlackShare * length;
    Minimum point = from;
    descend(data_, point, 100 * kForErrors, {leash, route_.held});
    // The ISCO can hold an orbit that would fit better well clear of it.
    if (leash.quantity == Radius && point.placements[leash.row].atIsco) {
      Minimum lifted = point;
      lifted.placements[leash.row].atIsco = false;
      // A faster spin lowers the ISCO from under it.
      const double room = (point.sign > 0 ? kFastestFitSpin : 0) - point.parameters[1];
      if (!(data_.spin && data_.spin->exact())) lifted.parameters[1] += std::min(0.05, room / 2);
      descend(data_, lifted, 100 * kForErrors, {leash, route_.held});
      if (lifted.profile.cost < point.profile.cost) point = std::move(lifted);
    }
    return stepAt(std::move(point));
  }

  [[nodiscard]] Step stepAt(Minimum point) const {
    const Values values = valuesOf(data_, point, route_.leash.row);
    const double sigmas = std::sqrt(std::max(point.profile.chiSquare - route_.least, 0.0));
    return {route_.leash.placeOf(values[route_.leash.quantity]), sigmas, values, std::move(point)};
  }

  // The steps from `start` outwards, `start` first. `side` is ±1.
  [[nodiscard]] std::vector<Step> walk(const Step& start, double side, double length) const {
    constexpr int kMostSteps = 100;
    constexpr double kGreatestRise = 1.3; // in σ; more might hide a dip
    constexpr double kShortest = 1e-13;
    std::vector<Step> steps{start};
    for (int count = 0; count < kMostSteps && length > kShortest; ++count) {
      const Step& last = steps.back();
      const double distance = std::abs(last.place - start.place);
      if (last.sigmas > route_.reach || distance > kOpenDistance) break;
      // A level profile is crossed in steps of a quarter, and in longer ones far from the start.
      length = std::min(length, 0.25 * std::max(1.0, distance));
      Step next = stepTo(last.point, last.place + side * length, length);
      const double gone = side * (next.place - last.place);
      const double rise = std::abs(next.sigmas - last.sigmas);
      if (!(rise <= kGreatestRise)) {
        length *= std::clamp(0.5 / rise, 1e-3, 0.4);
        continue;
      }
      const bool stalled = gone < 0.01 * length;
      length = std::min(5 * length, gone * (aimFrom(next.sigmas) - next.sigmas) / rise);
      if (gone > 0) addCrossings(steps, next);
      if (gone > 0) steps.push_back(std::move(next));
      if (stalled) break;
    }
    return steps;
  }

private:
  // Steps aim at the levels, so that a smooth profile needs no others.
  static constexpr double kNearLevel = 0.01;

  [[nodiscard]] double aimFrom(double sigmas) const {
    const auto next = std::upper_bound(route_.levels.begin(), route_.levels.end(), sigmas + 0.1);
    const double aim = next == route_.levels.end() ? route_.reach : *next;
    return std::clamp(aim + kNearLevel / 2, sigmas + 0.1, sigmas + 1.05);
  }

  // Adds steps before `next` until each level between it and the last has one close by.
  void addCrossings(std::vector<Step>& steps, const Step& next, int depth = 0) const {
    constexpr int kDeepest = 14;
    const Step& last = steps.back();
    const auto level = std::find_if(route_.levels.begin(), route_.levels.end(), [&](double sigmas) {
      return std::min(last.sigmas, next.sigmas) + kNearLevel < sigmas &&
             sigmas < std::max(last.sigmas, next.sigmas) - kNearLevel;
    });
    if (level == route_.levels.end() || depth == kDeepest) return;
    // Interpolation alone creeps up on a sharp bend, so it takes turns with bisection.
    const double share =
        depth > 0 && depth % 2 == 0 ? 0.5 : (*level - last.sigmas) / (next.sigmas - last.sigmas);
    const double length = next.place - last.place;
    const Step middle = stepTo((share < 0.5 ? last : next).point, last.place + share * length,
                               std::abs(length) / 4);
    if (!((middle.place - last.place) * (next.place - middle.place) > 0)) return;
    addCrossings(steps, middle, depth + 1);
    steps.push_back(middle);
    addCrossings(steps, next, depth + 1);
  }

  const FitData& data_;
  const Route& route_;
};

} // namespace

Leash leashFor(const FitData& data, const Minimum& point, Quantity quantity, std::size_t row) {
  // The spin and the type-C can reach zero; the type-C at the ISCO is about 0.01 a β/M.
  const double mass = std::exp(point.parameters[0]);
  if (quantity == TypeC || quantity == TypeCAtIsco)
    return {quantity, row, 1e-3 * data.conventions.model.beta / mass};
  return {quantity, row, quantity == Spin ? 0.2 : 1e-15 * valuesOf(data, point, row)[quantity]};
}

Trail::Trail(const FitData& data, const Route& route, const Minimum& start)
    : leash_(route.leash), minMass_(data.minMass) {
  const Walker walker(data, route);
  const double length =
      0.5 * std::min(finestError(data), 0.1) / std::sqrt(data.observations.size());
  const Step first = walker.stepTo(start, walker.stepAt(start).place, length);
  origin_ = first.place;
  steps_ = walker.walk(first, -1, length);
  std::reverse(steps_.begin(), steps_.end());
  steps_.pop_back();
  for (Step& step : walker.walk(first, 1, length)) steps_.push_back(std::move(step));
}

End Trail::endAt(const Step& inside, const Step* outside, double level) const {
  const bool outerIsNearer = outside != nullptr && outside->sigmas - level < level - inside.sigmas;
  const Values& values = (outerIsNearer ? *outside : inside).values;
  const Edge edge = outside == nullptr && std::abs(inside.place - origin_) > kOpenDistance
                        ? Edge::Open
                    : values[Mass] <= minMass_ * (1 + 1e-12)    ? Edge::MinMass
                    : std::abs(values[Spin]) >= kFastestFitSpin ? Edge::MaximalSpin
                    : values[Spin] == 0                         ? Edge::ZeroSpin
                                                                : Edge::Data;
  const Quantity quantity = leash_.quantity;
  if (outside != nullptr) {
    const double share = (level - inside.sigmas) / (outside->sigmas - inside.sigmas);
    return {leash_.valueAt(inside.place + share * (outside->place - inside.place)), edge, false};
  }
  if (quantity == Mass && edge == Edge::MinMass) return {minMass_, edge, true};
  const bool extremal = quantity == Spin && std::abs(values[Spin]) >= kFastestFitSpin;
  return {extremal ? signOf(values[Spin]) : values[quantity], extremal ? Edge::MaximalSpin : edge,
          true};
}

std::vector<Piece> Trail::pieces(double level) const {
  const auto at = [this](std::size_t i) { return i < steps_.size() ? &steps_[i] : nullptr; };
  const auto within = [&](std::size_t i) { return at(i) != nullptr && at(i)->sigmas <= level; };
  std::vector<Piece> found;
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    if (!within(i)) continue;
    if (!within(i - 1)) found.push_back({endAt(steps_[i], at(i - 1), level), {}});
    if (!within(i + 1)) found.back().high = endAt(steps_[i], at(i + 1), level);
  }
  return found;
}

double Trail::sigmasAt(double value) const {
  const double place = leash_.placeOf(value);
  const auto after = std::find_if(steps_.begin(), steps_.end(),
                                  [place](const Step& step) { return step.place >= place; });
  if (after == steps_.end() || after == steps_.begin()) {
    const Step& end = after == steps_.end() ? steps_.back() : steps_.front();
    return std::abs(end.place - place) < 1e-5 ? end.sigmas : HUGE_VAL; // a = 1 is just out of reach
  }
  const Step& before = *(after - 1);
  return before.sigmas +
         (after->sigmas - before.sigmas) * (place - before.place) / (after->place - before.place);
}

} // namespace precess
