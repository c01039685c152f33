// Real tables scatter more than their errors say. This finds how much more.
#pragma once

#include "likelihood/minimise.hpp"

namespace precess {

// Below this chance of so large a χ², a fit is poor.
inline constexpr double kPoorFit = 0.01;

// The chance of a χ² at least this large.
double chiSquareTail(double chiSquare, int dof);

// The χ² that has this chance.
double chiSquareAt(double tail, int dof);

// The share of each frequency that, added to its errors, brings the best of the minima to a χ² of
// its degrees of freedom. It is zero unless the fit is poor.
double scatterNeeded(const FitData& data, std::vector<Minimum> minima);

} // namespace precess
