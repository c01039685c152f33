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

SolveAssessment assessSolve(const Plan& plan, Shapes shapes);

} // namespace precess
