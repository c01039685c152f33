// The densest regions of a plane that hold given shares of the draws.
#pragma once

#include "sampling/plane.hpp"

#include <vector>

namespace precess {

struct Contour {
  double share;
  std::vector<Path> rings; // closed; a point is inside if it is inside an odd number
};

inline constexpr std::array<double, 2> kContourShares{0.68, 0.95};

std::vector<Contour> traceContours(const PlaneGrid& grid, const PlaneHistogram& histogram);

} // namespace precess
