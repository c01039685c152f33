// A run of `fit`: its errors come from refitting draws of the data. A long table is slow to refit,
// but fixes mass and spin so well that their response is linear, and they are then drawn directly.
#pragma once

#include "likelihood/descend.hpp"
#include "sampling/tally.hpp"

namespace precess {

struct PlannedFit {
  Minimum minimum;
  Values central;
  Layout layout;
  std::optional<Covariance> linear; // the Cholesky factor of the covariance
};

struct FitPlan {
  FitData data;
  std::vector<PlannedFit> solutions;

  [[nodiscard]] bool refits() const;
  // A longer table has fewer draws to a block, so that a block stays short.
  [[nodiscard]] std::uint32_t blockSize() const;
};

FitPlan makeFitPlan(const FitData& data, const std::vector<Minimum>& solutions, bool forSampling);

std::vector<Tally> tallySlice(const FitPlan& plan, Slice slice);

Sample listSlice(const FitPlan& plan, std::size_t solution, Slice slice);

} // namespace precess
