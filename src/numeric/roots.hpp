// This folder holds mathematics that knows nothing of black holes: searches, least squares, random
// numbers and exact sums. Each gives the same bits on every machine.
//
// This header has the bracketed searches in one variable. They always end.
#pragma once

#include <functional>
#include <optional>

namespace precess {

using Function = std::function<double(double)>;

// The root between a and b, to the last bits. With no change of sign, an end where |f| is within
// `slack` counts as the root: rounding must not lose a solution that lies exactly on an edge.
std::optional<double> findRoot(const Function& f, double a, double b, double slack = 0);

// Where f is greatest between a and b, ends included, for an f with at most one turning point.
double findMaximum(const Function& f, double a, double b);

// The point a share of the way from a to b; in the logarithm if they have one sign.
double between(double a, double b, double share);

} // namespace precess
