#include "solver/careful.hpp"

#include "numeric/roots.hpp"

namespace precess {
namespace {

// The rounding error of a miss, with room to spare: a solution this near an edge is on it.
constexpr double kSlack = 1e-12;

using Place = std::variant<double, Rejection>;

// The first point of the track whose ISCO allows the highest type-C.
Place findBoundary(const Track& track, const Function& miss, const Operands& operands,
                   double sign) {
  const auto stretch = track.physicalStretch(sign);
  if (!stretch) return Rejection::Overspun;
  const double ownTypeC = track.frame.family == Family::PeriastronOrbital ? 0 : operands[0];
  // The miss can leave the ISCO as a square, which would magnify the table's error of 1e-10.
  if (operands[2] <= ownTypeC || miss(stretch->near) >= -1e-10) return stretch->near;
  if (const auto t = findRoot(miss, stretch->near, stretch->far)) return *t;
  return Rejection::Overspun;
}

Place findOnSide(const Track& track, const Function& miss, const std::vector<Stretch>& sides,
                 Stretch side) {
  // Else rounding would pick the direction.
  if (side.near * side.far < 0 && std::abs(miss(0)) <= 2e-15) return 0.0;
  if (const auto t = findRoot(miss, side.near, side.far, kSlack)) return *t;
  // The goal lies beyond whichever end comes closest.
  const double end = std::abs(miss(side.near)) < std::abs(miss(side.far)) ? side.near : side.far;
  if (std::abs(track.at(end).spin()) > kSpinEdge) return Rejection::Overspun;
  return end == sides.front().near || end == sides.back().far ? obstacleAt(track, end)
                                                              : Rejection::NoRoot;
}

// Of the sides that slope as the branch does, the nearest to it.
std::optional<Stretch> sideOf(const Track& track, const std::vector<Stretch>& sides,
                              Quantity target, Branch branch) {
  const auto distance = [&](Stretch side) {
    return std::abs(branch.t - std::clamp(branch.t, std::min(side.near, side.far),
                                          std::max(side.near, side.far)));
  };
  std::optional<Stretch> nearest;
  for (const Stretch side : sides) {
    if (track.risesOn(side, target) == branch.rising &&
        (!nearest || distance(side) < distance(*nearest)))
      nearest = side;
  }
  return nearest;
}

Outcome accept(const Setup& setup, const Operands& operands, Root root) {
  Values& values = root.values;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (const auto quantity = setup.operands[i]) values[*quantity] = operands[i];
  }
  if (!(std::abs(values[Spin]) < 1)) return Rejection::Overspun;
  // The margin is for rounding, where the two high-frequency QPOs meet.
  if (!setup.frame.plain && !isLimit(setup.method) && values[Lower] > values[Upper] * (1 + kSlack))
    return Rejection::OutOfOrder;
  if (setup.dataFixSign() && values[Spin] != 0) root.branch.sign = signOf(values[Spin]);
  return root;
}

// A high-frequency QPO that even the lowest spin allows has its limit there, outside the ISCO.
std::optional<Orbit> orbitAtLowestSpin(const Setup& setup, const Operands& operands,
                                       const Conventions& conventions) {
  if (setup.method != Method::SpinLimit || !setup.dataFixSign()) return std::nullopt;
  const Frame frame = Frame::of(conventions.model, Family::Radial, *setup.operands[0]);
  const Track track =
      Track::through(frame, operands[2], conventions.retrograde ? -kSpinEdge : 0, 1);
  const Equation equation = Equation::reaching(frame, TypeC, operands[0], 1);
  const Stretch stretch = *track.stableStretch(0);
  const auto radius =
      findRoot([&](double t) { return equation.miss(track, t); }, stretch.near, stretch.far);
  return radius ? std::optional(track.at(*radius)) : std::nullopt;
}

} // namespace

std::vector<Stretch> sidesOf(const Setup& setup, const Track& track, double sign) {
  const double way = setup.dataFixSign() ? 0 : sign;
  // Beyond |a| = 1 a track may turn again, and hide a true turn from the search.
  const auto whole = setup.frame.plain ? track.stableStretch(way) : track.physicalStretch(way);
  return whole ? track.sides(*whole, targetOf(setup.method)) : std::vector<Stretch>{};
}

