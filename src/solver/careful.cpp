#include "solver/careful.hpp"

#include "numeric/roots.hpp"
#include "solver/lone_qpo.hpp"

namespace precess {
namespace {

// The rounding error of a miss, with room to spare: a solution this near an edge is on it.
constexpr double kSlack = 1e-12;

constexpr double kDoubleRoot = 1e-7; // rounding parts one by about a tenth of this
constexpr double kZeroMiss = 2e-15;  // the rounding alone

using Place = std::variant<double, Rejection>;

// The first point of the track whose ISCO allows the highest type-C.
Place findBoundary(const Track& track, const Function& miss, const Operands& operands,
                   double sign) {
  const auto stretch = track.physicalStretch(sign);
  if (!stretch) return Rejection::Overspun;
  const double ownTypeC = track.frame.pair.missing == TypeC ? 0 : operands[0];
  // The miss can leave the ISCO as a square, which would magnify the table's error.
  if (operands[2] <= ownTypeC || miss(stretch->near) >= -IscoTable::kAccuracy) return stretch->near;
  if (const auto t = findFirst(miss, stretch->near, stretch->far)) return *t;
  return Rejection::Overspun;
}

Place findOnSide(const Track& track, const Function& miss, const std::vector<Stretch>& sides,
                 Stretch side) {
  // Else rounding would pick the direction.
  if (side.near * side.far < 0 && std::abs(miss(0)) <= kZeroMiss) return 0.0;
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
  if (!setup.frame.isDirect && !isLimit(setup.method) &&
      values[Lower] > values[Upper] * (1 + kSlack))
    return Rejection::OutOfOrder;
  if (setup.dataFixSign() && values[Spin] != 0) root.branch.sign = signOf(values[Spin]);
  return root;
}

} // namespace

std::vector<Stretch> sidesOf(const Setup& setup, const Track& track, double sign) {
  const double way = setup.dataFixSign() ? 0 : sign;
  // Beyond |a| = 1 a track may turn again, and hide a true turn from the search.
  const auto whole = setup.frame.isDirect ? track.stableStretch(way) : track.physicalStretch(way);
  return whole ? track.sides(*whole, targetOf(setup.method)) : std::vector<Stretch>{};
}

Rejection obstacleAt(const Track& track, double end) {
  const Orbit orbit = track.at(end);
  if (isExtremal(orbit.spin())) return Rejection::Overspun;
  return orbit.radius < radialTerm(orbit.drag) * (1 + kOnTrackEnd) ? Rejection::InsideIsco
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
  if (!inOrder(setup.method, setup.frame, operands)) return Rejection::OutOfOrder;
  if (setup.method == Method::Triplet) {
    const Motions<double> motions = model.motionsFor(operands, branch.sign);
    if (areStable(motions)) return accepted(solveTriplet(motions));
    return motions.periastron > std::abs(motions.orbital) ? Rejection::InsideIsco
                                                          : Rejection::NoRoot;
  }
  if (setup.uses(Spin)) {
    const double spin = operands[setup.operands[1] == Spin ? 1 : 2];
    if (std::abs(spin) >= 1) return Rejection::Overspun;
    if (!setup.dataFixSign() && branch.sign * spin <= 0) return Rejection::NoRoot;
  }
  if (setup.limitsByHighQpo()) {
    const auto boundary = loneQpoBoundary(setup, operands, conventions);
    const Orbit* orbit = std::get_if<Orbit>(&boundary);
    if (orbit == nullptr) return *std::get_if<Rejection>(&boundary);
    branch.t = orbit->drag;
    return accepted(*orbit);
  }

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
    return obstacleAt(on.track, end) == Rejection::OutOfOrder && !setup.frame.isDirect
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
      // At a = 0 the two directions are one.
      const bool repeats = !roots.empty() &&
                           (setup.dataFixSign() || roots.back().branch.sign == sign) &&
                           std::abs(roots.back().branch.t - root->branch.t) <=
                               kDoubleRoot * std::abs(root->branch.t);
      if (!repeats) roots.push_back(*root);
    }
  }
  return roots;
}

} // namespace precess
