// Everything that `fit` reports, from a plan and the tallies so far.
#pragma once

#include "likelihood/refit.hpp"
#include "report/checks.hpp"
#include "report/curves.hpp"

namespace precess {

struct FitSolutionReport {
  double sign;
  Summary summary;
  double chiSquare;
  int dof;
  double pValue;
  bool poor;        // p < 0.01
  bool weak;        // the data barely fix mass and spin
  bool atSpinLimit; // χ² would fall further beyond |a| = 1
  std::vector<ObservationFit> observations;
  std::vector<std::size_t> outliers;
  std::optional<double> massPull, spinPull;
  std::optional<RadialCurves> curves;
};

struct FitReport {
  std::vector<FitSolutionReport> solutions;
  Favoured favoured;
  std::size_t preferred;
};

// The chance of a χ² at least this large.
double chiSquareTail(double chiSquare, int dof);

FitReport makeReport(const FitPlan& plan, std::vector<Tally> tallies, bool plots);

} // namespace precess
