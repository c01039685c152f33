// This folder holds mathematics that knows nothing of black holes: searches, least squares, random
// numbers and exact sums. Each gives the same bits on every machine.
//
// This header has the bracketed searches in one variable. They always end.
#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace precess {

using Function = std::function<double(double)>;

// The root between a and b, to the last bits. With no change of sign, an end where |f| is within
// `slack` counts as the root: rounding must not lose a solution that lies exactly on an edge.
std::optional<double> findRoot(const Function& f, double a, double b, double slack = 0);

// These three scan f in a few cells, so f may turn, though not twice within one cell.

// Where f is greatest between a and b, ends included.
double findMaximum(const Function& f, double a, double b);

// The first point on the way from a to b at which f is not negative.
std::optional<double> findFirst(const Function& f, double a, double b);

// Every stretch of that way on which f is not negative.
std::vector<std::pair<double, double>> findAll(const Function& f, double a, double b);

// The point a share of the way from a to b; in the logarithm if they have one sign.
double between(double a, double b, double share);

} // namespace precess
