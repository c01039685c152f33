// Finding the least χ² over mass and spin.
#pragma once

#include "likelihood/chi_square.hpp"

namespace precess {

struct Minimum {
  double sign = 1;
  Parameters parameters = Parameters::Zero();
  std::vector<Placement> placements;
  Profile profile;
};

// Levenberg–Marquardt from `minimum` to the nearest minimum, until χ² can fall by less than
// `tolerance`.
void descend(const FitData& data, Minimum& minimum, double tolerance);

// With no starting guess: the best minimum in each allowed direction, and any other as good.
std::vector<Minimum> findMinima(const FitData& data);

// The linearised covariance of (ln M, a). A fixed parameter has none.
Eigen::Matrix2d covarianceAt(const FitData& data, const Minimum& minimum);

} // namespace precess
