// Proposals that come ever closer to the posterior.
#pragma once

#include "posterior/draws.hpp"

namespace precess::posterior {

// Gives a kernel for each minimum of each source's χ², with the covariance there.
Proposals seedProposals(const Target& target);

// Fits proposals to weighted draws. The seeds keep a small share, so that no mode is lost.
Proposals refitProposals(const Target& target, const Proposals& seeds, const Draws& draws);

} // namespace precess::posterior
