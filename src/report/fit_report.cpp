#include "report/fit_report.hpp"

#include <unsupported/Eigen/SpecialFunctions>

namespace precess {
namespace {

int degreesOfFreedom(const FitData& data) {
  int dof = (data.mass ? 1 : 0) + (data.spin ? 1 : 0) - 2;
  for (const Observation& observation : data.observations) dof += qpoCount(observation) - 1;
  return dof;
}

// Beyond 3σ, and beyond what one in twenty tables of this length would show by chance.
std::vector<std::size_t> outliersAmong(const FitData& data,
                                       const std::vector<ObservationFit>& fits) {
  const double threshold = std::min(0.0027, 0.05 / static_cast<double>(fits.size()));
  std::vector<std::size_t> outliers;
  for (std::size_t i = 0; i < fits.size(); ++i) {
    const int dof = qpoCount(data.observations[i]) - 1;
    if (chiSquareTail(fits[i].chiSquare, dof) < threshold) outliers.push_back(i);
  }
  return outliers;
}

std::optional<double> priorPull(const std::optional<Measurement>& prior, double model) {
  return prior && !prior->exact() ? std::optional(pullOf(*prior, model)) : std::nullopt;
}

FitSolutionReport reportOn(const FitData& data, const PlannedFit& planned, const Tally& tally,
                           bool plots) {
  const Minimum& minimum = planned.minimum;
  const Values values = valuesOf(data, minimum.parameters);
  FitSolutionReport report{};
  report.sign = minimum.sign;
  report.summary = summarise(values, planned.layout, tally, plots);
  report.chiSquare = minimum.profile.chiSquare;
  report.dof = degreesOfFreedom(data);
  report.pValue = chiSquareTail(report.chiSquare, report.dof);
  report.poor = report.pValue < 0.01;
  report.weak = covarianceAt(data, minimum).diagonal().maxCoeff() > 0.25 * 0.25;
  report.atSpinLimit = std::abs(values[Spin]) >= kFastestFitSpin;
  report.observations =
      describeObservations(data, minimum.sign, minimum.parameters, minimum.placements);
  report.outliers = outliersAmong(data, report.observations);
  report.massPull = priorPull(data.mass, values[Mass]);
  report.spinPull = priorPull(data.spin, values[Spin]);
  if (plots) {
    double outermost = 0;
    for (const ObservationFit& fit : report.observations)
      outermost = std::max(outermost, fit.radius);
    report.curves =
        radialCurves(values[Mass], values[Spin], 1.6 * outermost, data.conventions.beta);
  }
  return report;
}

} // namespace

// With no freedom χ² is zero unless a bound holds the fit, and the bound then acts as one degree.
double chiSquareTail(double chiSquare, int dof) {
  if (chiSquare < 1e-8) return 1;
  return Eigen::numext::igammac(std::max(dof, 1) / 2.0, chiSquare / 2);
}

FitReport makeReport(const FitPlan& plan, std::vector<Tally> tallies, bool plots) {
  tallies.resize(plan.solutions.size());
  FitReport report{};
  std::vector<Score> scores;
  for (std::size_t i = 0; i < tallies.size(); ++i) {
    report.solutions.push_back(reportOn(plan.data, plan.solutions[i], tallies[i], plots));
    const FitSolutionReport& solution = report.solutions.back();
    scores.push_back({solution.sign, solution.chiSquare, solution.poor});
  }
  report.favoured = favouredDirection(scores, plan.data.conventions);
  report.preferred = preferredSolution(scores);
  return report;
}

} // namespace precess
