#include "report/report.hpp"

namespace precess {

std::vector<SolutionCurves> curvesOf(const Plan& plan) {
  std::vector<SolutionCurves> curves;
  for (const PlannedSolution& solution : plan.solutions) {
    const Root& root = solution.root;
    const Values& values = root.values;
    const double outerRadius = std::max(3 * values[Isco], 2 * values[Radius]);
    SolutionCurves& own = curves.emplace_back();
    own.radial = radialCurves(values, outerRadius, plan.problem.conventions);
    // The others follow Kerr's tracks.
    if (!plan.problem.conventions.forward.isKerrParticle()) continue;
    own.massSpin = massSpinCurves(plan.problem, plan.setup, root);
    own.root = rootCurve(plan.problem, plan.setup, root.branch.sign);
  }
  return curves;
}

std::vector<SolutionReport> makeReport(const Plan& plan, std::vector<Tally> tallies, bool plots) {
  tallies.resize(plan.solutions.size());
  std::vector<SolutionReport> reports;
  for (std::size_t i = 0; i < plan.solutions.size(); ++i) {
    const Root& root = plan.solutions[i].root;
    reports.push_back({root.branch.sign,
                       summarise(root.values, plan.solutions[i].layout, tallies[i], plots),
                       allowedRanges(plan.problem, plan.setup, root)});
  }
  return reports;
}

} // namespace precess
