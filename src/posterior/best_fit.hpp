// The least χ² of all the sources together, within the priors' ranges.
#pragma once

#include "posterior/draws.hpp"

namespace precess::posterior {

// The search starts from the deformations of the draw that fits best.
double leastChiSquare(const Target& target, const Draws& draws);

} // namespace precess::posterior
