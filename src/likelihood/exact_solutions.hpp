// The orbits that give one observation exactly, for a forward model that has no closed forms. They
// are the minima at which χ² is zero.
#pragma once

#include "likelihood/data.hpp"
#include "sampling/plan.hpp"

namespace precess {

// The inputs that a method takes.
std::vector<Quantity> inputsOf(const Setup& setup);

// A plan of central values alone: prograde first, and from the inside out. Limits have none.
Plan planByLikelihood(const Problem& problem, const Setup& setup);

} // namespace precess
