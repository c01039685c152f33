// What the draws of a fit say, from a plan and the tallies so far.
#pragma once

#include "likelihood/refit.hpp"
#include "report/curves.hpp"
#include "report/summary.hpp"

namespace precess {

struct FitSolutionReport {
  double sign;
  Summary summary;
  bool linearised;
  std::optional<RadialCurves> curves;
};

std::vector<FitSolutionReport> makeReport(const FitPlan& plan, std::vector<Tally> tallies,
                                          bool plots);

} // namespace precess
