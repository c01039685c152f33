// This folder says what is measured and how it follows from a black hole: given a mass, a spin and
// a radius, it gives the frequencies. Nothing here solves for anything.
//
// This header has the circular orbits of the Kerr metric (Ingram & Motta 2014, eqs 1 to 5).
// Formulas are written in r and the drag w = a/√r, which makes both epicyclic terms quadratics.
// They are templates so that the fit can differentiate them.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

namespace precess {

inline constexpr double kLightSpeed = 299792458.0; // m/s
inline constexpr double kSolarGm = 1.3271244e20;   // m³/s², IAU 2015 Resolution B3

// β = c³/(2π GM☉) in Hz. The paper prints a value 0.18% too high.
inline constexpr double kBetaIau2015 =
    kLightSpeed * kLightSpeed * kLightSpeed / (2 * std::numbers::pi * kSolarGm);
inline constexpr double kBetaPaper = 3.237e4;

// A fit stops short of |a| = 1, where the slope of the ISCO is infinite.
inline constexpr double kFastestFitSpin = 1 - 1e-7;

// Stable orbits have drags between those of the ISCO at a = −1 and at a = 1.
inline constexpr double kLeastDrag = -1.0 / 3;
inline constexpr double kGreatestDrag = 1.0;

// r(1 − Γ), eq. 4. An orbit is stable where this is at most r.
template <class T> T radialTerm(const T& w) { return 6.0 + w * (3.0 * w - 8.0); }

// r(1 − Δ), eq. 5.
template <class T> T verticalTerm(const T& w) { return w * (4.0 - 3.0 * w); }

// 1 − √(1 − x), free of cancellation at small x. Rounding alone parts x from 1 at the ISCO, and
// the root would magnify that to 1e-8.
template <class T> T precessionShare(const T& x) {
  constexpr double kRounding = 1e-14;
  using std::sqrt;
  const T rest = 1.0 - x;
  const T root = sqrt(rest);
  const T share = x / (1.0 + root);
  return rest < kRounding ? T(1.0) : share;
}

// The inverse of precessionShare.
inline double deficitOf(double share) { return share * (2 - share); }

// Frequencies in Hz. The nodal one has the sign of the spin.
template <class T> struct Motions {
  T nodal, periastron, orbital;

  [[nodiscard]] T radialEpicyclic() const { return orbital - periastron; }
  [[nodiscard]] T verticalEpicyclic() const { return orbital - nodal; }
};

template <class T> Motions<T> motionsAt(const T& drag, const T& radius, const T& orbital) {
  return {orbital * precessionShare<T>(verticalTerm(drag) / radius),
          orbital * precessionShare<T>(radialTerm(drag) / radius), orbital};
}

// r^1.5 + a: the orbital period in units of M/β (eq. 1).
template <class T> T periodAt(const T& drag, const T& radius) {
  using std::sqrt;
  return sqrt(radius) * (radius + drag);
}

// The forward model. `rate` is β/M.
template <class T> Motions<T> motionsOf(double rate, const T& spin, const T& radius) {
  using std::sqrt;
  const T drag = spin / sqrt(radius);
  return motionsAt<T>(drag, radius, rate / periodAt(drag, radius));
}

// An orbit as the inverse problems find it; mass and spin follow.
struct Orbit {
  double drag, radius, orbital;

  [[nodiscard]] double spin() const { return drag * std::sqrt(radius); }
  [[nodiscard]] double rate() const { return orbital * periodAt(drag, radius); }
  [[nodiscard]] Motions<double> motions() const { return motionsAt(drag, radius, orbital); }
};

// Bardeen, Press & Teukolsky 1972, eq. 2.21. Their 3 − Z₁ cancels to nothing below |a| ≈ 1e-8, so
// it is factored as (p + q)(p − q)² with p, q = ∛(1 ± a).
inline double iscoRadius(double spin) {
  const double p = std::cbrt(1 + spin);
  const double q = std::cbrt(1 - spin);
  const double difference = 2 * spin / (p * p + p * q + q * q);
  const double threeLessZ1 = (p + q) * difference * difference;
  const double z1 = 3 - threeLessZ1;
  const double z2 = std::sqrt(3 * spin * spin + z1 * z1);
  return 3 + z2 - std::copysign(std::sqrt(threeLessZ1 * (3 + z1 + 2 * z2)), spin);
}

// d r_ISCO / da, from r² − 6r + 8a√r − 3a² = 0.
inline double iscoSlope(double spin, double isco) {
  const double root = std::sqrt(isco);
  return (6 * spin - 8 * root) / (2 * isco - 6 + 4 * spin / root);
}

// The signed nodal frequency at the ISCO, in units of β/M.
inline double iscoNodal(double spin) { return motionsOf(1.0, spin, iscoRadius(spin)).nodal; }

inline double horizonRadius(double spin) { return 1 + std::sqrt(1 - spin * spin); }

inline double gravitationalRadiusKm(double mass) {
  return mass * kSolarGm / (kLightSpeed * kLightSpeed) / 1000;
}

} // namespace precess
