#pragma once

#include <vector>

namespace precess {

struct Point {
  double x, y;
};

using Path = std::vector<Point>;

} // namespace precess
