#include "report/solve_assessment.hpp"

#include "likelihood/exact_solutions.hpp"

namespace precess {
namespace {

FitData dataWith(const Problem& problem, const Setup& setup, std::vector<Quantity> quantities) {
  for (const Quantity input : inputsOf(setup)) quantities.push_back(input);
  return dataOf(problem, setup.method, quantities);
}

std::vector<Quantity> spareInputs(const Problem& problem, const Setup& setup) {
  std::vector<Quantity> spare;
  for (const Quantity quantity : {Mass, Spin, TypeCAtIsco, SpinFrequency}) {
    if (problem.given[quantity] && !setup.uses(quantity)) spare.push_back(quantity);
  }
  return spare;
}

// The minima of the problem's χ², with any of its spare inputs.
class Minima {
public:
  Minima(const Plan& plan, const std::vector<Quantity>& spare)
      : data(dataWith(plan.problem, plan.setup, spare)), minima(findMinima(data)) {
    for (const PlannedSolution& solution : plan.solutions) {
      solutions.push_back(bestNear(plan, solution.root));
      if (!spare.empty()) continue;
      solutions.back().chiSquare = 0; // it meets its own inputs, but for rounding
      solutions.back().missesExact = false;
    }
  }

  FitData data;
  std::vector<Minimum> minima;
  std::vector<Minimum> solutions;

private:
  // Finds the best of the solution's direction. If that has several solutions, each keeps to its
  // own side of the radii halfway to its neighbours.
  [[nodiscard]] Minimum bestNear(const Plan& plan, const Root& root) const {
    const double sign = root.branch.sign;
    const FitData own = oneWay(data, sign);
    const double radius = root.values[Radius];
    const Minimum start = startAt(own, sign, parametersOf(root.values), radius);
    Minimum best = start;
    descend(own, best, kForBestFit);
    double inner = 0;
    double outer = HUGE_VAL;
    for (const PlannedSolution& other : plan.solutions) {
      if (&other.root == &root || other.root.branch.sign != sign) continue;
      const double border = std::sqrt(radius * other.root.values[Radius]);
      if (border < radius) inner = std::max(inner, border);
      if (border > radius) outer = std::min(outer, border);
    }
    const auto onSide = [&](const Minimum& minimum) {
      const double at = minimum.radii[0].value;
      return minimum.sign == sign && at > inner && at <= outer;
    };
    if (!onSide(best)) {
      Constraint constraint = constraintFor(own, start, Radius);
      constraint.target = constraint.positionOf(std::clamp(best.radii[0].value, inner, outer));
      constraint.error = 10 * data.exactShare;
      best = start;
      descend(own, best, kForBestFit, {constraint});
    }
    for (const Minimum& minimum : minima) {
      if (onSide(minimum) && minimum.score() < best.score() - kSameChiSquare) best = minimum;
    }
    return best;
  }
};

// A solution that the spare inputs rule out is still shown, by what its own inputs say.
void addRuledOut(Assessment& assessment, const Plan& plan, const Minima& all,
                 const Likelihood& likelihood) {
  std::vector<std::size_t> ruledOut;
  for (std::size_t i = 0; i < all.solutions.size(); ++i) {
    if (all.solutions[i].score() > likelihood.ceiling) ruledOut.push_back(i);
  }
  if (ruledOut.empty()) return;
  const Minima own(plan, {});
  Likelihood alone{own.data, likelihood.quantities, {}, {}, HUGE_VAL, likelihood.shapes};
  for (const std::size_t i : ruledOut) alone.solutions.push_back(own.solutions[i]);
  for (Answer& answer : assess(alone).answers) {
    answer.chiSquare = HUGE_VAL;
    for (std::size_t& index : answer.solutions) {
      index = ruledOut[index];
      answer.chiSquare = std::min(answer.chiSquare, all.solutions[index].score());
    }
    answer.ruledOut = true;
    answer.fromAllInputs = false;
    assessment.answers.push_back(std::move(answer));
  }
}

// A table's rows share a mass and a spin, so the error that those cause is set apart.
RadiusErrors radiusErrorsOf(const FitData& all, const Values& central) {
  const auto errorsWith = [&](const FitData& data) {
    const double radius = central[Radius];
    const auto hasError = [&](Quantity input) { return data.given[input] && !data.isFixed(input); };
    if (finestError(data) == 1 &&
        std::none_of(kSourceInputs.begin(), kSourceInputs.end(), hasError))
      return Measurement{radius};
    const auto [low, high] = radiusInterval(
        data, startAt(data, signOf(central[Spin]), parametersOf(central), radius), 0);
    return Measurement{radius, std::max(high - radius, 0.0), std::max(radius - low, 0.0)};
  };
  FitData own = all;
  for (const Quantity input : kSourceInputs) {
    if (own.given[input]) own.given[input] = Measurement{central[input]};
  }
  FitData shared = all;
  for (auto& qpo : shared.observations.front()) {
    if (qpo) qpo = Measurement{qpo->value};
  }
  return {errorsWith(own), errorsWith(shared)};
}

} // namespace

std::vector<Quantity> quantitiesOf(const Setup& setup) {
  std::vector<Quantity> quantities{Mass, Spin, Radius, TypeCAtIsco};
  for (const Quantity size : {RadiusKm, RadiusInIscos}) {
    if (setup.method == Method::Radius) quantities.push_back(size);
  }
  for (const Quantity qpo : kQpos) {
    if (!setup.uses(qpo) && setup.frame.family != Family::AtIsco) quantities.push_back(qpo);
  }
  return quantities;
}

FitData asTable(const Problem& problem, const Setup& setup) {
  return dataWith(problem, setup, spareInputs(problem, setup));
}

SolveAssessment assessSolve(const Plan& plan, Shapes shapes) {
  const std::vector<Quantity> spare = spareInputs(plan.problem, plan.setup);
  const Minima all(plan, spare);
  const double ceiling = chiSquareAt(kThreeSigmas, degreesOfFreedom(all.data));
  const Likelihood likelihood{
      all.data, quantitiesOf(plan.setup),           all.minima, all.solutions, ceiling,
      shapes,   plan.setup.method == Method::Radius};
  SolveAssessment assessment{
      assess(likelihood), std::vector<std::vector<Check>>(all.solutions.size()), {}};
  addRuledOut(assessment, plan, all, likelihood);
  assessment.kerrTest = testKerr(all.data, all.minima);

  for (const Quantity quantity : spare) {
    const Minima alone = spare.size() == 1 ? all : Minima(plan, {quantity});
    // A type-C below the ISCO's is allowed, and so is a spin faster than a spin limit.
    const bool oneSided =
        quantity == TypeCAtIsco ? !all.data.hasRowOnIsco() : plan.setup.method == Method::SpinLimit;
    for (std::size_t i = 0; i < plan.solutions.size(); ++i) {
      assessment.checks[i].push_back(checkOf(quantity, plan.problem.given[quantity]->value,
                                             plan.solutions[i].root.values[quantity], oneSided,
                                             alone.solutions[i].score()));
    }
  }
  for (Answer& answer : assessment.answers) {
    if (answer.solutions.empty()) answer.misfit = std::sqrt(answer.chiSquare);
    // A limit's draws describe its boundary point, which is no measurement.
    answer.drawsSuffice = answer.drawsSuffice && !isLimit(plan.setup.method);
    const auto fails = [&](std::size_t i) {
      const std::vector<Check>& checks = assessment.checks[i];
      return std::any_of(checks.begin(), checks.end(),
                         [](const Check& check) { return check.verdict == Verdict::RuledOut; });
    };
    if (!answer.solutions.empty() &&
        std::all_of(answer.solutions.begin(), answer.solutions.end(), fails))
      answer.ruledOut = true;
  }
  for (const PlannedSolution& solution : plan.solutions) {
    if (plan.setup.method == Method::Radius) {
      assessment.radiusErrors.push_back(radiusErrorsOf(
          dataOf(plan.problem, plan.setup.method, inputsOf(plan.setup)), solution.root.values));
    }
  }
  rank(assessment, all.data, all.solutions, ceiling);
  return assessment;
}

} // namespace precess
