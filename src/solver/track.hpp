// This folder works backwards, from exact frequencies to every orbit that shows them.
//
// An orbit has three unknowns: mass, spin and radius. Three QPOs fix them all (triplet.hpp). Two
// QPOs leave a curve of possible orbits, which we call a track. The paper walks along it by trying
// values of the missing QPO until the mass comes out right (its §3 and figures 1 to 3). We walk the
// same curve by a parameter t, chosen so that the orbit at each t has a closed form.
//
// The mass only sets the tempo, so it drops out of the ratio of the two QPOs. That ratio fixes the
// track's `shape`, and one QPO's `frequency` then fixes its masses. With the drag w = a/√r, the
// paper's eqs 4 and 5 read r(1 − Γ) = 6 − 8w + 3w² and r(1 − Δ) = 4w − 3w². So:
//
//   family             the QPOs give      t                   the orbit at t
//   PeriastronOrbital  shape = 1/(1 − Γ)  w                   r from eq. 4
//   NodalOrbital       shape = 1/(1 − Δ)  w                   r from eq. 5
//   NodalPeriastron    shape = their      periastron/orbital  the triplet that this trial
//                      ratio                                  orbital frequency completes
//   NodalAtIsco        a type-C alone     w                   the ISCO, where Γ = 0
//
// A third input (a mass, a spin or the highest type-C) then picks points on the track: see
// equation.hpp. A track can turn back in mass or in spin, so that one value is met twice. It is
// therefore cut at its turn, into a near and a far side, and each side holds at most one solution.
#pragma once

#include "model/problem.hpp"
#include "solver/triplet.hpp"

namespace precess {

// A stretch of t. The near end is where the type-C at the ISCO is lowest: the ISCO itself, or zero
// spin. The far end is towards the fastest spin.
struct Stretch {
  double near, far;
};

// Where a track is cut off for want of a black hole: |a| < 1 excludes 1 itself.
inline constexpr double kSpinEdge = 1 - 1e-13;

struct Track {
  Family family;
  double shape, frequency;

  // The track of two QPOs, slower first. `sign` is the direction of the orbit, which a type-C
  // hides.
  static Track through(Family family, double first, double second, double sign) {
    switch (family) {
    case Family::PeriastronOrbital: return {family, 1 / deficitOf(first / second), second};
    case Family::NodalOrbital: return {family, 1 / deficitOf(sign * first / second), second};
    case Family::NodalPeriastron: return {family, sign * first / second, second};
    case Family::NodalAtIsco: break;
    }
    return {family, 0, sign * first};
  }

  [[nodiscard]] Orbit at(double t) const {
    switch (family) {
    case Family::PeriastronOrbital: return {t, radialTerm(t) * shape, frequency};
    case Family::NodalOrbital: return {t, verticalTerm(t) * shape, frequency};
    case Family::NodalPeriastron: {
      const Orbit scaled = solveTriplet(shape * t, t, 1);
      return {scaled.drag, scaled.radius, frequency / t};
    }
    case Family::NodalAtIsco: break;
    }
    const double radius = radialTerm(t);
    return {t, radius, frequency / precessionShare(verticalTerm(t) / radius)};
  }

  // The t of the ISCO, or of a = 0 for the family that never meets the ISCO.
  [[nodiscard]] double nearEnd() const {
    if (family == Family::NodalOrbital) return solveTriplet(precessionShare(1 / shape), 1, 1).drag;
    return family == Family::NodalPeriastron ? 1 : 0;
  }

  // Whether the orbit at t is on or outside the ISCO. Tracks run on smoothly inside it.
  [[nodiscard]] bool stableAt(double t, const Orbit& orbit) const {
    if (family == Family::NodalPeriastron) return (t > 0) & (t <= 1);
    return family != Family::NodalOrbital || orbit.radius >= radialTerm(t);
  }

  // For NodalOrbital: the ISCO comes well before the turn and at |a| < 1, which is so for 1 − Δ
  // from −5/27 to 2/3. An unstable root is then the branch's only one.
  [[nodiscard]] bool meetsIscoPlainly() const { return (shape < -6) | (shape > 2); }

  // Mass and spin are monotonic along a track, with two exceptions that each turn once. This has
  // the sign of the slope, and is positive on the far side of the turn.
  [[nodiscard]] double turn(Quantity quantity, double t, const Orbit& orbit) const {
    const double w = orbit.drag;
    if (family == Family::NodalOrbital && quantity == Mass) {
      return (3 * w - 2) * (3 * orbit.radius + w) - verticalTerm(w);
    }
    if (family == Family::NodalPeriastron && quantity == Spin) {
      return w / shape * (1 - t) - (1 - w) * (1 - shape * t);
    }
    return -1;
  }

  // A stretch of stable orbits that holds every physical one in the direction of `sign`.
  [[nodiscard]] std::optional<Stretch> stableStretch(double sign) const;

  // The part of it with |a| < 1, which is all of one piece.
  [[nodiscard]] std::optional<Stretch> physicalStretch(double sign) const;

  // The part of a stretch on the near or far side of the turn in `quantity`.
  [[nodiscard]] std::optional<Stretch> side(Stretch whole, Quantity quantity, bool far) const;
};

} // namespace precess
