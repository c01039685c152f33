// A hot inner flow that precesses as one body around a Kerr black hole (Ingram, Done & Fragile
// 2009).
#pragma once

#include "numeric/jet.hpp"

namespace precess {

// With derivatives by the spin and the radius, which are all that Kerr has.
using KerrDual = Eigen::AutoDiffScalar<Eigen::Vector2d>;

struct Flow {
  double innerEdge = 0; // a fixed radius, if any
  double thickness = 0; // h/r, if bending waves set the inner edge
  double slope = 0;     // the surface density falls as r^−slope

  // Never inside the ISCO.
  [[nodiscard]] KerrDual innerRadius(const KerrDual& spin, const KerrDual& isco) const;

  // The nodal rate of its rings, averaged by their angular momentum, in units of β/M.
  [[nodiscard]] KerrDual nodalRate(const KerrDual& spin, const KerrDual& inner,
                                   const KerrDual& outer) const;
};

} // namespace precess
