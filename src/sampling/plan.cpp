#include "sampling/plan.hpp"

#include "numeric/random.hpp"
#include "numeric/sobol.hpp"
#include "sampling/lanes.hpp"
#include "solver/limits.hpp"

#include <memory>

namespace precess {
namespace {

// On the heap: WebAssembly's stack is small.
struct Workspace {
  Draws draws;
  Batch batch;

  void draw(const Plan& plan, std::uint64_t block) {
    drawBlock(plan.problem, plan.setup, block, draws);
  }

  // With errors 1.6 times as wide, a few draws reach where a million will.
  void drawWidened(const Plan& plan, std::uint64_t block) {
    draw(plan, block);
    const Operands centre = centralOperands(plan.problem.given, plan.setup);
    for (std::size_t k = 0; k < centre.size(); ++k) {
      draws.operands[k] = centre[k] + 1.6 * (draws.operands[k] - centre[k]);
    }
  }

  Batch& solve(const Plan& plan, const PlannedSolution& solution, int count) {
    const Conventions& conventions = plan.problem.conventions;
    const Branch branch = solution.root.branch;
    solveLanes(plan.setup, branch, solution.guess, conventions, draws, count, batch);
    // Without a type-C, a draw's spin can take either sign.
    if (plan.setup.dataFixSign() && !conventions.allows(-branch.sign)) {
      for (int i = batch.kept; i-- > 0;) {
        if (batch.columns[Spin][i] * branch.sign < 0) batch.drop(i, Rejection::OtherDirection);
      }
    }
    return batch;
  }
};

// A cut as far out as 4σ escapes 1024 widened draws once in 600 tries, and one so far out moves no
// statistic by 0.001σ.
bool leavesNothingOut(const Plan& plan, const PlannedSolution& solution, Workspace& work) {
  for (std::uint64_t block = 1; block <= 2; ++block) {
    work.drawWidened(plan, kFirstPilotStream + block);
    if (work.solve(plan, solution, kBlockSize).kept < kBlockSize) return false;
  }
  return true;
}

void runPilot(const Plan& plan, PlannedSolution& solution) {
  constexpr std::size_t kWanted = 1000;
  constexpr std::uint64_t kMostBlocks = 32;
  const auto work = std::make_unique<Workspace>();
  work->drawWidened(plan, kFirstPilotStream);
  solution.guess = Guess::around(plan.problem, plan.setup, solution.root, work->draws);
  Sample pilot;
  for (std::uint64_t block = 1; block <= kMostBlocks && pilot.size() < kWanted; ++block) {
    work->draw(plan, kFirstPilotStream + block);
    pilot.add(work->solve(plan, solution, kBlockSize));
  }
  solution.layout = Layout::covering(pilot, solution.root.values);
  if (!leavesNothingOut(plan, solution, *work)) return;
  for (const Quantity qpo : kQpos) {
    if (!plan.setup.uses(qpo)) continue;
    solution.layout.uncut[qpo] = plan.problem.given[qpo];
    solution.layout.axes[qpo].varies = false;
  }
}

} // namespace

Plan makePlan(const Problem& problem, const Setup& setup, bool forSampling) {
  Plan plan{problem, setup, {}};
  const Operands operands = centralOperands(problem.given, setup);
  for (Root root : solveAll(setup, operands, problem.conventions)) {
    if (!reachesMinMass(problem, setup, root)) continue;
    root.values = withIsco(root.values, problem.conventions.model);
    if (setup.method == Method::Radius) root.values = withSizes(root.values);
    PlannedSolution solution{root, {}, {}};
    if (forSampling && setup.isSampled()) runPilot(plan, solution);
    plan.solutions.push_back(solution);
  }
  return plan;
}

void drawBlock(const Problem& problem, const Setup& setup, std::uint64_t block, Draws& draws) {
  // The pilot's points are scrambled otherwise than the run's.
  const std::uint64_t seed = problem.conventions.seed;
  const SobolNormals& normals = SobolNormals::of(block < kFirstPilotStream ? seed : ~seed);
  std::size_t dimension = 0;
  const auto measurements = operandMeasurements(problem.given, setup);
  for (std::size_t k = 0; k < measurements.size(); ++k) {
    const Measurement measurement = measurements[k];
    Column& column = draws.operands[k];
    if (measurement.exact()) {
      column.setConstant(measurement.value);
      continue;
    }
    normals.fill(dimension++, static_cast<std::uint32_t>(block),
                 std::span<double, kBlockSize>(column.data(), kBlockSize));
    if (measurement.plus == measurement.minus) {
      column = measurement.value + column * measurement.plus; // `drawAt` without its select
    } else {
      for (double& z : column) z = measurement.drawAt(z);
    }
  }
}

std::vector<Tally> tallySlice(const Plan& plan, Slice slice) {
  std::vector<Tally> tallies(plan.solutions.size());
  const auto work = std::make_unique<Workspace>();
  forEachBlock(slice, kBlockSize, [&](std::uint32_t block, int count) {
    work->draw(plan, block);
    for (std::size_t i = 0; i < tallies.size(); ++i) {
      tallies[i].add(plan.solutions[i].layout, work->solve(plan, plan.solutions[i], count));
    }
  });
  return tallies;
}

Sample listSlice(const Plan& plan, std::size_t solution, Slice slice) {
  Sample sample;
  const auto work = std::make_unique<Workspace>();
  forEachBlock(slice, kBlockSize, [&](std::uint32_t block, int count) {
    work->draw(plan, block);
    sample.add(work->solve(plan, plan.solutions[solution], count));
  });
  return sample;
}

} // namespace precess
