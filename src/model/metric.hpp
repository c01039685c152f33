// A stationary, axisymmetric metric, and the circular orbits in its equator. Units are
// G = c = M = 1.
#pragma once

#include "numeric/jet.hpp"
#include "numeric/roots.hpp"

#include <span>

namespace precess {

// The components tt, tφ, φφ, rr and θθ.
template <class T> struct Metric { T tt, tp, pp, rr, hh; };

// What a metric depends on. `u` is cos²θ.
template <class T> struct MetricArguments {
  T spin;
  std::span<const T> deformations;
  T r, u;
};

// The deformations that one spin allows, with their slopes by the spin.
struct DeformationRange {
  Dual<1> low, high;
};

// No deformation is sought beyond this size, where a spacetime sets no bound of its own.
inline constexpr double kLargestDeformation = 1000;

template <class T> struct Geodesic {
  T orbital, radialSquared, verticalSquared;
  // This is the least of what must be positive for the orbit to exist, be stable and be slower than
  // light. Each is scaled to be of order 1 far away.
  T margin;
};

// The circular orbit at r, from the metric and its derivatives there (docs/kerr-test.md).
template <class T> Geodesic<T> geodesicOf(const Metric<Jet<T>>& g, const T& r) {
  using std::sqrt;
  const T zero(0.0);
  const T discriminant = g.tp.byR * g.tp.byR - g.tt.byR * g.pp.byR;
  if (!(discriminant > 0.0)) return {zero, zero, zero, discriminant * r};
  const T orbital = -g.tt.byR / (g.tp.byR + sqrt(discriminant));
  // At a fixed Ω, g_tt + 2Ω g_tφ + Ω² g_φφ is −(dτ/dt)².
  const Jet<T> omega{orbital};
  const Jet<T> along = g.tt + omega * (2 * g.tp + omega * g.pp);
  const T determinant = g.tt.value * g.pp.value - g.tp.value * g.tp.value;
  Geodesic<T> orbit{orbital, (discriminant * along.value / determinant - along.byRR) / g.rr.value,
                    -along.byU / g.hh.value, -along.value};
  const T square = r * r;
  const T cube = square * r;
  for (const T& margin : {T(discriminant * r), T(orbital * square), T(orbit.radialSquared * cube),
                          T(orbit.verticalSquared * cube)}) {
    if (margin < orbit.margin) orbit.margin = margin;
  }
  return orbit;
}

// The radius at which an orbit's margin first fails, on the way in from beyond `start`.
double outermostFailure(const Function& margin, double horizon, double start);

} // namespace precess
