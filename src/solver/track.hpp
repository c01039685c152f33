// This folder works backwards, from exact frequencies to every orbit that shows them.
//
// An orbit has three unknowns: mass, spin and radius. Three QPOs fix them all (triplet.hpp). Two
// inputs leave a curve of possible orbits, which we call a track. The paper walks along it by
// trying values of the missing QPO until the mass comes out right (its §3 and figures 1 to 3), and
// so do we, under any model. Each trial t completes a triplet, whose motions lie on a straight
// line.
//
// The mass only sets the tempo, so it drops out of the ratio of the two QPOs. That ratio fixes the
// track's `shape`, and one QPO's `frequency` then fixes its masses. Where the line holds one
// precession at a fixed share of the orbital frequency, the drag w = a/√r is a quicker t: the
// paper's eqs 4 and 5 read r(1 − Γ) = 6 − 8w + 3w² and r(1 − Δ) = 4w − 3w².
//
//   family             what is given          t                 the orbit at t
//   Oblique            shape = first/second   missing/second    that of the triplet
//   PeriastronOrbital  shape = 1/(1 − Γ)      w                 r from eq. 4
//   NodalOrbital       shape = 1/(1 − Δ)      w                 r from eq. 5
//   AtIsco             one QPO                w                 the ISCO, where Γ = 0
//   Radial             a mass, and shape = a  r                 the forward model
//
// A third input then picks points on the track: see equation.hpp. A track can turn back in that
// quantity, so that one value is met again. It is therefore cut at its turns, into sides that each
// hold at most one solution.
#pragma once

#include "model/problem.hpp"
#include "solver/triplet.hpp"

#include <vector>

namespace precess {

// A stretch of t. The near end is towards the ISCO, or zero spin. The far end is towards the
// fastest spin.
struct Stretch {
  double near, far;
};

// Where a track is cut off for want of a black hole: |a| < 1 excludes 1 itself.
inline constexpr double kSpinEdge = 1 - 1e-13;

// How near, as a share, a search for the end of a track comes to it.
inline constexpr double kOnTrackEnd = 1e-9;

inline bool isExtremal(double spin) { return !(std::abs(spin) < 1 - 100 * (1 - kSpinEdge)); }

// A drag that stands in for zero, where that would give 0/0.
inline constexpr double kNextToZero = 1e-60;

struct Track {
  Frame frame;
  double shape, frequency;

  // The track of two operands. `sign` is the direction of the orbit, which a type-C hides.
  static Track through(const Frame& frame, double first, double second, double sign) {
    const double signedFirst = frame.pair.first == TypeC ? sign * first : first;
    switch (frame.family) {
    case Family::Oblique: return {frame, signedFirst / second, second};
    case Family::PeriastronOrbital: return {frame, 1 / deficitOf(first / second), second};
    case Family::NodalOrbital:
      return {frame, 1 / deficitOf(sign * frame.first.nodal * first / second), second};
    case Family::AtIsco: return {frame, 0, signedFirst};
    case Family::Radial: break;
    }
    return {frame, second, frame.beta / first};
  }

  // For Oblique, in units of `frequency`.
  [[nodiscard]] Motions<double> motionsFor(double t) const {
    return combined(frame.first, shape, frame.second, 1, frame.missing, t);
  }

  [[nodiscard, gnu::always_inline]] Orbit at(double t) const {
    switch (frame.family) {
    case Family::Oblique: {
      const Orbit scaled = solveTriplet(motionsFor(t));
      return {scaled.drag, scaled.radius, frequency * scaled.orbital};
    }
    case Family::PeriastronOrbital: return {t, radialTerm(t) * shape, frequency};
    case Family::NodalOrbital: return {t, verticalTerm(t) * shape, frequency};
    case Family::AtIsco: {
      const double radius = radialTerm(t);
      return {t, radius,
              frequency /
                  weighted<double>(frame.row, {precessionShare(verticalTerm(t) / radius), 1, 1})};
    }
    case Family::Radial: break;
    }
    const double drag = shape / std::sqrt(t);
    return {drag, t, frequency / periodAt(drag, t)};
  }

  // For Oblique: the values of t that keep lower ≤ upper, as (low, high).
  [[nodiscard]] std::pair<double, double> orderedRange() const {
    if (frame.pair.missing == TypeC) return {-HUGE_VAL, HUGE_VAL};
    return frame.pair.missing == Upper ? std::pair{1.0, HUGE_VAL} : std::pair{0.0, 1.0};
  }

