// Real tables scatter more than their errors say. This finds how much more.
#pragma once

#include "likelihood/minima.hpp"
#include "numeric/statistics.hpp"

namespace precess {

// Below this chance of so large a χ², a fit is poor.
inline constexpr double kPoorFit = 0.01;

// The share of each frequency that, added to its errors, brings the best of the minima to a χ² of
// its degrees of freedom. It is zero unless the fit is poor.
double scatterNeeded(const FitData& data, std::vector<Minimum> minima);

} // namespace precess
