// This folder turns a plan and its tallies into what a user is told: estimates, contours, curves,
// checks against spare inputs, and the reason when there is no solution. It gives numbers and named
// statuses; the words for them are in web/.
//
// This header has what the draws of `solve` say; answers.hpp has what the likelihood says.
#pragma once

#include "report/curves.hpp"
#include "report/summary.hpp"
#include "sampling/plan.hpp"
#include "solver/limits.hpp"

namespace precess {

struct SolutionCurves {
  RadialCurves radial;
  MassSpinCurves massSpin;
  std::optional<RootCurve> root;
};

struct SolutionReport {
  double sign;
  Summary summary;
  std::vector<Range> ranges;
};

// For each solution. They rest on central values alone.
std::vector<SolutionCurves> curvesOf(const Plan& plan);

// With no tallies it reports central values.
std::vector<SolutionReport> makeReport(const Plan& plan, std::vector<Tally> tallies, bool plots);

} // namespace precess
