// This folder samples the posterior of one or more sources, and finds its evidence, by adaptive
// importance sampling. docs/posterior.md gives the method.
//
// This header has what is sampled: the sources' data, their priors, and the columns of a draw.
#pragma once

#include "likelihood/chi_square.hpp"

#include <span>

namespace precess::posterior {

// It is flat between its ends, or flat in the logarithm.
struct Prior {
  double low = 0, high = 0;
  bool isLog = false;
  bool followsSpin = false; // its range does, and these ends are the widest

  [[nodiscard]] bool holds(double value) const { return value >= low && value <= high; }
  [[nodiscard]] double density(double value) const;
  [[nodiscard]] double quantile(double share) const;
  [[nodiscard]] double shareBelow(double value) const;
};

// The logarithm of a split normal's height at its peak.
double lnPeakOf(const Measurement& measured);

// One quantity of a draw.
struct Column {
  Quantity quantity;
  int source = -1; // a metric's parameter belongs to none
  int row = 0;     // of a radius
};

class Target {
public:
  // Every source must have the same kind of forward model, and the same deformations.
  explicit Target(std::vector<FitData> given);

  // Gives the same data and ranges under Kerr.
  [[nodiscard]] Target underKerr() const;

  // Kerr is nothing to compare with if it is the model itself, or cannot explain one of the inputs.
  [[nodiscard]] bool canCompareWithKerr() const;

  [[nodiscard]] const FitData& dataOf(const Column& column) const {
    return sources[std::max(column.source, 0)];
  }
  [[nodiscard]] Prior priorOf(const Column& column) const;

  // Gives the deformations' ends at which all these spins are allowed.
  [[nodiscard]] std::array<Parameters, 2> rangesAt(std::span<const double> spins) const;

  // A deformation's prior is normalised at the sources' spins. A measurement of it is its prior.
  [[nodiscard]] double lnSharedPrior(const Parameters& shared, std::span<const double> spins) const;

  // Gives a source's parameters from the columns of a draw.
  [[nodiscard]] Parameters parametersIn(const double* values, int source) const;

  [[nodiscard]] int sourceCount() const { return static_cast<int>(sources.size()); }
  [[nodiscard]] int sharedCount() const {
    return sources[0].forward().parameterCount() - kDeformation;
  }
  [[nodiscard]] int degreesOfFreedom() const;

  std::vector<FitData> sources; // their ranges are the priors' ends
  // The deformations come first, and then each source's mass, spin and other stated quantities. The
  // radii of sources that have several observations come last, since nothing is stated of them.
  std::vector<Column> columns;
  std::vector<int> massColumns;   // by source, and then the end of the stated columns
  std::vector<int> radiusColumns; // the first of each source

private:
  void layOutColumns();

  std::vector<std::array<bool, 2>> isLog_; // whether a source's mass and radii have such priors
};

// The highest type-C is a row, but no observation of an orbit.
inline int orbitCount(const FitData& data) {
  return static_cast<int>(data.observations.size()) - (data.endsWithHighest ? 1 : 0);
}

} // namespace precess::posterior
