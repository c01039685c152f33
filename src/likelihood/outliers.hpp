// Which rows of a table disagree with the rest. A mistyped row drags the fit towards itself and
// raises the scatter, so it is judged against a fit that it took no part in.
#pragma once

#include "likelihood/scatter.hpp"

namespace precess {

// `share` is the scatter that was asked for, if any.
std::vector<std::size_t> findOutliers(const ScatterFit& fit, std::optional<double> share);

// The rise in the least χ², near `best`, when one more observation joins the data.
double riseWith(FitData data, Minimum best, const Observation& observation, bool isHighest = false);

} // namespace precess
