// The one least-squares minimiser: Levenberg–Marquardt within bounds, for any number of parameters.
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

namespace precess {

// A sum of squared residuals r near one point, from their slopes J. `kSize` may be Eigen::Dynamic.
template <int kSize> struct Quadratic {
  using Vector = Eigen::Matrix<double, kSize, 1>;
  using Matrix = Eigen::Matrix<double, kSize, kSize>;

  Vector gradient;  // Jᵀr, which is half the slope of the cost
  Matrix curvature; // JᵀJ
  Vector low, high; // how far each parameter may move in one step; both zero if it is fixed
  Vector weights;   // the curvature that a damping of 1 adds to each parameter

  // The best step within the bounds, by the active-set method of Stark & Parker 1995.
  [[nodiscard]] Vector step(double damping) const {
    const Matrix whole = damped(damping);
    Matrix free = whole;
    Vector total = Vector::Zero(gradient.size());
    Vector slope = gradient;
    const auto canMove = [&](int k) {
      return slope[k] > 0 ? total[k] > low[k] : slope[k] < 0 && total[k] < high[k];
    };
    for (int k = 0; k < total.size(); ++k) {
      if (low[k] == high[k] || whole(k, k) == 0 || (slope[k] != 0 && !canMove(k)))
        free(k, k) = kHeld;
    }
    for (int pass = 0; pass <= 2 * total.size(); ++pass) {
      const Vector change = solve(free, -slope);
      const auto bound = [&](int k) { return change[k] > 0 ? high[k] : low[k]; };
      double share = 1;
      int blocked = -1;
      for (int k = 0; k < total.size(); ++k) {
        if (std::abs(share * change[k]) <= std::abs(bound(k) - total[k])) continue;
        share = (bound(k) - total[k]) / change[k];
        blocked = k;
      }
      total += share * change;
      if (blocked >= 0) total[blocked] = bound(blocked);
      slope = gradient + whole.lazyProduct(total);
      int changed = blocked;
      for (int k = 0; k < total.size() && changed < 0; ++k) {
        if (free(k, k) == kHeld && canMove(k)) changed = k;
      }
      if (changed < 0) break;
      free(changed, changed) = blocked >= 0 ? kHeld : whole(changed, changed);
    }
    return total;
  }

  // A fixed parameter has no variance, and nor has one on which nothing depends.
  [[nodiscard]] Matrix covariance(double damping) const {
    Matrix free = damped(damping);
    for (int k = 0; k < free.rows(); ++k) {
      if (low[k] == high[k] || free(k, k) == 0) free(k, k) = kHeld;
    }
    Matrix inverse = free;
    for (int k = 0; k < free.rows(); ++k)
      inverse.col(k) = solve(free, Vector::Unit(free.rows(), k));
    return inverse;
  }

private:
  static constexpr double kHeld = HUGE_VAL; // a parameter of infinite curvature does not move

  [[nodiscard]] Matrix damped(double damping) const {
    constexpr double kRounding = 2e-15; // of JᵀJ, which could otherwise make a pivot negative
    Matrix matrix = curvature;
    matrix.diagonal() += kRounding * curvature.diagonal() + damping * weights;
    return matrix;
  }

  // Gaussian elimination. Eigen's own cannot skip the held parameters, which are often most.
  static Vector solve(Matrix matrix, Vector x) {
    const int size = static_cast<int>(x.size());
    for (int k = 0; k < size; ++k) {
      for (int i = k + 1; i < size && matrix(k, k) != kHeld; ++i) {
        const double factor = matrix(i, k) / matrix(k, k);
        for (int j = i; j < size; ++j) matrix(j, i) -= factor * matrix(j, k);
        x[i] -= factor * x[k];
      }
    }
    for (int k = size; k-- > 0;) {
      for (int i = k + 1; i < size; ++i) x[k] -= matrix(i, k) * x[i];
      x[k] /= matrix(k, k);
    }
    return x;
  }
};

// value + step, landing exactly on a bound that the step was meant to reach.
inline double stepWithin(double value, double step, double low, double high) {
  return step <= low - value ? low : step >= high - value ? high : value + step;
}

// Small enough to leave a step as it is, unless the data say nothing of its direction.
inline constexpr double kLightDamping = 1e-3;

struct Effort {
  double tolerance;        // the fall in cost that is no longer worth a step
  int mostSteps;           // after which the search has not converged
  int mostCorrections = 0; // further steps that may mend one which fell short of its promise
};

// Moves `point`, which has a `cost`, down to the nearest minimum, and returns whether it got there.
// `problem.linearise(point)` gives a Quadratic, and `problem.moved(point, step)` another point.
template <class Problem, class Point>
[[nodiscard]] bool minimise(const Problem& problem, Point& point, const Effort& effort) {
  constexpr double kCostRounding = 1e-11; // as a share of the cost
  constexpr double kLeastDamping = 1e-8;  // keeps a degenerate problem solvable
  constexpr double kGoodShare = 0.75;     // of the promised fall, above which the damping eases
  constexpr double kMostShrinking = 10;   // of a failed step, which may have ended far up a wall
  constexpr double kCreep = 1e-4; // of the cost: too little to matter, over half of all the steps
  auto local = problem.linearise(point);
  double halfwayCost = point.cost;
  double damping = kLightDamping;
  double easing = 1; // grows while steps keep their promise
  for (int count = 0; count < effort.mostSteps; ++count) {
    if (2 * count <= effort.mostSteps) halfwayCost = point.cost;
    const auto step = local.step(damping);
    const double promised = -step.dot(local.gradient);
    if (!(promised > effort.tolerance + kCostRounding * point.cost)) {
      if (easing == 1 || damping <= kLightDamping) return std::isfinite(point.cost);
      damping = kLightDamping; // a heavily damped step promises little, however far there is to go
      continue;
    }
    Point trial = problem.moved(point, step);
    // A straight step climbs the side of a bent valley, or passes a kink. Steps from where it
    // ended, still damped towards where it began, come back down (a second-order correction).
    auto total = step;
    for (int k = 0; k < effort.mostCorrections; ++k) {
      const double shortfall = kGoodShare * promised - (point.cost - trial.cost);
      if (!(shortfall > 0)) break;
      auto there = problem.linearise(trial);
      there.gradient += damping * there.weights.cwiseProduct(total);
      const auto correction = there.step(damping);
      if (!(-correction.dot(there.gradient) > shortfall / 2)) break;
      Point corrected = problem.moved(trial, correction);
      if (!(corrected.cost < trial.cost)) break;
      trial = std::move(corrected);
      total += correction;
    }
    const double share = (point.cost - trial.cost) / promised;
    // What is missing from the promise measures the curvature that JᵀJ lacks along the step.
    const double lacking = (1 - share < kMostShrinking ? 1 - share : kMostShrinking) * promised /
                           step.dot(local.weights.cwiseProduct(step));
    easing = share > kGoodShare ? 3 * easing : 1;
    damping = share > kGoodShare ? std::max(damping / easing, kLeastDamping) : damping + lacking;
    if (!(share > 0)) continue;
    point = std::move(trial);
    local = problem.linearise(point);
  }
  return halfwayCost - point.cost < kCreep * (1 + point.cost);
}

} // namespace precess
