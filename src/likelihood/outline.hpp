// A confidence region as shapes to draw.
#pragma once

#include "likelihood/confidence_region.hpp"
#include "numeric/point.hpp"

namespace precess {

// The likelihood over its peak, exp(−Δχ²/2), along one quantity. Empty if that is fixed.
Path likelihoodCurve(const ConfidenceRegion& region, Quantity quantity);

// The rings around the region of two quantities that has this confidence.
std::vector<Path> outline(const ConfidenceRegion& region, Quantity x, Quantity y, double share);

} // namespace precess
