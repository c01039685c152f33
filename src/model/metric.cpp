#include "model/metric.hpp"

#include <utility>

namespace precess {

// A dip between two steps inwards may hide a narrow unstable band.
double outermostFailure(const Function& margin, double horizon, double start) {
  constexpr double kShrink = 0.7;   // of the distance from the horizon, in one step
  constexpr double kNearest = 1e-6; // to the horizon
  double outer = start;
  while (!(margin(outer) > 0) && outer < kLargestDeformation * start) outer *= 2;
  double middle = outer;
  double atOuter = 0;
  double atMiddle = HUGE_VAL;
  while (middle - horizon > kNearest) {
    const double inner = horizon + kShrink * (middle - horizon);
    const double atInner = margin(inner);
    if (!(atInner > 0)) return findRoot(margin, inner, middle).value_or(middle);
    if (atMiddle < atOuter && atMiddle < atInner) {
      const double dip = findMaximum([&](double r) { return -margin(r); }, inner, outer);
      if (const auto root = findRoot(margin, dip, outer)) return *root;
    }
    outer = std::exchange(middle, inner);
    atOuter = std::exchange(atMiddle, atInner);
  }
  return middle;
}

} // namespace precess
