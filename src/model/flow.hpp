// A hot inner flow that precesses as one body around a Kerr black hole (Ingram, Done & Fragile
// 2009). The radius is its outer edge.
#pragma once

#include "model/forward_model.hpp"

namespace precess {

struct FlowShape {
  double innerEdge = 0; // a fixed radius, if any
  double thickness = 0; // h/r, if bending waves set the inner edge
  double slope = 0;     // the surface density falls as r^−slope
};

SharedModel precessingFlow(const FlowShape& shape);

} // namespace precess
