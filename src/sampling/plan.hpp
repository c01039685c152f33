// This folder is the paper's Monte-Carlo method: draw the inputs within their errors, solve each
// draw, and count where the answers fall. Draws are not kept. They go into histograms whose bins a
// plan fixes beforehand, so any worker can tally any slice of the draws, in any order, and the
// tallies add up to the same result.
#pragma once

#include "sampling/guess.hpp"
#include "sampling/tally.hpp"

namespace precess {

struct PlannedSolution {
  Root root; // its values include the two at the ISCO
  Guess guess;
  Layout layout;
};

struct Plan {
  Problem problem;
  Setup setup;
  std::vector<PlannedSolution> solutions;
};

// Without `forSampling` the pilot draws are skipped, and the plan holds central values alone.
Plan makePlan(const Problem& problem, const Setup& setup, bool forSampling);

void drawBlock(const Problem& problem, const Setup& setup, std::uint64_t block, Draws& draws);

// One tally for each solution. All solutions see the same draws.
std::vector<Tally> tallySlice(const Plan& plan, Slice slice);

Sample listSlice(const Plan& plan, std::size_t solution, Slice slice);

} // namespace precess
