// From a starting point down to the nearest minimum of χ².
#pragma once

#include "likelihood/chi_square.hpp"

namespace precess {

// Tolerances: the fall in χ² that is no longer worth a step.
inline constexpr double kForBestFit = 1e-11;
inline constexpr double kForErrors = 1e-6; // a thousandth of σ in the parameters

// Within the bounds on mass and spin. It crosses a = 0 only if the data allow both directions.
void descend(const FitData& data, Minimum& point, double tolerance, const Leashes& leashes = {});

// The point with this mass and spin, or the nearest within the bounds. A radius, if known, is that
// of `row`.
Minimum startAt(const FitData& data, double sign, double mass, double spin, double radius = 0,
                std::size_t row = 0);

// The linearised covariance of (ln M, a). A fixed parameter has none.
Eigen::Matrix2d covarianceAt(const FitData& data, const Minimum& minimum);

} // namespace precess
