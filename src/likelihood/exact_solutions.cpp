#include "likelihood/exact_solutions.hpp"

#include "likelihood/minima.hpp"

namespace precess {
namespace {

// Each minimum has its best radius alone, but a lone QPO that turns is met at several.
void addOtherRadii(const FitData& data, std::vector<Minimum>& minima) {
  const Minimum first = minima.front();
  const double innermost = valuesOf(data, first.parameters)[InnerRadius];
  for (const double factor : {1.01, 1.2, 1.5, 2.0, 3.0, 6.0, 30.0})
    minima.push_back(startAt(data, first.sign, first.parameters, factor * innermost));
}

} // namespace

FitData evenlyWeighted(FitData data) {
  constexpr double kShare = 1e-3;
  const auto weigh = [](std::optional<Measurement>& measured, double share) {
    if (measured) measured->plus = measured->minus = share * measured->value;
  };
  for (Observation& observation : data.observations) {
    for (auto& qpo : observation) weigh(qpo, kShare);
  }
  for (const Quantity input : kSourceInputs)
    weigh(data.given[input], isParameter(input) ? 0 : kShare);
  return data;
}

std::vector<Quantity> inputsOf(const Setup& setup) {
  std::vector<Quantity> inputs;
  for (std::size_t q = 0; q < kQuantityCount; ++q) {
    if (setup.uses(static_cast<Quantity>(q))) inputs.push_back(static_cast<Quantity>(q));
  }
  return inputs;
}

Plan planByLikelihood(const Problem& problem, const Setup& setup) {
  constexpr double kSameOrbit = 1e-4; // in the parameters, and as a share of the radius
  Plan plan{problem, setup, {}};
  if (isLimit(setup.method)) return plan;
  const FitData data = evenlyWeighted(dataOf(problem, setup.method, inputsOf(setup)));
  std::vector<Minimum> minima = findMinima(data);
  if (setup.method == Method::Radius && !minima.empty()) addOtherRadii(data, minima);
  for (const Minimum& minimum : minima) {
    Values values = valuesOf(data, minimum, 0);
    const auto repeats = [&](const PlannedSolution& other) {
      return (parametersOf(other.root.values) - minimum.parameters).norm() < kSameOrbit &&
             std::abs(other.root.values[Radius] / values[Radius] - 1) < kSameOrbit;
    };
    if (!(minimum.score() < kExactFit) ||
        std::any_of(plan.solutions.begin(), plan.solutions.end(), repeats))
      continue;
    for (const Quantity input : inputsOf(setup)) values[input] = problem.given[input]->value;
    const auto follows = [&](const PlannedSolution& other) {
      return std::pair(-other.root.branch.sign, other.root.values[Radius]) >
             std::pair(-minimum.sign, values[Radius]);
    };
    PlannedSolution solution{};
    solution.root.branch.sign = minimum.sign;
    solution.root.values = values;
    plan.solutions.insert(std::find_if(plan.solutions.begin(), plan.solutions.end(), follows),
                          solution);
  }
  return plan;
}

} // namespace precess
