#include "sampling/lanes.hpp"

#include "sampling/lane_group.hpp"

namespace precess {
namespace {

using namespace lanes;

[[gnu::noinline, gnu::flatten]] void solveTriplets(const Job& job) {
  const double sign = job.branch.sign;
  const Model model = job.conventions.model;
  const Frame frame = job.setup.frame;
  const Draws* __restrict draws = &job.draws;
  Column* __restrict columns = job.batch.columns.data();
  std::uint64_t* __restrict statuses = job.statuses.data();
  // Two loops: each is one chain of a root and a division, short enough to overlap the next lane's.
  for (int i = 0; i < kBlockSize; ++i) {
    const Orbit orbit = solveTriplet(model.motionsFor(draws->at(i), sign));
    columns[Spin][i] = orbit.drag;
    columns[Radius][i] = orbit.radius;
  }
  for (int i = 0; i < kBlockSize; ++i) {
    const Operands x = draws->at(i);
    const Motions<double> motions = model.motionsFor(x, sign);
    const Orbit orbit{columns[Spin][i], columns[Radius][i], motions.orbital};
    const double spin = orbit.spin();
    columns[Mass][i] = model.beta / orbit.rate();
    columns[Spin][i] = spin;
    const bool physical = (x[0] > 0) & inOrder(Method::Triplet, frame, x) &
                          (model.isDirect || areStable(motions)) & (std::abs(spin) < 1);
    statuses[i] = physical ? kVerified : kDoubtful;
  }
}

template <Method kMethod, Family kFamily> void solveGroups(const Job& job) {
  for (int start = 0; start < kBlockSize; start += kGroup) {
    Group<kMethod, kFamily> group(job, start);
    // Where each QPO is one motion, a highest type-C nearly always asks for more than the near end.
    const bool hasThird = job.setup.operands[2].has_value();
    const bool atEnd = kMethod == Method::Limits && !(hasThird && job.setup.frame.isDirect) &&
                       group.takeNearEnd(hasThird);
    if (!atEnd) {
      group.start(job.guess);
      group.iterate();
    }
    group.store(job, start, atEnd);
  }
}

template <Method kMethod> void solvePairs(Family family, const Job& job) {
  if (family == Family::PeriastronOrbital) {
    solveGroups<kMethod, Family::PeriastronOrbital>(job);
  } else if (family == Family::NodalOrbital) {
    solveGroups<kMethod, Family::NodalOrbital>(job);
  } else {
    solveGroups<kMethod, Family::Oblique>(job);
  }
}

void solveQuickly(const Setup& setup, const Job& job) {
  auto& columns = job.batch.columns;
  switch (setup.method) {
  case Method::Triplet: solveTriplets(job); break;
  case Method::PairMass: solvePairs<Method::PairMass>(setup.frame.family, job); break;
  case Method::PairSpin: solvePairs<Method::PairSpin>(setup.frame.family, job); break;
  case Method::Limits: solvePairs<Method::Limits>(setup.frame.family, job); break;
  case Method::SpinLimit: solveGroups<Method::SpinLimit, Family::AtIsco>(job); break;
  case Method::Radius: solveGroups<Method::Radius, Family::Radial>(job); break;
  case Method::MassLimit:
  case Method::HighestAtIsco: job.statuses.fill(kDoubtful); break;
  }
  for (std::size_t k = 0; k < setup.operands.size(); ++k) {
    if (const auto quantity = setup.operands[k])
      simd::copy<kBlockSize>(job.draws.operands[k].data(), columns[*quantity].data());
  }
}

void settleUnverified(const Setup& setup, const Job& job, int count) {
  Batch& batch = job.batch;
  batch.kept = count;
  batch.rejected = {};
  // Most blocks have no such lane, which is quicker to see two lanes at a time.
  simd::Words doubts{};
#pragma GCC unroll 16
  for (int i = 0; i < kBlockSize; i += 2) doubts |= simd::load<simd::Words>(&job.statuses[i]);
  if ((doubts[0] | doubts[1]) == kVerified) return;
  for (int i = count; i-- > 0;) {
    if (job.statuses[i] == kVerified) continue;
    const std::uint64_t status = job.statuses[i];
    const Outcome outcome = status == kDoubtful
                                ? solveBranch(setup, job.draws.at(i), job.branch, job.conventions)
                                : static_cast<Rejection>(status - 1);
    if (const Root* root = std::get_if<Root>(&outcome)) {
      batch.setRow(i, root->values);
    } else {
      batch.drop(i, *std::get_if<Rejection>(&outcome));
    }
  }
}

void addIsco(Batch& batch, const Model& model) {
  const double beta = model.harmonic * model.beta;
  const IscoTable& table = IscoTable::shared();
  auto& columns = batch.columns;
  const int kept = batch.kept;
#pragma GCC unroll 2
  for (int i = 0; i < kept; ++i) {
    const IscoTable::Entry entry = table.at(columns[Spin][i]);
    columns[Isco][i] = entry.radius;
    columns[TypeCAtIsco][i] = entry.nodal;
  }
  // Apart from the look-ups, which would keep it scalar.
  for (int i = 0; i < kept; ++i)
    columns[TypeCAtIsco][i] = std::abs(columns[TypeCAtIsco][i]) * beta / columns[Mass][i];
}

void addSizes(Batch& batch) {
  auto& columns = batch.columns;
  columns[RadiusKm] = columns[Radius] * columns[Mass] * gravitationalRadiusKm(1);
  columns[RadiusInIscos] = columns[Radius] / columns[Isco];
}

} // namespace

void solveLanes(const Setup& setup, Branch branch, const Guess& guess,
                const Conventions& conventions, const Draws& draws, int count, Batch& batch) {
  Statuses statuses;
  const Job job{setup, branch, conventions, guess, draws, batch, statuses};
  solveQuickly(setup, job);
  settleUnverified(setup, job, count);
  addIsco(batch, conventions.model);
  if (setup.method == Method::Radius) addSizes(batch);
}

} // namespace precess
