#include "likelihood/descend.hpp"

#include <Eigen/Eigenvalues>

namespace precess {
namespace {

using Free = std::array<bool, 2>;

struct Box {
  Parameters low, high;

  // Masses are bounded only to keep the arithmetic finite.
  Box(const FitData& data, double sign)
      : low(std::log(std::max(data.minMass, 1e-20)), std::min(sign * kFastestFitSpin, 0.0)),
        high(std::max(low[0], std::log(1e30)), std::max(sign * kFastestFitSpin, 0.0)) {
    if (data.mass && data.mass->exact()) low[0] = high[0] = std::log(data.mass->value);
    if (data.spin && data.spin->exact()) low[1] = high[1] = data.spin->value;
  }

  [[nodiscard]] Free free() const { return {low[0] < high[0], low[1] < high[1]}; }
  [[nodiscard]] double room(const Parameters& from, int k, double step) const {
    return (step > 0 ? high[k] : low[k]) - from[k];
  }
};

// Where the data say nothing at all, this error of 10 on ln M and a keeps the steps finite.
constexpr double kRidge = 1e-2;

// The quadratic model of the cost about a point, along its principal axes, the stiffest first. In a
// narrow valley one runs across it and the other along it.
struct Axes {
  std::array<Parameters, 2> directions{Parameters::UnitX(), Parameters::UnitY()};
  std::array<double, 2> curvatures{}; // infinite along a parameter that is not free

