#include "posterior/best_fit.hpp"

#include "likelihood/minima.hpp"

namespace precess::posterior {
namespace {

// χ² over the deformations, with each source at its best for them.
struct JointFit {
  struct Point {
    Parameters shared;
    std::vector<Minimum> minima;
    double cost = 0;
    Covariance curvature = Covariance::Zero();
  };

  const Target& target;

  // With no minima to start from, each source is searched afresh.
  [[nodiscard]] Point at(const Parameters& shared, const std::vector<Minimum>& starts) const {
    Point point{shared, {}};
    for (FitData data : target.sources) {
      for (int k = kDeformation; k < data.forward().parameterCount(); ++k)
        data.conventions.ranges[kParameterQuantities[k]] = {shared[k], shared[k]};
      std::vector<Minimum> minima;
      if (starts.empty()) {
        minima = findMinima(data);
      } else if (Minimum next = starts[point.minima.size()]; !Bounds(data, next.sign).isEmpty()) {
        next.parameters = Bounds(data, next.sign).clamped(next.parameters);
        descend(data, next, kForErrors);
        minima = {next};
      }
      if (minima.empty()) return {shared, {}, HUGE_VAL};
      const Minimum& best = point.minima.emplace_back(bestOf(minima));
      point.cost += best.chiSquare;
      // The mass and spin follow the deformations, which gives the Schur complement.
      point.curvature +=
          best.curvature - best.curvature * covarianceAt(data, best) * best.curvature;
    }
    return point;
  }

  [[nodiscard]] Quadratic<kMostParameters> linearise(const Point& point) const {
    const Parameters zero = Parameters::Zero();
    Quadratic<kMostParameters> local{zero, point.curvature, zero, zero, zero};
    for (const Minimum& minimum : point.minima) local.gradient += minimum.gradient;
    for (int k = kDeformation; k < kDeformation + target.sharedCount(); ++k) {
      const auto [low, high, isLog, followsSpin] = target.priorOf({kParameterQuantities[k]});
      local.low[k] = low - point.shared[k];
      local.high[k] = high - point.shared[k];
      local.weights[k] = high > low ? 1 / (kLightDamping * (high - low) * (high - low)) : 0;
    }
    return local;
  }

  [[nodiscard]] Point moved(const Point& point, const Parameters& step) const {
    return at(point.shared + step, point.minima);
  }
};

} // namespace

double leastChiSquare(const Target& target, const Draws& draws) {
  constexpr Effort kEffort{1e-5, 60};
  std::size_t best = 0;
  for (std::size_t i = 1; i < draws.size(); ++i)
    best = draws.chiSquare(i) < draws.chiSquare(best) ? i : best;
  const JointFit fit{target};
  JointFit::Point point = fit.at(target.parametersIn(draws.values(best), 0), {});
  if (point.minima.empty()) return draws.chiSquare(best);
  static_cast<void>(minimise(fit, point, kEffort)); // wherever it stops, the χ² is that of an orbit
  return point.cost;
}

} // namespace precess::posterior
