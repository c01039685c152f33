#include "report/diagnosis.hpp"

#include "numeric/roots.hpp"
#include "sampling/plan.hpp"
#include "solver/limits.hpp"
#include "solver/lone_qpo.hpp"

#include <cfloat>
#include <memory>

namespace precess {
namespace {

bool solvable(const Problem& problem, const Setup& setup, const Operands& operands) {
  Problem exact = problem;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (const auto quantity = setup.operands[i]) exact.given[*quantity] = Measurement{operands[i]};
  }
  const auto roots = solveAll(setup, operands, problem.conventions);
  return std::any_of(roots.begin(), roots.end(),
                     [&](const Root& root) { return reachesMinMass(exact, setup, root); });
}

double workingShare(const Problem& problem, const Setup& setup) {
  constexpr int kBlocks = 20; // good to half a percentage point
  const auto draws = std::make_unique<Draws>();
  int working = 0;
  for (int block = 0; block < kBlocks; ++block) {
    drawBlock(problem, setup, block, *draws);
    for (int i = 0; i < kBlockSize; ++i) working += solvable(problem, setup, draws->at(i)) ? 1 : 0;
  }
  return static_cast<double>(working) / (kBlocks * kBlockSize);
}

Diagnosis tooFast(Quantity quantity, double highest) {
  return {Cause::Overspun, Nearest{quantity, highest, true}, std::nullopt};
}

Cause causeAt(const Track& track, double end) {
  const Rejection obstacle = obstacleAt(track, end);
  if (obstacle == Rejection::Overspun) return Cause::Overspun;
  return obstacle == Rejection::InsideIsco ? Cause::InsideIsco : Cause::OutOfOrder;
}

// Finds the highest type-C that an orbit of the fastest spin can show beside the pair's other QPO.
Diagnosis tooFastForPair(const Model& model, const Setup& setup, const Operands& operands,
                         double sign) {
  const auto ratio = [&](double radius) {
    const auto qpos = model.qposAt(1, sign * kSpinEdge, radius);
    return qpos[TypeC] / qpos[*setup.operands[1]];
  };
  return tooFast(TypeC, operands[1] * ratio(findMaximum(ratio, iscoRadius(sign * kSpinEdge), 1e3)));
}

// Finds the end or turn of a track that comes closest to the third input.
std::optional<Diagnosis> closestOnTracks(const Problem& problem, const Setup& setup,
                                         const Operands& operands) {
  const Quantity target = *setup.operands[2];
  const double wanted = operands[2];
  std::optional<Diagnosis> best;
  for (const double sign : kSigns) {
    if (!problem.conventions.allows(sign) || (target == Spin && sign * wanted < 0)) continue;
    const Track track = trackOf(setup, operands, sign);
    const auto stretch = track.physicalStretch(sign);
    if (!stretch) continue;
    const auto consider = [&](double t, Cause cause) {
      const double value = orbitValues(track.at(t), problem.conventions.model)[target];
      if (best && std::abs(value - wanted) >= std::abs(best->nearest->value - wanted)) return;
      best = {cause, Nearest{target, value, wanted > value}, std::nullopt};
    };
    consider(stretch->near,
             stretch->near == 0 ? Cause::OtherDirection : causeAt(track, stretch->near));
    for (const Stretch side : track.sides(*stretch, targetOf(setup.method)))
      consider(side.far, side.far == stretch->far ? causeAt(track, side.far) : Cause::BeyondTurn);
  }
  return best;
}

Diagnosis explain(const Problem& problem, const Setup& setup) {
  const Operands operands = centralOperands(problem.given, setup);
  const Conventions& conventions = problem.conventions;
  const Model& model = conventions.model;
  const double sign = conventions.prograde ? 1 : -1; // prograde always reaches further
  const auto bare = [](Cause cause) { return Diagnosis{cause, std::nullopt, std::nullopt}; };
  if (const auto excluded = minMassExclusions(problem, setup); !excluded.empty()) {
    const double heaviest = std::max(excluded.front().heaviest, excluded.back().heaviest);
    return {Cause::MinMass, Nearest{Mass, heaviest, true}, std::nullopt};
  }
  if (setup.method == Method::Triplet) {
    const Track track =
        Track::through(Frame::of(model, kPairs.front()), operands[1], operands[2], sign);
    const auto stretch = track.physicalStretch(sign);
    if (!stretch) return bare(Cause::BeyondTurn);
    return {causeAt(track, stretch->far),
            Nearest{TypeC, track.missingQpo(stretch->far, track.at(stretch->far)), true},
            std::nullopt};
  }
  if (setup.method == Method::SpinLimit) {
    const Quantity qpo = setup.frame.pair.first;
    const auto highest = [&](double spin) {
      return highestFrequency(model, qpo, spin) / operands[2];
    };
    const double fastest = findMaximum(highest, conventions.retrograde ? -kSpinEdge : 0,
                                       conventions.prograde ? kSpinEdge : 0);
    if (highest(fastest) > operands[0]) return bare(Cause::OutOfOrder);
    Diagnosis diagnosis = tooFast(*setup.operands[0], highest(fastest));
    if (!isExtremal(fastest))
      diagnosis.cause = fastest == 0 ? Cause::OtherDirection : Cause::BeyondTurn;
    return diagnosis;
  }
  const double spin = setup.uses(Spin) ? problem.given[Spin]->value : 0;
  if (spin != 0 && !conventions.allows(spin)) return bare(Cause::OtherDirection);
  if (setup.method == Method::MassLimit) return bare(Cause::BeyondTurn);
  if (setup.method == Method::Limits) {
    const Track track = trackOf(setup, operands, sign);
    if (const auto stretch = track.physicalStretch(sign)) {
      return tooFast(TypeCAtIsco,
                     withIsco(orbitValues(track.at(stretch->far), model), model)[TypeCAtIsco]);
    }
  } else if (const auto closest = closestOnTracks(problem, setup, operands)) {
    // A radius that gives the QPO, yet is no solution, has the other two out of order.
    const bool isReached = setup.method == Method::Radius && !closest->nearest->atMost;
    return isReached ? bare(Cause::OutOfOrder) : *closest;
  }
  return setup.uses(TypeC) ? tooFastForPair(model, setup, operands, sign) : bare(Cause::BeyondTurn);
}

// Whether the problem, as a user would type it again with one input changed, has a solution.
bool worksWith(Problem problem, const Setup& setup, const Diagnosis& diagnosis, double value) {
  if (diagnosis.cause == Cause::MinMass) {
    problem.minMass = value;
  } else {
    problem.given[diagnosis.nearest->quantity] = Measurement{value};
  }
  return isInOrder(problem.given) &&
         solvable(problem, setup, centralOperands(problem.given, setup));
}

// The first obstacle need not be the last, so the limit moves on to where the problem is solved.
// It is dropped if there is no such place.
std::optional<Nearest> verified(const Problem& problem, const Setup& setup,
                                const Diagnosis& diagnosis) {
  constexpr double kJustInside = 1e-9; // as a share: more than the rounding of the limit
  Nearest nearest = *diagnosis.nearest;
  const double inwards = nearest.atMost ? -1 : 1;
  const auto works = [&](double value) { return worksWith(problem, setup, diagnosis, value); };
  const auto shifted = [&](double by) {
    return nearest.value * std::exp(inwards * signOf(nearest.value) * by);
  };
  if (nearest.value != 0 && !works(shifted(kJustInside))) {
    constexpr double kStep = 0.005;
    constexpr int kMostSteps = 2000; // a factor of 20,000
    int step = 1;
    while (step < kMostSteps && !works(shifted(step * kStep))) ++step;
    if (step == kMostSteps) return std::nullopt;
    nearest.value = *findRoot([&](double value) { return works(value) ? 1 : -1; },
                              shifted(step * kStep), shifted(kJustInside + (step - 1) * kStep));
  }
  for (int figures = nearest.quantity == Spin ? 5 : 4; figures <= 12; ++figures) {
    nearest.works = justInside(nearest, figures);
    if (works(nearest.works)) return nearest;
  }
  return std::nullopt;
}

} // namespace

