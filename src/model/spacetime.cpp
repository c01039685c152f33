#include "model/spacetime.hpp"

#include "model/all_spacetimes.hpp"
#include "numeric/roots.hpp"

#include <array>
#include <utility>

namespace precess {
namespace {

constexpr auto kSpacetimes = std::apply(
    [](auto... each) { return std::array{Spacetime::of<decltype(each)>()...}; }, AllSpacetimes{});

// A circular orbit in the equator.
template <class T> struct Geodesic {
  T orbital, radialSquared, verticalSquared;
  // The least of what must be positive for it to exist, be stable and be slower than light. Each is
  // scaled to be of order 1 far away.
  T margin;
};

template <class T>
Geodesic<T> geodesicAt(Metric<Jet<T>> (*metric)(const MetricArguments<Jet<T>>&), const T& spin,
                       const T& deformation, const T& r) {
  using std::sqrt;
  const T zero(0.0);
  const T one(1.0);
  const Metric<Jet<T>> g = metric({{spin}, {deformation}, {r, one}, {zero, zero, zero, one}});
  const T discriminant = g.tp.byR * g.tp.byR - g.tt.byR * g.pp.byR;
  if (!(discriminant > 0.0)) return {zero, zero, zero, discriminant * r};
  const T orbital = -g.tt.byR / (g.tp.byR + sqrt(discriminant));
  // g_tt + 2Ω g_tφ + Ω² g_φφ at a fixed Ω, which is −(dτ/dt)².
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

// Steps inwards until the margin fails. A dip between two steps may hide a narrow unstable band.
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

} // namespace

const Spacetime* Spacetime::named(std::string_view name) {
  for (const Spacetime& spacetime : kSpacetimes) {
    if (spacetime.name == name) return &spacetime;
  }
  return nullptr;
}

Motions<Dual> Spacetime::motionsAt(const Dual& spin, const Dual& deformation,
                                   const Dual& radius) const {
  constexpr double kRounding = 1e-14; // of the orbital rate: what is left of no precession
  const Geodesic<Dual> orbit = geodesicAt(metricWithSlopes, spin, deformation, radius);
  const auto root = [](const Dual& square) { return square > 0.0 ? Dual(sqrt(square)) : Dual(0); };
  Dual nodal = orbit.orbital - root(orbit.verticalSquared);
  if (std::abs(nodal.value()) < kRounding * orbit.orbital.value()) nodal.value() = 0;
  return {nodal, orbit.orbital - root(orbit.radialSquared), orbit.orbital};
}

Dual Spacetime::isco(const Dual& spin, const Dual& deformation) const {
  constexpr double kBeyondKerr = 12; // Kerr's ISCO is at most 9
  const double a = spin.value();
  const double d = deformation.value();
  const double radius =
      outermostFailure([&](double r) { return geodesicAt(metric, a, d, r).margin; }, horizon(a, d),
                       kBeyondKerr + 3 * std::sqrt(std::abs(d)));
  // The margin stays zero as the spin and the deformation move, which gives the ISCO's slopes.
  const Eigen::Vector3d byRadius = Eigen::Vector3d::UnitZ();
  const Eigen::Vector3d slopes =
      geodesicAt(metricWithSlopes, spin, deformation, Dual(radius, byRadius)).margin.derivatives();
  return {radius, byRadius - slopes / slopes.z()};
}

} // namespace precess
