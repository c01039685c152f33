#include "solver/track.hpp"

#include "numeric/roots.hpp"

namespace precess {
namespace {

// (1 − Δ)/(1 − Γ) at the least drag. Anything below it needs a < −1.
constexpr double kLeastRatio = -5.0 / 27;

// Every condition on a triplet is linear in its motions, and so in t.
std::optional<Stretch> obliqueStretch(const Track& track, double sign) {
  const Quantity missing = track.frame.pair.missing;
  double low = track.orderedRange().first;
  double high = track.orderedRange().second;
  if (missing == TypeC && sign != 0) (sign > 0 ? low : high) = 0;
  // With a type-C, |w| exceeds half its share of the other QPO. So a² > 2 beyond this.
  const double share = std::min(std::abs(track.shape) / track.frame.harmonic, 1.0);
  const double slowest = missing == TypeC ? 0 : std::pow(share / 4, 2);
  const std::array<Weights, 4> atLeastZero{
      {{0, -1, 1}, {-1, 1 - kOnTrackEnd, 0}, {1, -kLeastRatio, 0}, {0, 1, -slowest}}};
  for (const Weights& condition : atLeastZero) {
    const double atZero = weighted(condition, track.motionsFor(0));
    const double rise = weighted(condition, track.frame.missing);
    if (rise > 0) low = std::max(low, -atZero / rise);
    if (rise < 0) high = std::min(high, -atZero / rise);
    if (rise == 0 && atZero < 0) return std::nullopt;
  }
  constexpr double kWidest = 1e8; // for a QPO that vanishes at the ISCO, rounding hides the rest
  if (std::isinf(high)) high = kWidest * low;
  if (!(low <= high)) return std::nullopt;
  const auto closeness = [&](double t) {
    const Motions<double> motions = track.motionsFor(t);
    return missing == TypeC ? -std::abs(t) : motions.periastron / motions.orbital;
  };
  return sign == 0 || closeness(low) >= closeness(high) ? Stretch{low, high} : Stretch{high, low};
}

} // namespace

std::optional<Stretch> Track::stableStretch(double sign) const {
  if (frame.family == Family::Oblique) return obliqueStretch(*this, sign);
  if (frame.family == Family::Radial) return Stretch{iscoRadius(shape), 1e30};
  if (sign == 0) return Stretch{kLeastDrag, kGreatestDrag};
  if (frame.family == Family::NodalOrbital && 1 / shape < kLeastRatio) return std::nullopt;
  // The ISCO, or a = 0 for the families that never leave it or never meet it.
  const double near = frame.family == Family::NodalOrbital
                          ? solveTriplet({precessionShare(1 / shape), 1, 1}).drag
                      : frame.family == Family::AtIsco ? sign * kNextToZero
                                                       : 0;
  return Stretch{near, sign > 0 ? kGreatestDrag : kLeastDrag};
}

std::optional<Stretch> Track::physicalStretch(double sign) const {
  const auto stable = stableStretch(sign);
  if (!stable || frame.family == Family::Radial) return stable;
  const auto excess = [this](double t) { return std::abs(at(t).spin()) - kSpinEdge; };
  double slowest = sign == 0 ? std::clamp(0.0, stable->near, stable->far) : stable->near;
  for (const Stretch side : sides(*stable, Spin)) {
    if (excess(side.far) < excess(slowest)) slowest = side.far;
  }
  if (!(excess(slowest) < 0)) return std::nullopt;
  return Stretch{findRoot(excess, stable->near, slowest).value_or(stable->near),
                 findRoot(excess, slowest, stable->far).value_or(stable->far)};
}

double Track::along(Stretch stretch, double share) const {
  // Frequencies turn within a few ISCO radii, at the start of a very long stretch.
  if (frame.family == Family::Radial) return between(stretch.near, stretch.far, std::pow(share, 4));
  if (frame.pair.missing != TypeC || share <= 0 || share >= 1)
    return between(stretch.near, stretch.far, share);
  // A type-C that was not measured may be many times the other QPOs, but little changes out there.
  return std::tan(std::lerp(std::atan(stretch.near), std::atan(stretch.far), share));
}

std::vector<Stretch> Track::sides(Stretch whole, Quantity quantity) const {
  std::vector<Stretch> found{whole};
  if (!mayTurn(quantity)) return found;
  const Function slopeAt = [this, quantity](double t) { return slope(quantity, t, at(t)); };
  // Round trips under every model find no two turns closer than one of these cells.
  const int cells = frame.isDirect ? 1 : mayTurnTwice() ? 64 : 8;
  double from = whole.near;
  double before = slopeAt(from);
  for (int cell = 1; cell <= cells; ++cell) {
    const double to = along(whole, static_cast<double>(cell) / cells);
    const double after = slopeAt(to);
    if (before * after < 0) {
      found.back().far = *findRoot(slopeAt, from, to);
      found.push_back({found.back().far, whole.far});
    }
    from = to;
    if (after != 0) before = after;
  }
  return found;
}

bool Track::risesOn(Stretch side, Quantity quantity) const {
  const double t = along(side, 0.5);
  return mayTurn(quantity) && slope(quantity, t, at(t)) > 0;
}

} // namespace precess
