// A run of `fit`: its errors come from refitting draws of the data.
#pragma once

#include "likelihood/minimise.hpp"
#include "sampling/tally.hpp"

namespace precess {

struct PlannedFit {
  Minimum minimum;
  Layout layout;
};

struct FitPlan {
  FitData data;
  std::vector<PlannedFit> solutions;

  // Fewer draws to a block for longer tables, so that a block stays short.
  [[nodiscard]] std::uint32_t blockSize() const;
};

// Constraints on mass and spin: the QPOs beyond one in each observation, and a mass or spin.
// Repeats of one pair count once towards the two that a fit needs.
bool hasEnoughConstraints(const FitData& data);

FitPlan makeFitPlan(const FitData& data, bool forSampling);

Values valuesOf(const FitData& data, const Parameters& parameters);

std::vector<Tally> tallySlice(const FitPlan& plan, Slice slice);

Sample listSlice(const FitPlan& plan, std::size_t solution, Slice slice);

} // namespace precess
