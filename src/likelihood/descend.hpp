// From a starting point down to the nearest minimum of χ².
#pragma once

#include "likelihood/bounds.hpp"
#include "likelihood/chi_square.hpp"

namespace precess {

// Each tolerance is the fall in χ² that is no longer worth a step.
inline constexpr double kForBestFit = 1e-11;
inline constexpr double kForErrors = 1e-6;   // a thousandth of σ in the parameters
inline constexpr double kForProfiles = 1e-4; // far below the precision of an interval's ends

// Minima whose χ² differ by less than this are as good as each other.
inline constexpr double kSameChiSquare = 1e-3;

// The search keeps within the bounds. It crosses a = 0 only if the data allow both directions.
void descend(const FitData& data, Minimum& point, double tolerance,
             const Constraints& constraints = {});

// The point with these parameters, or the nearest within the bounds. A radius, if known, is that of
// `row`.
Minimum startAt(const FitData& data, double sign, const Parameters& parameters, double radius = 0,
                std::size_t row = 0);

// The linearised covariance of the parameters. A fixed one has none.
Covariance covarianceAt(const FitData& data, const Minimum& minimum);

} // namespace precess