  Axes(const Eigen::Matrix2d& matrix, Free free) {
    if (!free[0] || !free[1]) {
      for (int k = 0; k < 2; ++k) curvatures[k] = free[k] ? matrix(k, k) + kRidge : HUGE_VAL;
      return;
    }
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix2d> solver;
    solver.computeDirect(matrix);
    for (int k = 0; k < 2; ++k) {
      directions[k] = solver.eigenvectors().col(1 - k);
      curvatures[k] = std::max(solver.eigenvalues()[1 - k], 0.0) + kRidge;
    }
  }
};

struct Move {
  Parameters step = Parameters::Zero();
  double promised = 0;  // half the fall in cost, were it linear
  double across = 0;    // the part of that along the stiff axis
  bool clamped = false; // by the reach
};

// The best Gauss–Newton step that ends within `reach` of `origin` along each axis, and does not
// push through a bound that the point is on.
Move moveFrom(const Box& box, const Minimum& from, const Parameters& origin, double reach) {
  const Free free = box.free();
  Move best;
  for (const Free moving : {free, Free{free[0], false}, Free{false, free[1]}}) {
    const Axes axes(from.profile.curvature, moving);
    Move move;
    for (int k = 0; k < 2; ++k) {
      if (std::isinf(axes.curvatures[k])) continue;
      const double slope = axes.directions[k].dot(from.profile.gradient);
      const double back = axes.directions[k].dot(origin - from.parameters);
      const double wanted = -slope / axes.curvatures[k];
      const double length = std::clamp(wanted, back - reach, back + reach);
      move.step += length * axes.directions[k];
      move.promised -= length * slope;
      move.clamped = move.clamped || length != wanted;
      if (k == 0 || std::isinf(axes.curvatures[0])) move.across = -length * slope;
    }
    const auto blocked = [&](int k) {
      return move.step[k] != 0 && box.room(from.parameters, k, move.step[k]) == 0;
    };
    if (blocked(0) || blocked(1)) continue;
    if (moving == free) return move;
    if (move.promised > best.promised) best = move;
  }
  return best;
}

// Shortened as a whole, so that it stays in a narrow valley. Returns whether it met a bound.
bool advance(const Box& box, Minimum& point, Parameters step) {
  int stoppedBy = -1;
  for (int k = 0; k < 2; ++k) {
    const double room = box.room(point.parameters, k, step[k]);
    if (std::abs(step[k]) <= std::abs(room)) continue;
    step *= room / step[k];
    stoppedBy = k;
  }
  point.parameters = (point.parameters + step).cwiseMax(box.low).cwiseMin(box.high);
  if (stoppedBy >= 0)
    point.parameters[stoppedBy] = (step[stoppedBy] > 0 ? box.high : box.low)[stoppedBy];
  for (Placement& placement : point.placements) {
    // Clamped, since next to the ISCO a drift is steep and holds for no distance.
    placement.radius *=
        1 + std::clamp(placement.drift[0] * step[0] + placement.drift[1] * step[1], -0.5, 1.0);
  }
  return stoppedBy >= 0;
}

void descendOneWay(const FitData& data, Minimum& point, double tolerance, const Leashes& leashes) {
  constexpr int kMostTrials = 200;
  constexpr int kMostCorrections = 3;
  const Box box(data, point.sign);
  evaluate(data, point, leashes);
  Minimum trial;
  double reach = 1;
  for (int count = 0; count < kMostTrials; ++count) {
    const Move move = moveFrom(box, point, point.parameters, reach);
    // The second term is the rounding of χ² itself.
    const double worthwhile = tolerance + 1e-11 * point.profile.cost;
    if (!(move.promised > worthwhile)) break;
    trial = point;
    const bool metBound = advance(box, trial, move.step);
    evaluate(data, trial, leashes);
    const Parameters taken = trial.parameters - point.parameters;
    const double length = std::min(taken.norm(), reach);
    const double promised = -taken.dot(point.profile.gradient);
    const auto gain = [&] { return point.profile.cost - trial.profile.cost; };
    // A straight step climbs the wall of a bent valley. These bring it back to the floor.
    for (int k = 0; k < kMostCorrections && gain() < promised / 2; ++k) {
      const Move back = moveFrom(box, trial, point.parameters, length);
      if (!(back.across > std::max(worthwhile, (promised / 2 - gain()) / 2))) break;
      advance(box, trial, back.step);
      evaluate(data, trial, leashes);
    }
    // Gauss–Newton misses the curvature that large pulls add. A parabola through the two costs
    // finds it, and says what share of the step would have been best.
    const double share = promised / std::max(2 * promised - gain(), promised / 4);
    if (!(gain() > 0 || (metBound && gain() > -worthwhile))) {
      reach = length * (share > 0.1 ? std::min(share, 0.5) : 0.1);
      continue;
    }
    std::swap(point, trial);
    if (!metBound && (move.clamped || share < 0.7))
      reach = std::min(1.0, length * std::max(std::abs(share - 1), 0.1));
  }
}

} // namespace

void descend(const FitData& data, Minimum& point, double tolerance, const Leashes& leashes) {
  descendOneWay(data, point, tolerance, leashes);
  if (point.parameters[1] != 0 || !data.conventions.allows(-point.sign)) return;
  Minimum across = point;
  across.sign = -point.sign;
  descendOneWay(data, across, tolerance, leashes);
  if (across.parameters[1] != 0) point = std::move(across);
}

Minimum startAt(const FitData& data, double sign, double mass, double spin, double radius,
                std::size_t row) {
  const Box box(data, sign);
  Minimum start{sign,
                Parameters(std::log(mass), spin).cwiseMax(box.low).cwiseMin(box.high),
                std::vector<Placement>(data.observations.size()),
                {}};
  start.placements[row].radius = radius;
  placeRoughly(data, start);
  evaluate(data, start);
  return start;
}

Eigen::Matrix2d covarianceAt(const FitData& data, const Minimum& minimum) {
  const Axes axes(minimum.profile.curvature, Box(data, minimum.sign).free());
  Eigen::Matrix2d covariance = Eigen::Matrix2d::Zero();
  for (int k = 0; k < 2; ++k)
    covariance += axes.directions[k] * axes.directions[k].transpose() / axes.curvatures[k];
  return covariance;
}

} // namespace precess
