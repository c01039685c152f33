#include "model/metric.hpp"

#include <numbers>
#include <utility>

namespace precess {
namespace {

// The components stand in this order.
enum Component : std::uint8_t { TT, TP, PP, RR, HH };

// The Newman–Janis form of the static metric with g_tt = −f and g_rr = 1/f (Azreg-Aïnou 2014).
Formulas rotating(Graph& graph, Formula f) {
  const Formula r = graph.input(kRadiusInput);
  const Formula a = graph.input(kSpinInput);
  const Formula cosine = applied(Op::Cos, graph.input(kThetaInput));
  const Formula s = 1 - cosine * cosine;
  const Formula sigma = r * r + a * a * (cosine * cosine);
  const Formula deficit = (1 - f) * (r * r / sigma); // it is (r² + a² − Δ)/Σ
  return {deficit - 1, -a * s * deficit, s * (r * r + a * a + a * a * s * deficit),
          sigma / (r * r * f + a * a), sigma};
}

} // namespace

// The rates follow from the metric and its derivatives as in docs/metrics.md.
Metric::Metric(const MetricDefinition& definition) {
  Graph graph;
  const Formulas all = graph.read(definition.operations);
  for (std::size_t end = 0; end < definition.ends.size(); end += 2)
    ranges.emplace_back(graph, Formulas{all[definition.ends[end]], all[definition.ends[end + 1]]});
  Formulas given;
  for (const int place : definition.formulas) given.push_back(all[place]);
  if (given.size() == 1) given = rotating(graph, given[0]);
  const auto inEquator = [&graph](const Formulas& formulas) {
    return graph.substituted(formulas, kThetaInput, std::numbers::pi / 2);
  };
  const Formula r = graph.input(kRadiusInput);
  Formulas orbit = inEquator(given);
  Formulas conditions;
  if (given.size() > HH) {
    Formulas g = orbit;
    const Formulas byTheta = graph.derivatives(given, kThetaInput);
    const Formulas byThetaTwice = inEquator(graph.derivatives(byTheta, kThetaInput));
    const Formulas byR = graph.derivatives(g, kRadiusInput);
    const Formula discriminant = byR[TP] * byR[TP] - byR[TT] * byR[PP];
    const Formula omega = -byR[TT] / (byR[TP] + applied(Op::Sqrt, discriminant));
    // Of the metric itself, this is −(dτ/dt)².
    const auto along = [&](const Formulas& h) {
      return h[TT] + omega * (2 * h[TP] + omega * h[PP]);
    };
    const Formula determinant = g[TT] * g[PP] - g[TP] * g[TP];
    const Formula stiffness =
        discriminant * along(g) / determinant - 0.5 * along(graph.derivatives(byR, kRadiusInput));
    orbit = {omega, stiffness / g[RR], -0.5 * along(byThetaTwice) / g[HH]};
    conditions = {-along(g), discriminant * r};
    lapseAndSize = {graph, {-determinant / g[PP], g[PP] / (r * r)}};
    for (const Formula& slope : inEquator(byTheta)) g.push_back(slope);
    components = {graph, g};
  }
  rates = {graph, orbit};
  const Formula cube = r * r * r;
  conditions.insert(conditions.end(), {orbit[0] * (r * r), orbit[1] * cube, orbit[2] * cube});
  margins = {graph, conditions};
}

double leastOf(const Tape& margins) {
  double least = HUGE_VAL;
  bool isNumber = true;
  for (std::size_t i = 0; i < margins.size(); ++i) {
    if (margins[i] < least) least = margins[i];
    isNumber = isNumber && !std::isnan(margins[i]);
  }
  return isNumber || least < 0 ? least : -1;
}

// A dip between two steps inwards may hide a narrow band in which the margin fails.
std::optional<double> outermostFailure(const Function& margin, double floor, double start,
                                       double nearest) {
  constexpr double kShrink = 0.7;   // of the distance from the floor, in one step
  constexpr double kFarthest = 1e3; // times the start
  constexpr double kTouching =
      1e-12; // a margin whose dip comes this near to zero has a double root
  double middle = start;
  double atMiddle = margin(middle);
  while (!(atMiddle > 0) && middle < kFarthest * start) atMiddle = margin(middle *= 2);
  // A metric that is not flat far away may have its stable orbits only further in.
  for (double r = start; !(atMiddle > 0); atMiddle = margin(middle = r)) {
    r = floor + kShrink * (r - floor);
    if (r - floor < kTouching) return kFarthest * start;
  }
  double outer = middle;
  double atOuter = 0;
  while (middle - floor > nearest) {
    const double inner = floor + kShrink * (middle - floor);
    const double atInner = margin(inner);
    const auto known = [&](double r) {
      return r == inner ? atInner : r == middle ? atMiddle : margin(r);
    };
    if (!(atInner > 0)) return findRoot(known, inner, middle).value_or(middle);
    if (atMiddle < atOuter && atMiddle < atInner) {
      const double dip = findMaximum([&](double r) { return -margin(r); }, inner, outer);
      if (const auto root = findRoot(margin, dip, outer, kTouching)) return root;
    }
    outer = std::exchange(middle, inner);
    atOuter = std::exchange(atMiddle, atInner);
  }
  return std::nullopt;
}

} // namespace precess
