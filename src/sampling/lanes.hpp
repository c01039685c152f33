// The fast solver: a block of draws at a time, in loops that compile to SIMD.
#pragma once

#include "sampling/guess.hpp"

namespace precess {

// Solves the first `count` draws on one branch. A lane that does not end on a verified physical
// root goes to the careful solver, so the two agree on what is kept and on why the rest is not.
void solveLanes(const Setup& setup, Branch branch, const Guess& guess,
                const Conventions& conventions, const Draws& draws, int count, Batch& batch);

} // namespace precess
