#include "likelihood/descend.hpp"

namespace precess {
namespace {

// The cost over the shared parameters of one direction, as the minimiser sees it.
struct SharedFit {
  const FitData& data;
  const Constraints& constraints;
  Bounds bounds;
  bool movesMassAlone = false;

  // A deformation that is near a bound is counted from that bound, so that a step can follow it.
  [[nodiscard]] Quadratic<kMostParameters> linearise(const Minimum& point) const {
    // Where the data say nothing at all, light damping then stands for an error of 10.
    constexpr double kWeight = 1e-2 / kLightDamping;
    // A step may change the mass by a factor of e, cross the range of spin, or double a
    // deformation.
    Parameters longest = point.parameters.cwiseAbs().cwiseMax(1);
    longest.head<kDeformation>().setOnes();
    for (int k = kDeformation; k < data.forward().parameterCount(); ++k)
      longest[k] = std::max(longest[k], 5 * data.forward().parameters[k].scale);
    const auto [low, high] = bounds.at(point.parameters[kSpin]);
    Quadratic<kMostParameters> local{
        point.gradient, point.curvature, (low - point.parameters).cwiseMax(-longest),
        (high - point.parameters).cwiseMin(longest), kWeight * longest.cwiseAbs2().cwiseInverse()};
    for (int k = kSpin; movesMassAlone && k < kMostParameters; ++k)
      local.low[k] = local.high[k] = 0;
    for (int k = kDeformation; k < data.forward().parameterCount(); ++k) {
      const auto end = bounds.nearEnd(point.parameters, k);
      if (!end) continue;
      const double slope = data.conventions.range(k, point.parameters[kSpin])[*end].slope;
      local.gradient[kSpin] += slope * local.gradient[k];
      local.curvature.row(kSpin) += slope * local.curvature.row(k);
      local.curvature.col(kSpin) += slope * local.curvature.col(k);
    }
    return local;
  }

  [[nodiscard]] Minimum moved(Minimum point, Parameters step) const {
    const Parameters from = point.parameters;
    const auto [low, high] = bounds.at(from[kSpin]);
    for (int k = 0; k < data.forward().parameterCount(); ++k) {
      point.parameters[k] = stepWithin(from[k], step[k], low[k], high[k]);
      if (const auto end = bounds.nearEnd(from, k)) {
        const double offset = point.parameters[k] - (*end == 0 ? low : high)[k];
        point.parameters[k] = bounds.at(point.parameters[kSpin])[*end][k] + offset;
      }
    }
    point.parameters = bounds.clamped(point.parameters);
    for (int k = kDeformation; k < kMostParameters; ++k) step[k] = point.parameters[k] - from[k];
    // The change is clamped, since next to the ISCO a radius's slope is steep and holds for no
    // distance.
    for (FittedRadius& radius : point.radii)
      radius.value *= 1 + std::clamp(radius.slopes.dot(step), -0.5, 1.0);
    evaluate(data, point, constraints);
    return point;
  }
};

// Whether the ISCO is about to take over from the inner edge as the least radius, or to give way.
bool isAtCrease(const ForwardModel& forward, const Source& source) {
  constexpr double kNear = 1e-3; // as a share of the radius
  const double edge = forward.innerEdge(source).value;
  return edge > 0 && std::abs(edge - forward.isco(source).value) < kNear * edge;
}

void descendOneWay(const FitData& data, Minimum& point, double tolerance,
                   const Constraints& constraints) {
  constexpr int kMostSteps = 300;
  constexpr int kMostCorrections = 4;
  evaluate(data, point, constraints);
  const Effort effort{tolerance, kMostSteps, kMostCorrections};
  const Bounds bounds(data, point.sign);
  bool converged = minimise(SharedFit{data, constraints, bounds}, point, effort);
  // On a crease of χ² every step that changes the spin fails, which would hold the mass back too.
  if (isAtCrease(data.forward(), {point.parameters, point.sign})) {
    converged = minimise(SharedFit{data, constraints, bounds, true}, point, effort) &&
                minimise(SharedFit{data, constraints, bounds}, point, effort);
  }
  point.converged = point.converged && converged;
}

} // namespace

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
  Minimum start{sign, Bounds(data, sign).clamped(parameters),
                std::vector<FittedRadius>(data.observations.size())};
  start.radii[row].value = radius;
  evaluate(data, start);
  return start;
}

Covariance covarianceAt(const FitData& data, const Minimum& minimum) {
  return SharedFit{data, {}, {data, minimum.sign}}.linearise(minimum).covariance(kLightDamping);
}

} // namespace precess
