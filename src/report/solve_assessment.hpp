// The likelihood of one observation, set beside its central solutions.
#pragma once

#include "report/answers.hpp"
#include "report/checks.hpp"
#include "sampling/plan.hpp"

namespace precess {

struct SolveAssessment : Assessment {
  std::vector<std::vector<Check>> checks; // for each solution
};

SolveAssessment assessSolve(const Plan& plan, Shapes shapes);

} // namespace precess
