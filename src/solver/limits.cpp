#include "solver/limits.hpp"

#include "numeric/roots.hpp"

namespace precess {
namespace {

// The track from the boundary point to |a| = 1.
struct Allowed {
  Track track;
  Stretch stretch;
  Model model;

  Allowed(const Problem& problem, const Setup& setup, const Root& boundary)
      : track(trackOf(setup, centralOperands(problem.given, setup), boundary.branch.sign)),
        stretch{boundary.branch.t, track.physicalStretch(boundary.branch.sign)->far},
        model(problem.conventions.model) {}

  [[nodiscard]] double at(Quantity quantity, double t) const {
    return orbitValues(track.at(t), model)[quantity];
  }
};

Side sideOf(double boundary, RangeEnd low, RangeEnd high) {
  const double slack = 1e-9 * std::abs(boundary);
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
  if (std::abs(spin) > 1 - 1e-11) {
    return {quantity == Spin ? signOf(spin) : value, SetBy::MaximalSpin};
  }
  if (best != allowed.stretch.near && std::abs(allowed.at(Mass, best) / minMass - 1) < 1e-11) {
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
  const double fastest = conventions.allows(sign) ? sign : 0;
  const auto radiusAt = [&](double spin) {
    const auto excess = [&](double radius) {
      return conventions.model.qposAt(boundary[Mass], spin, radius)[qpo] - boundary[qpo];
    };
    return findRoot(excess, iscoRadius(spin), 1e30).value_or(iscoRadius(spin));
  };
  const auto setterOf = [](double spin) {
    return std::abs(spin) > 1 - 1e-11 ? SetBy::MaximalSpin : SetBy::Data;
  };
  const auto radiusEnd = [&](double sense) {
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
  return std::max(allowed.at(Mass, allowed.stretch.near), allowed.at(Mass, allowed.stretch.far));
}

bool reachesMinMass(const Problem& problem, const Setup& setup, const Root& root) {
  return setup.method != Method::Limits || heaviestAllowed(problem, setup, root) >= problem.minMass;
}

std::vector<Stretch> allowedStretches(const Problem& problem, const Setup& setup,
                                      const Root& boundary) {
  const Allowed allowed(problem, setup, boundary);
  const auto excess = [&](double t) { return allowed.at(Mass, t) - problem.minMass; };
  std::vector<Stretch> stretches;
  for (Stretch side : allowed.track.sides(allowed.stretch, Mass)) {
    if (excess(side.near) < 0 && excess(side.far) < 0) continue;
    if (const auto cut = findRoot(excess, side.near, side.far)) {
      if (excess(side.near) < 0) side.near = *cut;
      if (excess(side.far) < 0) side.far = *cut;
    }
    if (!stretches.empty() && stretches.back().far == side.near) {
      stretches.back().far = side.far;
    } else {
      stretches.push_back(side);
    }
  }
  return stretches;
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
