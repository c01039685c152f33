#include "report/diagnosis.hpp"

#include "numeric/roots.hpp"
#include "sampling/plan.hpp"
#include "solver/limits.hpp"

#include <memory>
#include <tuple>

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

// The highest type-C that a counter-rotating orbit can show beside the pair's other QPO.
Diagnosis tooFastForRetrograde(const Setup& setup, const Operands& operands) {
  const auto ratio = [&](double radius) {
    const auto qpos = qposOf(motionsOf(1.0, -1.0, radius), -1);
    return qpos[kNodalQpo] / qpos[*setup.operands[1]];
  };
  return tooFast(kNodalQpo, operands[1] * ratio(findMaximum(ratio, iscoRadius(-1), 1e3)));
}

// The end or turn of a track whose mass or spin is closest to the one given.
std::optional<Diagnosis> closestOnTracks(const Problem& problem, const Setup& setup,
                                         const Operands& operands) {
  const Quantity target = targetOf(setup.method);
  const double wanted = operands[2];
  std::optional<Diagnosis> best;
  for (const double sign : kSigns) {
    if (!problem.conventions.allows(sign) || (target == Spin && sign * wanted < 0)) continue;
    const Track track = trackOf(setup, operands, sign);
    const auto stretch = track.physicalStretch(sign);
    if (!stretch) continue;
    const auto consider = [&](double t, Cause cause) {
      const Values values = orbitValues(track.at(t), problem.conventions.beta);
      const double value = values[target];
      if (best && std::abs(value - wanted) >= std::abs(best->nearest->value - wanted)) return;
      if (std::abs(values[Spin]) > 1 - 1e-11) cause = Cause::Overspun;
      best = {cause, Nearest{target, value, wanted > value}, std::nullopt};
    };
    consider(stretch->near, setup.dataFixSign() ? Cause::OtherDirection : Cause::InsideIsco);
    consider(stretch->far, Cause::Overspun);
    if (const auto side = track.side(*stretch, target, true))
      consider(side->near, Cause::BeyondTurn);
  }
  return best;
}

Diagnosis explain(const Problem& problem, const Setup& setup) {
  const Operands operands = centralOperands(problem.given, setup);
  const double beta = problem.conventions.beta;
  const double sign = problem.conventions.prograde ? 1 : -1; // prograde always reaches further
  if (const auto excluded = minMassExclusions(problem, setup); !excluded.empty()) {
    const double heaviest = std::max(excluded.front().heaviest, excluded.back().heaviest);
    return {Cause::MinMass, Nearest{Mass, heaviest, true}, std::nullopt};
  }
  if (setup.method == Method::Triplet) {
    const Track track = Track::through(Family::PeriastronOrbital, operands[1], operands[2], sign);
    return tooFast(kNodalQpo, sign * track.at(track.physicalStretch(sign)->far).motions().nodal);
  }
  if (setup.method == Method::SpinLimit) {
    return tooFast(*setup.operands[0], sign * iscoNodal(sign * kSpinEdge) * beta / operands[2]);
  }
  if (setup.method == Method::Limits) {
    const Track track = trackOf(setup, operands, sign);
    if (const auto stretch = track.physicalStretch(sign)) {
      const Values fastest = withIsco(orbitValues(track.at(stretch->far), beta), beta);
      return tooFast(TypeCAtIsco, fastest[TypeCAtIsco]);
    }
  } else if (setup.method == Method::PairSpin && operands[2] != 0 &&
             !problem.conventions.allows(operands[2])) {
    return {Cause::OtherDirection, std::nullopt, std::nullopt};
  } else if (const auto closest = closestOnTracks(problem, setup, operands)) {
    return *closest;
  }
  return tooFastForRetrograde(setup, operands);
}

// Whether the problem, as a user would type it again with one input changed, has a solution.
bool worksWith(Problem problem, const Setup& setup, const Diagnosis& diagnosis, double value) {
  if (diagnosis.cause == Cause::MinMass) {
    problem.minMass = value;
  } else {
    problem.given[diagnosis.nearest->quantity] = Measurement{value};
  }
  const auto& [typeC, highest] = std::tie(problem.given[TypeC], problem.given[TypeCAtIsco]);
  if (typeC && highest && highest->value < typeC->value) return false;
  return solvable(problem, setup, centralOperands(problem.given, setup));
}

// The first obstacle need not be the last, so the limit moves on to where the problem is solved.
// It is dropped if there is no such place.
std::optional<Nearest> verified(const Problem& problem, const Setup& setup,
                                const Diagnosis& diagnosis) {
  Nearest nearest = *diagnosis.nearest;
  const double inwards = nearest.atMost ? -1 : 1;
  const auto works = [&](double value) { return worksWith(problem, setup, diagnosis, value); };
  const auto shifted = [&](double by) {
    return nearest.value * std::exp(inwards * signOf(nearest.value) * by);
  };
  if (nearest.value != 0 && !works(shifted(1e-9))) {
    constexpr double kStep = 0.005;
    constexpr int kMostSteps = 2000; // a factor of 20,000
    int step = 1;
    while (step < kMostSteps && !works(shifted(step * kStep))) ++step;
    if (step == kMostSteps) return std::nullopt;
    nearest.value = *findRoot([&](double value) { return works(value) ? 1 : -1; },
                              shifted(step * kStep), shifted(1e-9 + (step - 1) * kStep));
  }
  for (int figures = nearest.quantity == Spin ? 5 : 4; figures <= 12; ++figures) {
    const double unit =
        std::pow(10, std::floor(std::log10(std::abs(nearest.value) + 1e-300)) + 1 - figures);
    // A hair inside, so that the number still works once it has been printed and read back.
    nearest.works = unit * inwards * std::ceil(inwards * nearest.value / unit + 1e-3);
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
  if (sample) diagnosis.workingShare = workingShare(problem, setup);
  return diagnosis;
}

} // namespace precess
