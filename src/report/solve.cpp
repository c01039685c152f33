#include "report/solve.hpp"

#include "likelihood/exact_solutions.hpp"

namespace precess {
namespace {

// An orbit is not refused for the order of QPOs that were not measured, but the user is told.
std::optional<std::array<Quantity, 2>> unusualOrderOf(const Values& values, const Given& given) {
  constexpr double kRounding = 1e-6; // of two frequencies that are equal on the ISCO
  for (const auto& pair : {std::array{TypeC, Lower}, std::array{Lower, Upper}}) {
    const auto [slower, faster] = pair;
    if (!(given[slower] && given[faster]) && values[slower] > values[faster] * (1 + kRounding))
      return pair;
  }
  return std::nullopt;
}

Findings findingsOf(const Solved& solved) {
  const auto& [problem, setup, planned] = solved.plan;
  Given taken;
  for (const Quantity input : inputsOf(setup)) taken[input] = problem.given[input];
  taken[TypeCAtIsco].reset(); // the highest type-C only bounds it
  Findings findings{
      topicsOf(problem.conventions, quantitiesOf(setup), taken, isLimit(setup.method)),
      solved.assessment.answers, solved.assessment.leading, isLimit(setup.method)};
  findings.hasErrors = std::any_of(problem.given.begin(), problem.given.end(),
                                   [](const auto& given) { return given && !given->exact(); });
  for (const Solution& solution : solved.solutions) {
    findings.hasSpareInputs = !solution.checks.empty();
    findings.ranges.push_back(solution.ranges);
  }
  // With no spin given, the limit is that of the fastest. The other direction ends at a = 0.
  const std::optional<Region>& retrograde = solved.assessment.regions[1];
  if (setup.method == Method::MassLimit && !problem.given[Spin] && retrograde &&
      !retrograde->spans[Mass]->ci68.empty())
    findings.massWithoutSpin = retrograde->spans[Mass];
  return findings;
}

// The tracks give the ranges of a limit, and show why there is no solution.
void addFromTracks(Solved& solved, const SolveRequest& request) {
  const auto& [problem, setup, planned] = solved.plan;
  solved.isSampled = setup.isSampled();
  solved.exclusions = minMassExclusions(problem, setup);
  for (std::size_t i = 0; i < planned.size(); ++i)
    solved.solutions[i].ranges = allowedRanges(problem, setup, planned[i].root);
  if (!planned.empty()) return;
  solved.diagnosis = diagnose(problem, setup, request.plansDraws);
  solved.root = rootCurve(problem, setup, problem.conventions.prograde ? 1 : -1);
}

// Without closed forms a limit has no boundary point, though orbits may fit its inputs exactly.
void addFromLikelihood(Solved& solved) {
  const auto& [problem, setup, planned] = solved.plan;
  bool isMet = !planned.empty();
  for (std::size_t i = 0; i < planned.size(); ++i)
    solved.solutions[i].profiled = estimatesOf(planned[i].root.values, solved.assessment, i);
  for (Answer& answer : solved.assessment.answers) {
    if (!isLimit(setup.method) || answer.chiSquare >= kSameChiSquare) continue;
    answer.misfit.reset();
    isMet = true;
  }
  if (!isMet) solved.diagnosis = diagnoseByLikelihood(problem, setup);
}

} // namespace

std::optional<Solved> solve(const Problem& problem, const SolveRequest& request) {
  const std::optional<Setup> setup = chooseSetup(problem, request.seeksRadius);
  if (!setup) return std::nullopt;
  const bool hasClosedForms = problem.conventions.hasClosedForms();
  Plan plan = hasClosedForms ? makePlan(problem, *setup, request.plansDraws)
                             : planByLikelihood(problem, *setup);
  SolveAssessment assessment = assessSolve(plan, request.shapes);
  for (Answer& answer : assessment.answers)
    answer.drawsSuffice = answer.drawsSuffice && hasClosedForms && request.trustsDraws;
  std::vector<Solution> solutions;
  for (std::size_t i = 0; i < plan.solutions.size(); ++i) {
    const auto& [branch, values] = plan.solutions[i].root;
    Solution& solution = solutions.emplace_back(Solution{branch.sign, assessment.checks[i], {}});
    if (setup->method == Method::Radius) solution.radiusErrors = assessment.radiusErrors[i];
    if (!isLimit(setup->method)) solution.unusualOrder = unusualOrderOf(values, problem.given);
    if (request.shapes == Shapes::None) continue;
    solution.radial =
        radialCurves(values, std::max(3 * values[Isco], 2 * values[Radius]), problem.conventions);
  }
  Solved solved{std::move(plan), false, std::move(assessment), std::move(solutions), {}};
  hasClosedForms ? addFromTracks(solved, request) : addFromLikelihood(solved);
  solved.findings = findingsOf(solved);
  return solved;
}

} // namespace precess
