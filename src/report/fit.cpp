#include "report/fit.hpp"

namespace precess {

bool canBeFitted(const FitData& data) {
  return hasEnoughConstraints(data) || (data.conventions.rangesGiveLimits() && data.hasPair());
}

std::optional<Fitted> fit(const FitData& data, const FitRequest& request) {
  // Below this, 95% intervals hold the truth less than 92% of the time.
  constexpr double kFewDegrees = 10;
  constexpr double kCurveMargin = 1.6; // times the outermost radius
  if (!canBeFitted(data)) return std::nullopt;
  const bool isSampled = data.conventions.hasClosedForms();
  const Fitting fitting(data, request.scatter);
  FitPlan plan = makeFitPlan(fitting.widened, fitting.solutions, isSampled && request.plansDraws);
  FitAssessment assessment = assessFit(fitting, request.shapes);
  for (Answer& answer : assessment.answers) answer.drawsSuffice = answer.drawsSuffice && isSampled;

  std::vector<FitSolution> solutions;
  for (std::size_t i = 0; i < plan.solutions.size(); ++i) {
    const PlannedFit& planned = plan.solutions[i];
    FitSolution& solution = solutions.emplace_back(FitSolution{
        planned.minimum.sign, std::move(assessment.qualities[i]), planned.linear.has_value()});
    if (!isSampled) solution.profiled = estimatesOf(planned.central, assessment, i);
    if (request.shapes == Shapes::None) continue;
    double outermost = 0;
    for (const FittedRadius& radius : fitting.solutions[i].radii)
      outermost = std::max(outermost, radius.value);
    solution.radial = radialCurves(planned.central, kCurveMargin * outermost, data.conventions);
  }

  Given fixed;
  for (const Quantity input : kSourceInputs) {
    if (data.isFixed(input)) fixed[input] = data.given[input];
  }
  Findings findings{topicsOf(data.conventions, {Mass, Spin}, fixed, false), assessment.answers,
                    assessment.leading};
  return Fitted{std::move(plan),           isSampled,
                std::move(assessment),     std::move(solutions),
                std::move(findings),       fitting.qpos.scatter,
                fitting.qpos.broadScatter, fitting.scatterDof() < kFewDegrees,
                fitting.hasKerrScatter};
}

} // namespace precess
