#include "solver/limits.hpp"

#include "numeric/roots.hpp"
#include "solver/lone_qpo.hpp"

namespace precess {
namespace {

// The track from the boundary point to |a| = 1.
struct Allowed {
  Track track;
  Stretch stretch;
  Model model;
  double highest; // type-C; zero if none was given

  Allowed(const Problem& problem, const Setup& setup, const Root& boundary)
      : track(trackOf(setup, centralOperands(problem.given, setup), boundary.branch.sign)),
        stretch{boundary.branch.t, track.physicalStretch(boundary.branch.sign)->far},
        model(problem.conventions.model), highest(centralOperands(problem.given, setup)[2]) {}

  [[nodiscard]] double at(Quantity quantity, double t) const {
    return orbitValues(track.at(t), model)[quantity];
  }

  // The parts of it that are heavy enough, and whose ISCO allows the highest type-C.
  [[nodiscard]] std::vector<Stretch> stretchesAbove(double minMass) const {
    const auto margin = [&](double t) {
      const Values values = withIsco(orbitValues(track.at(t), model), model);
      const double room = t == stretch.near ? 1 : 1 + kOnTrackEnd - highest / values[TypeCAtIsco];
      return std::min(1 - minMass / values[Mass], highest > 0 ? room : 1);
    };
    std::vector<Stretch> stretches;
    for (const Stretch side : track.sides(stretch, Mass)) {
      for (const auto& [near, far] : findAll(margin, side.near, side.far)) {
        if (stretches.empty() || stretches.back().far != near) stretches.push_back({near, far});
        stretches.back().far = far;
      }
    }
    return stretches;
  }
};

Side sideOf(double boundary, RangeEnd low, RangeEnd high) {
  const double slack = kOnTrackEnd * std::abs(boundary);
  if (boundary <= low.value + slack) return Side::Lower;
  return boundary >= high.value - slack ? Side::Upper : Side::Neither;
}

// `sense` is 1 for the highest value and −1 for the lowest.
RangeEnd extremeOf(const Allowed& allowed, const std::vector<Stretch>& stretches, Quantity quantity,
                   double sense, double minMass) {
  const auto score = [&](double t) { return sense * allowed.at(quantity, t); };
  double best = stretches.front().near;
  for (const Stretch& stretch : stretches) {
    const double t = findMaximum(score, stretch.near, stretch.far);
    if (score(t) > score(best)) best = t;
  }
  const double value = allowed.at(quantity, best);
  const double spin = allowed.at(Spin, best);
  if (isExtremal(spin)) {
    return {quantity == Spin ? signOf(spin) : value, SetBy::MaximalSpin};
  }
  if (best != allowed.stretch.near &&
      std::abs(allowed.at(Mass, best) / minMass - 1) < kOnTrackEnd) {
    return {quantity == Mass ? minMass : value, SetBy::MinMass};
  }
  return {value, SetBy::Data};
}

// Any faster spin is allowed, and puts the same QPO at a radius of its own. A high-frequency QPO
// allows any higher spin, whichever way the boundary turns.
std::vector<Range> spinLimitRanges(const Setup& setup, const Root& root,
                                   const Conventions& conventions) {
  const Values& boundary = root.values;
  const Quantity qpo = setup.frame.pair.first;
  const double sign = setup.dataFixSign() ? 1 : root.branch.sign;
  const auto radiiAt = [&](double spin) {
    return radiiOf(conventions.model, qpo, boundary[qpo], boundary[Mass],
                   std::clamp(spin, -kSpinEdge, kSpinEdge));
  };
  // Under some models a QPO slows again, or loses its order, before the fastest spin.
  const double fastest =
      findFirst(
          [&](double spin) { return spin != boundary[Spin] && radiiAt(spin).empty() ? -1 : 1; },
          conventions.allows(sign) ? sign : 0, boundary[Spin])
          .value_or(boundary[Spin]);
  const auto setterOf = [](double spin) {
    return isExtremal(spin) ? SetBy::MaximalSpin : SetBy::Data;
  };
  const auto radiusEnd = [&](double sense) {
    const auto radiusAt = [&](double spin) {
      const std::vector<double> radii = radiiAt(spin);
      return radii.empty() ? boundary[Radius] : sense > 0 ? radii.back() : radii.front();
    };
    const double spin =
        findMaximum([&](double a) { return sense * radiusAt(a); }, boundary[Spin], fastest);
    return RangeEnd{radiusAt(spin), setterOf(spin)};
  };
  const RangeEnd mass{boundary[Mass], SetBy::Data};
  const RangeEnd least{boundary[Spin], setterOf(boundary[Spin])};
  const RangeEnd most{fastest, setterOf(fastest)};
  const RangeEnd inner = radiusEnd(-1);
  const RangeEnd outer = radiusEnd(1);
  return {{Mass, mass, mass, Side::Neither},
          sign > 0 ? Range{Spin, least, most, Side::Lower} : Range{Spin, most, least, Side::Upper},
          {Radius, inner, outer, sideOf(boundary[Radius], inner, outer)}};
}

} // namespace

double heaviestAllowed(const Problem& problem, const Setup& setup, const Root& boundary) {
  const Allowed allowed(problem, setup, boundary);
  return extremeOf(allowed, allowed.stretchesAbove(0), Mass, 1, 0).value;
}

bool reachesMinMass(const Problem& problem, const Setup& setup, const Root& root) {
  return setup.method != Method::Limits || !allowedStretches(problem, setup, root).empty();
}

std::vector<Stretch> allowedStretches(const Problem& problem, const Setup& setup,
                                      const Root& boundary) {
  return Allowed(problem, setup, boundary).stretchesAbove(problem.minMass);
}

std::vector<Range> allowedRanges(const Problem& problem, const Setup& setup, const Root& boundary) {
  if (setup.method == Method::SpinLimit) {
    return spinLimitRanges(setup, boundary, problem.conventions);
  }
  if (setup.method != Method::Limits) return {};
  const Allowed allowed(problem, setup, boundary);
  const auto stretches = allowedStretches(problem, setup, boundary);
  std::vector<Range> ranges;
  for (const Quantity quantity : {Mass, Spin, Radius, setup.frame.pair.missing}) {
    const RangeEnd low = extremeOf(allowed, stretches, quantity, -1, problem.minMass);
    const RangeEnd high = extremeOf(allowed, stretches, quantity, 1, problem.minMass);
    ranges.push_back({quantity, low, high, sideOf(boundary.values[quantity], low, high)});
  }
  return ranges;
}

} // namespace precess