std::vector<Exclusion> minMassExclusions(const Problem& problem, const Setup& setup) {
  std::vector<Exclusion> exclusions;
  if (setup.method != Method::Limits) return exclusions;
  for (const Root& root :
       solveAll(setup, centralOperands(problem.given, setup), problem.conventions)) {
    if (reachesMinMass(problem, setup, root)) continue;
    exclusions.push_back({root.branch.sign, heaviestAllowed(problem, setup, root)});
  }
  return exclusions;
}

Diagnosis diagnose(const Problem& problem, const Setup& setup, bool sample) {
  Diagnosis diagnosis = explain(problem, setup);
  if (diagnosis.nearest) diagnosis.nearest = verified(problem, setup, diagnosis);
  if (sample && setup.isSampled()) diagnosis.workingShare = workingShare(problem, setup);
  return diagnosis;
}

double justInside(const Nearest& nearest, int figures) {
  constexpr double kPrintMargin =
      1e-3; // of the last digit: it must work once printed and read back
  const double inwards = nearest.atMost ? -1 : 1;
  const double unit =
      std::pow(10, std::floor(std::log10(std::abs(nearest.value) + DBL_MIN)) + 1 - figures);
  return unit * inwards * std::ceil(inwards * nearest.value / unit + kPrintMargin);
}

} // namespace precess
