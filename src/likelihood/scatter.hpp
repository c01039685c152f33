// Real tables scatter more than their errors say. This finds how much more, from the QPOs alone: a
// given mass or spin that conflicts with them must show as a conflict, and not as scatter.
#pragma once

#include "likelihood/minima.hpp"
#include "numeric/statistics.hpp"

namespace precess {

// Below this chance of so large a χ², a fit is poor.
inline constexpr double kPoorFit = 0.01;

// Leaves out the source's inputs and the highest type-C. A fixed deformation stays, as part of the
// model.
FitData qposAlone(FitData data);

// A fit with a share of each frequency added to its errors in quadrature. The share is of the
// modelled frequency. A share of the measured one would trust low values more, and bias the mass.
// Broad components scatter far more than QPOs, so they have a share of their own, and no say in
// that of the QPOs.
class ScatterFit {
public:
  // With no `share`, a poor fit gets the scatter that brings χ² down to its degrees of freedom. A
  // fit is poor if its χ² has a chance below `poor`.
  ScatterFit(FitData qpos, std::optional<double> share, double poor = kPoorFit);

  // Adds `share` to the QPOs of other data that begin with the same rows. Their broad components
  // get this fit's own scatter, unless `broadShare` is given.
  [[nodiscard]] FitData widen(FitData data, double share,
                              std::optional<double> broadShare = {}) const;

  FitData given, widened;
  double scatter = 0, broadScatter = 0;
  int qpoDof = 0;              // of the QPOs without the broad components
  std::vector<Minimum> minima; // of the widened data
  bool converged = true;

private:
  void renew(Minimum& best, std::optional<double> share);

  std::vector<ObservationFit> modelled_;
};

struct Widened {
  std::vector<Observation> observations;
  double broadScatter = 0;
};

// Adds this share to the QPOs' errors, and to the broad components' the scatter that they need.
Widened withScatter(const FitData& data, double share);

} // namespace precess
