// A stationary, axisymmetric spacetime other than Kerr's, and the circular orbits that follow from
// its metric. Each one is a file of spacetimes/. Units are G = c = M = 1.
#pragma once

#include "model/kerr.hpp"
#include "numeric/jet.hpp"

#include <string_view>

namespace precess {

// The components tt, tφ, φφ, rr and θθ.
template <class T> struct Metric { T tt, tp, pp, rr, hh; };

// What a metric depends on. `u` is cos²θ.
template <class T> struct MetricArguments { T spin, deformation, r, u; };

// The deformations that one spin allows. Each end must rise or fall steadily with the spin's size.
struct DeformationRange {
  Dual low, high;
};

struct Spacetime {
  // `metric` and `range` are static functions of the `Definition`, beside its constants.
  template <class Definition> static constexpr Spacetime of() {
    return {Definition::kName,
            Definition::kFastestSpin,
            Definition::kIsStar,
            &Definition::range,
            &Definition::horizon,
            &Definition::template metric<Jet<double>>,
            &Definition::template metric<Jet<Dual>>};
  }

  // Null for "kerr", which has closed forms.
  static const Spacetime* named(std::string_view name);

  // In units of β/M. The nodal rate has a sign, which need not be the spin's.
  [[nodiscard]] Motions<Dual> motionsAt(const Dual& spin, const Dual& deformation,
                                        const Dual& radius) const;

  // Where stable orbits first end, on the way in from far away.
  [[nodiscard]] Dual isco(const Dual& spin, const Dual& deformation) const;

  std::string_view name;
  double fastestSpin;
  bool isStar;
  DeformationRange (*range)(const Dual& spin);
  double (*horizon)(double spin, double deformation);
  Metric<Jet<double>> (*metric)(const MetricArguments<Jet<double>>&);
  Metric<Jet<Dual>> (*metricWithSlopes)(const MetricArguments<Jet<Dual>>&);
};

// No deformation is sought beyond this size, where a spacetime sets no bound of its own.
inline constexpr double kLargestDeformation = 1000;

// Short of 1, where the slope of Kerr's ISCO is infinite.
inline constexpr double kFastestFitSpin = 1 - 1e-7;

} // namespace precess
