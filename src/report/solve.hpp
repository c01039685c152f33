// One observation, from its inputs to everything that is said of them but its draws.
#pragma once

#include "report/curves.hpp"
#include "report/diagnosis.hpp"
#include "report/solve_assessment.hpp"
#include "report/summary.hpp"

namespace precess {

struct SolveRequest {
  bool seeksRadius = false; // as in `chooseSetup`
  bool plansDraws = false;
  Shapes shapes = Shapes::None;
  bool trustsDraws = true; // otherwise every interval comes from the likelihood
};

struct Solution {
  double sign;
  std::vector<Check> checks;
  std::optional<RadiusErrors> radiusErrors; // for the method that seeks a radius
  std::vector<Range> ranges = {};           // for a limit
  std::optional<Estimates> profiled = {};   // in place of draws, for a model that has none
  std::optional<RadialCurves> radial = {};
  // The first of these QPOs is predicted above the second, which is unusual.
  std::optional<std::array<Quantity, 2>> unusualOrder = {};
};

struct Solved {
  Plan plan;
  bool isSampled;
  Assessment assessment;
  std::vector<Solution> solutions;
  Findings findings;
  std::vector<Exclusion> exclusions = {};
  std::optional<Diagnosis> diagnosis = {}; // if no orbit gives the central values
  std::optional<RootCurve> root = {};      // the curve that then misses zero
};

// Gives nothing if the inputs are too few.
std::optional<Solved> solve(const Problem& problem, const SolveRequest& request = {});

} // namespace precess
