#include "likelihood/descend.hpp"

namespace precess {
namespace {

// The cost over the shared parameters of one direction, as the minimiser sees it.
struct SharedFit {
  const FitData& data;
  const Constraints& constraints;
  Bounds bounds;

  [[nodiscard]] Quadratic<kMostParameters> linearise(const Minimum& point) const {
    constexpr double kLongestMove = 1; // a factor of e in mass, or the whole range of spin
    // Where the data say nothing at all, light damping then stands for an error of 10.
    constexpr double kWeight = 1e-2 / kLightDamping;
    return {point.gradient, point.curvature,
            (bounds.low - point.parameters).cwiseMax(-kLongestMove),
            (bounds.high - point.parameters).cwiseMin(kLongestMove), Parameters::Constant(kWeight)};
  }

  [[nodiscard]] Minimum moved(Minimum point, const Parameters& step) const {
    for (int k = 0; k < kMostParameters; ++k)
      point.parameters[k] = stepWithin(point.parameters[k], step[k], bounds.low[k], bounds.high[k]);
    // Clamped, since next to the ISCO a radius's slope is steep and holds for no distance.
    for (FittedRadius& radius : point.radii)
      radius.value *= 1 + std::clamp(radius.slopes.dot(step), -0.5, 1.0);
    evaluate(data, point, constraints);
    return point;
  }
};

void descendOneWay(const FitData& data, Minimum& point, double tolerance,
                   const Constraints& constraints) {
  constexpr int kMostSteps = 300;
  constexpr int kMostCorrections = 4;
  evaluate(data, point, constraints);
  const bool converged = minimise(SharedFit{data, constraints, boundsOf(data, point.sign)}, point,
                                  {tolerance, kMostSteps, kMostCorrections});
  point.converged = point.converged && converged;
}

} // namespace

Bounds boundsOf(const FitData& data, double sign) {
  constexpr double kLightest = 1e-20; // these two only keep the arithmetic finite
  constexpr double kHeaviest = 1e30;
  auto [low, high] = data.forward->bounds(sign);
  low[kLnMass] = std::log(std::max(data.minMass, kLightest));
  high[kLnMass] = std::max(low[kLnMass], std::log(kHeaviest));
  if (data.mass && data.mass->exact()) low[kLnMass] = high[kLnMass] = std::log(data.mass->value);
  if (data.spin && data.spin->exact()) low[kSpin] = high[kSpin] = data.spin->value;
  return {low, high};
}

void descend(const FitData& data, Minimum& point, double tolerance,
             const Constraints& constraints) {
  descendOneWay(data, point, tolerance, constraints);
  if (point.parameters[kSpin] != 0 || !data.conventions.allows(-point.sign)) return;
  Minimum across = point;
  across.sign = -point.sign;
  descendOneWay(data, across, tolerance, constraints);
  if (across.parameters[kSpin] != 0) point = std::move(across);
}

Minimum startAt(const FitData& data, double sign, const Parameters& parameters, double radius,
                std::size_t row) {
  const Bounds bounds = boundsOf(data, sign);
  Minimum start{sign, parameters.cwiseMax(bounds.low).cwiseMin(bounds.high),
                std::vector<FittedRadius>(data.observations.size())};
  start.radii[row].value = radius;
  evaluate(data, start);
  return start;
}

Covariance covarianceAt(const FitData& data, const Minimum& minimum) {
  return SharedFit{data, {}, boundsOf(data, minimum.sign)}.linearise(minimum).covariance(
      kLightDamping);
}

} // namespace precess
