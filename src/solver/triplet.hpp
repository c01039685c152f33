// The closed form for three QPOs (Ingram & Motta 2014, §2).
#pragma once

#include "model/kerr.hpp"

namespace precess {

// Eq. 5 over eq. 4 is a quadratic in the drag alone. Its root is taken in a form that, unlike eq.
// 6, does not cancel at small spin, and is arranged to divide only once.
//
// Those equations are squared, so 17.3, 584, 441 Hz would pass for 17.3, 298, 441 Hz. Callers must
// see that the motions `areStable`.
inline Orbit solveTriplet(const Motions<double>& motions) {
  const auto [nodal, periastron, orbital] = motions;
  // 1 − Δ, 1 − Γ and their difference, each times orbital².
  const double vertical = nodal * (2 * orbital - nodal);
  const double radial = periastron * (2 * orbital - periastron);
  const double difference = (periastron - nodal) * (2 * orbital - periastron - nodal);
  const double denominator =
      4 * vertical + 2 * radial + std::sqrt(2 * difference * (2 * radial + vertical));
  const double reciprocal = 1 / (denominator * radial);
  const double drag = 6 * vertical * radial * reciprocal;
  return {drag, radialTerm(drag) * (orbital * orbital * denominator * reciprocal), orbital};
}

inline bool areStable(const Motions<double>& m) {
  constexpr double kRounding = 1e-15; // of a model's matrix, on the ISCO
  return (m.nodal < m.periastron) & (m.periastron > 0) &
         (m.periastron <= m.orbital * (1 + kRounding));
}

} // namespace precess