Rejection obstacleAt(const Track& track, double end) {
  const Orbit orbit = track.at(end);
  if (!(std::abs(orbit.spin()) < 1 - 1e-11)) return Rejection::Overspun;
  return orbit.radius < radialTerm(orbit.drag) * (1 + 1e-9) ? Rejection::InsideIsco
                                                            : Rejection::OutOfOrder;
}

Outcome solveBranch(const Setup& setup, const Operands& operands, Branch branch,
                    const Conventions& conventions) {
  const Model& model = conventions.model;
  const auto accepted = [&](const Orbit& orbit) {
    return accept(setup, operands, {branch, orbitValues(orbit, model)});
  };
  if (!allPositive(setup.method, setup.operands[2].has_value(), operands))
    return Rejection::NotPositive;
  if (!inOrder(setup.method, setup.frame.pair, operands)) return Rejection::OutOfOrder;
  if (setup.method == Method::Triplet) {
    const Motions<double> motions = model.motionsFor(operands, branch.sign);
    if (areStable(motions)) return accepted(solveTriplet(motions));
    return motions.periastron > std::abs(motions.orbital) ? Rejection::InsideIsco
                                                          : Rejection::NoRoot;
  }
  if (setup.uses(Spin)) {
    const double spin = operands[setup.method == Method::Radius ? 1 : 2];
    if (std::abs(spin) >= 1) return Rejection::Overspun;
    if (!setup.dataFixSign() && branch.sign * spin <= 0) return Rejection::NoRoot;
  }
  if (const auto orbit = orbitAtLowestSpin(setup, operands, conventions)) return accepted(*orbit);

  const struct {
    Track track;
    Equation equation;
  } on{trackOf(setup, operands, branch.sign), equationOf(setup, operands, branch.sign)};
  const Function miss = [&on](double t) { return on.equation.miss(on.track, t); };
  const Place place = [&]() -> Place {
    if (setup.method == Method::Limits) return findBoundary(on.track, miss, operands, branch.sign);
    const std::vector<Stretch> sides = sidesOf(setup, on.track, branch.sign);
    if (sides.empty()) return setup.dataFixSign() ? Rejection::NoRoot : Rejection::Overspun;
    const auto side = sideOf(on.track, sides, on.equation.target, branch);
    if (side) return findOnSide(on.track, miss, sides, *side);
    // The branch lies wholly past an end.
    const double end =
        std::abs(sides.front().near - branch.t) < std::abs(sides.back().far - branch.t)
            ? sides.front().near
            : sides.back().far;
    return obstacleAt(on.track, end) == Rejection::OutOfOrder && !setup.frame.plain
               ? Rejection::OutOfOrder
               : Rejection::NoRoot;
  }();
  const double* t = std::get_if<double>(&place);
  if (t == nullptr) return *std::get_if<Rejection>(&place);
  branch.t = *t;
  return accepted(on.track.at(*t));
}

std::vector<Root> solveAll(const Setup& setup, const Operands& operands,
                           const Conventions& conventions) {
  std::vector<Root> roots;
  for (const double sign : kSigns) {
    if (!conventions.allows(sign)) continue;
    const Track track = trackOf(setup, operands, sign);
    std::vector<Branch> branches{{sign}};
    if (setup.method != Method::Triplet && !isLimit(setup.method)) {
      branches.clear();
      const Quantity target = targetOf(setup.method);
      for (const Stretch side : sidesOf(setup, track, sign))
        branches.push_back({sign, track.risesOn(side, target), (side.near + side.far) / 2});
    }
    for (const Branch branch : branches) {
      const Outcome outcome = solveBranch(setup, operands, branch, conventions);
      const Root* root = std::get_if<Root>(&outcome);
      if (root == nullptr || root->branch.sign != sign) continue;
      // Rounding parts a double root by about 1e-8. At a = 0 the two directions are one.
      const bool repeats =
          !roots.empty() && (setup.dataFixSign() || roots.back().branch.sign == sign) &&
          std::abs(roots.back().branch.t - root->branch.t) <= 1e-7 * std::abs(root->branch.t);
      if (!repeats) roots.push_back(*root);
    }
  }
  return roots;
}

} // namespace precess
