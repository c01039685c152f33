// The orbits that give one observation exactly, for a forward model that has no closed forms. They
// are the minima at which χ² is zero.
#pragma once

#include "likelihood/data.hpp"
#include "sampling/plan.hpp"

namespace precess {

// Below this χ² of evenly weighted data, every input is met to 1e-7.
inline constexpr double kExactFit = 1e-8;

// Holds the given parameters fixed, and gives every other input the same relative error. The exact
// solutions do not depend on the errors, and errors that are all alike give the easiest search.
FitData evenlyWeighted(FitData data);

// Lists the inputs that a method takes.
std::vector<Quantity> inputsOf(const Setup& setup);

// The plan has central values alone, prograde first and from the inside out. Limits have none.
Plan planByLikelihood(const Problem& problem, const Setup& setup);

} // namespace precess