  // For the families of two QPOs.
  [[nodiscard]] double missingQpo(double t, const Orbit& orbit) const {
    if (frame.family == Family::Oblique) return std::abs(t) * frequency;
    const Motions<double> motions = orbit.motions();
    return frame.family == Family::NodalOrbital ? motions.periastron
                                                : frame.harmonic * std::abs(motions.nodal);
  }

  // Whether the orbit at t is on or outside the ISCO. Tracks run on smoothly inside it.
  [[nodiscard]] bool stableAt(double t, const Orbit& orbit) const {
    if (frame.family == Family::Oblique) return areStable(motionsFor(t));
    const bool canSink = frame.family == Family::NodalOrbital || frame.family == Family::Radial;
    return !canSink || (orbit.radius >= radialTerm(orbit.drag)) & (orbit.drag < kGreatestDrag);
  }

  // For NodalOrbital: the ISCO comes well before the turn and at |a| < 1, which is so for 1 − Δ
  // from −5/27 to 2/3. An unstable root is then the branch's only one.
  [[nodiscard]] bool meetsIscoEarly() const { return (shape < -6) | (shape > 2); }

  // Where each QPO is one motion, only two quantities turn, and each once.
  [[nodiscard]] bool mayTurn(Quantity quantity) const {
    if (!frame.isDirect) return quantity != TypeCAtIsco; // whose turns are scanned for instead
    return (frame.family == Family::NodalOrbital && quantity == Mass) ||
           (frame.family == Family::Oblique && quantity == Spin);
  }

  // Next to a = 1 a QPO can turn twice, close to the ISCO.
  [[nodiscard]] bool mayTurnTwice() const {
    return frame.family == Family::Radial && !frame.isDirect && shape > 0.995;
  }

  // A number with the sign of the quantity's slope, and about its size in logarithms. It is asked
  // only of a quantity that may turn.
  [[nodiscard, gnu::always_inline]] double slope(Quantity quantity, double t,
                                                 const Orbit& orbit) const {
    const double w = orbit.drag;
    const double r = orbit.radius;
    if (frame.family == Family::NodalOrbital) return (3 * w - 2) * (3 * r + w) - verticalTerm(w);
    if (frame.family == Family::Radial) {
      constexpr double kNudge = 1e-7;
      return (std::abs(weighted(frame.row, at(t + kNudge * t).motions())) -
              std::abs(weighted(frame.row, orbit.motions()))) /
             (kNudge * orbit.orbital);
    }
    // Eqs 4 and 5, differentiated along the line. Their determinant is 12(1 − w)(2 − w)/r.
    const Motions<double> m = motionsFor(t);
    const Weights& d = frame.missing;
    const double perOrbital = 1 / m.orbital;
    const double x = m.nodal * perOrbital;
    const double y = m.periastron * perOrbital;
    const double radial = (1 - y) * (d.periastron - y * d.orbital);
    const double vertical = (1 - x) * (d.nodal - x * d.orbital);
    const double scale = r * perOrbital / (6 * (1 - w) * (2 - w));
    const double dw = scale * (radialTerm(w) * vertical - verticalTerm(w) * radial);
    const double dLogR = scale * ((6 * w - 8) * vertical - (4 - 6 * w) * radial);
    const double change = quantity == Spin
                              ? (dw + w * dLogR / 2) / (std::abs(w) + kNextToZero)
                              : -d.orbital * perOrbital - dLogR / 2 - (r * dLogR + dw) / (r + w);
    return change * (1 + std::abs(t));
  }

  // A stretch of stable orbits that holds every physical one in the direction of `sign`. For a
  // track whose data fix the sign, 0 asks for both directions.
  [[nodiscard]] std::optional<Stretch> stableStretch(double sign) const;

  // The part of it with |a| < 1, which is all of one piece.
  [[nodiscard]] std::optional<Stretch> physicalStretch(double sign) const;

  // The t that lies a share of the way along a stretch, by a measure that spreads its turns evenly.
  [[nodiscard]] double along(Stretch stretch, double share) const;

  // A stretch, cut where `quantity` turns. The near side comes first.
  [[nodiscard]] std::vector<Stretch> sides(Stretch whole, Quantity quantity) const;

  // Which of two neighbouring sides this is.
  [[nodiscard]] bool risesOn(Stretch side, Quantity quantity) const;
};

} // namespace precess
