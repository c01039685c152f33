// Relations that hold for neutron stars of nearly any equation of state. Ī is I/M³.
#pragma once

#include "numeric/jet.hpp"

namespace precess {

// Ī from the quadrupole: the I–Q relation of Yagi & Yunes 2017, table 1.
inline Dual inertiaOf(const Dual& j, const Dual& q) {
  const Dual y = q > 0.0 && j != 0.0 ? Dual(log(q / (j * j))) : Dual(0);
  Dual sum(4.434e-4);
  for (const double coefficient : {0.01926, 0.03028, 0.5471, 1.393}) sum = sum * y + coefficient;
  return exp(sum);
}

// The radius, in GM/c², of a star with this Ī: the fit of Breu & Rezzolla 2016, solved by Newton's
// method. It rises steadily over all the Ī that the bounds on q allow.
inline Dual surfaceOf(const Dual& inertia) {
  constexpr int kSteps = 6;
  double r = 2 * std::sqrt(inertia.value());
  double slope = 1;
  for (int step = 0; step < kSteps; ++step) {
    slope = 0.8134 + r * (2 * 0.2101 + r * (3 * 3.175e-3 - r * 4 * 2.717e-4));
    r -= (r * (0.8134 + r * (0.2101 + r * (3.175e-3 - r * 2.717e-4))) - inertia.value()) / slope;
  }
  return {r, inertia.derivatives() / slope};
}

} // namespace precess
