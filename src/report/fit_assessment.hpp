// The best fits of a table, how good they are, and its likelihood.
#pragma once

#include "report/answers.hpp"
#include "report/checks.hpp"

namespace precess {

// A table's minima, once any scatter has been added to its errors.
struct Fitting {
  std::optional<double> share; // the scatter that was asked for
  ScatterFit qpos;             // the fit of the QPOs alone, which sets the scatter
  FitData given, widened;
  std::vector<Minimum> minima;
  std::vector<Minimum> solutions; // the best in each direction, and any other as good

  // With none asked for, a poor fit gets the scatter that it needs.
  Fitting(const FitData& data, std::optional<double> asked);
};

struct FittedRow {
  ObservationFit fit;
  double plus, minus; // the radius's errors
  bool outlier;
};

// χ² and p are for the errors as given. The rest is for the widened ones.
struct FitQuality {
  double chiSquare;
  int dof;
  double pValue;
  bool poor;
  bool weak;        // the data barely fix mass and spin
  bool atSpinLimit; // χ² would fall further beyond |a| = 1
  std::vector<FittedRow> rows;
  std::optional<double> massPull, spinPull;
  std::vector<Check> checks;
};

struct FitAssessment : Assessment {
  std::vector<FitQuality> qualities; // for each solution
};

FitAssessment assessFit(const Fitting& fitting, Shapes shapes);

} // namespace precess
