// The best fits of a table, how good they are, and its likelihood.
#pragma once

#include "report/answers.hpp"

namespace precess {

// A table's minima, once any scatter has been added to its errors.
struct Fitting {
  std::optional<double> share; // the scatter that was asked for
  ScatterFit qpos;             // the fit of the QPOs alone, which sets the scatter
  bool hasKerrScatter = false; // the scatter is what Kerr needs, which a deformation would absorb
  FitData given, widened;      // both have the scatter of any broad components
  std::vector<Minimum> minima;
  std::vector<Minimum> solutions; // the best in each direction, and any other as good

  // With none asked for, a poor fit gets the scatter that it needs.
  Fitting(const FitData& data, std::optional<double> asked);

  // The scatter was measured from this many degrees of freedom. They are infinite if it was not.
  [[nodiscard]] double scatterDof() const;

  // Gives the least χ² near a minimum, with the errors as they were given.
  [[nodiscard]] double chiSquareAsGiven(Minimum minimum) const;

  // Checks the source's inputs and the lone QPOs against the other data, near a minimum.
  [[nodiscard]] std::vector<Check> checks(const Minimum& minimum) const;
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
  std::vector<Quantity> weak; // those of the mass and the spin that the data barely fix
  bool atSpinLimit;           // χ² would fall further beyond |a| = 1
  std::vector<FittedRow> rows;
  std::optional<double> massPull, spinPull;
  std::vector<Check> checks;
};

struct FitAssessment : Assessment {
  std::vector<FitQuality> qualities; // for each solution
};

FitAssessment assessFit(const Fitting& fitting, Shapes shapes);

} // namespace precess
