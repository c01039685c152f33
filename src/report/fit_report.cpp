#include "report/fit_report.hpp"

namespace precess {

std::vector<FitSolutionReport> makeReport(const FitPlan& plan, std::vector<Tally> tallies,
                                          bool plots) {
  tallies.resize(plan.solutions.size());
  std::vector<FitSolutionReport> reports;
  for (std::size_t i = 0; i < tallies.size(); ++i) {
    const Minimum& minimum = plan.solutions[i].minimum;
    const Values values = valuesOf(plan.data, minimum.parameters);
    reports.push_back({minimum.sign,
                       summarise(values, plan.solutions[i].layout, tallies[i], plots),
                       plan.solutions[i].linear.has_value(),
                       {}});
    if (!plots) continue;
    reports.back().curves =
        radialCurves(values, 1.6 * plan.solutions[i].outermost, plan.data.conventions);
  }
  return reports;
}

} // namespace precess
