// Which motion each QPO is. Every model reads the type-C as a multiple of the nodal frequency, and
// the two high-frequency QPOs as sums of the orbital, vertical and radial ones. So a model is a
// 3 × 3 matrix, and its inverse turns QPOs back into the motions that the paper's formulas take.
#pragma once

#include "model/kerr.hpp"
#include "model/quantities.hpp"
#include "model/readings.hpp"

namespace precess {

using Weights = Motions<double>;

template <class T> T weighted(const Weights& weights, const Motions<T>& motions) {
  return weights.nodal * motions.nodal + weights.periastron * motions.periastron +
         weights.orbital * motions.orbital;
}

inline Weights combined(const Weights& a, double x, const Weights& b, double y, const Weights& c,
                        double z) {
  return {a.nodal * x + b.nodal * y + c.nodal * z,
          a.periastron * x + b.periastron * y + c.periastron * z,
          a.orbital * x + b.orbital * y + c.orbital * z};
}

struct Model {
  double beta = kBetaIau2015; // as observed, and so over 1 + z
  double harmonic = 1;
  bool isDirect = true;                                                   // each QPO is one motion
  std::array<Weights, kQpoCount> rows{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}; // each QPO, in motions
  std::array<Weights, kQpoCount> columns = rows; // the motions, per Hz of each QPO

  static Model of(const Reading& reading, double beta = kBetaIau2015, double harmonic = 1,
                  double redshift = 0);

  // A QPO has no sign, so the nodal frequency is multiplied by that of the direction.
  template <class T>
  [[nodiscard]] std::array<T, kQpoCount> qposOf(const Motions<T>& motions, double sign) const {
    if (isDirect) return {sign * harmonic * motions.nodal, motions.periastron, motions.orbital};
    return {sign * harmonic * motions.nodal, weighted(rows[Lower], motions),
            weighted(rows[Upper], motions)};
  }

  [[nodiscard]] std::array<double, kQpoCount> qposAt(double mass, double spin,
                                                     double radius) const {
    return qposOf(motionsOf(beta / mass, spin, radius), signOf(spin));
  }

  [[nodiscard]] Motions<double> motionsFor(const std::array<double, kQpoCount>& qpos,
                                           double sign) const {
    if (isDirect) return {sign * columns[TypeC].nodal * qpos[TypeC], qpos[Lower], qpos[Upper]};
    return combined(columns[TypeC], sign * qpos[TypeC], columns[Lower], qpos[Lower], columns[Upper],
                    qpos[Upper]);
  }
};

// The QPOs, mass, spin and radius of an orbit.
inline Values orbitValues(const Orbit& orbit, const Model& model) {
  const auto qpos = model.qposOf(orbit.motions(), signOf(orbit.drag));
  return {qpos[TypeC],  qpos[Lower], qpos[Upper], model.beta / orbit.rate(),
          orbit.spin(), 0,           orbit.radius};
}

// The two quantities at the ISCO cost cube roots, and so are added apart.
inline Values withIsco(Values values, const Model& model) {
  values[Isco] = iscoRadius(values[Spin]);
  values[TypeCAtIsco] =
      model.harmonic * std::abs(iscoNodal(values[Spin])) * model.beta / values[Mass];
  values[Radius] = std::max(values[Radius], values[Isco]); // rounding, for an orbit on the ISCO
  return values;
}

inline Values withSizes(Values values) {
  values[RadiusKm] = values[Radius] * gravitationalRadiusKm(values[Mass]);
  values[RadiusInIscos] = values[Radius] / values[Isco];
  return values;
}

} // namespace precess
