// This folder turns a plan and its tallies into what a user is told: estimates, contours, curves,
// checks against spare inputs, and the reason when there is no solution. It gives numbers and named
// statuses; the words for them are in web/.
//
// This header has everything that `solve` reports.
#pragma once

#include "report/checks.hpp"
#include "report/curves.hpp"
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
  std::vector<Check> checks;
  std::optional<SolutionCurves> curves;
};

struct Report {
  std::vector<SolutionReport> solutions;
  Favoured favoured;
  std::size_t preferred;
};

// With no tallies it reports central values.
Report makeReport(const Plan& plan, std::vector<Tally> tallies, bool plots);

} // namespace precess
