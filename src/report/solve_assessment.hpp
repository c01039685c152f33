// The likelihood of one observation, set beside its central solutions.
#pragma once

#include "report/answers.hpp"
#include "report/checks.hpp"
#include "sampling/plan.hpp"

namespace precess {

// The radius with its 68% interval, from the QPO's error alone and from those of the mass and spin.
struct RadiusErrors {
  Measurement own, shared;
};

struct SolveAssessment : Assessment {
  std::vector<std::vector<Check>> checks; // for each solution
  std::vector<RadiusErrors> radiusErrors; // likewise, for the method that seeks it
};

// Lists what the method solves for, besides the forward model's own quantities.
std::vector<Quantity> quantitiesOf(const Setup& setup);

// Gives the observation, with its spare inputs, as a table of one row.
FitData asTable(const Problem& problem, const Setup& setup);

SolveAssessment assessSolve(const Plan& plan, Shapes shapes);

} // namespace precess
