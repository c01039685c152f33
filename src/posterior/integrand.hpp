// One source's likelihood, with each observation's radius integrated out over its prior.
#pragma once

#include "numeric/random.hpp"
#include "posterior/target.hpp"

namespace precess::posterior {

struct Integral {
  double lnLikelihood = 0;
  double chiSquare = 0; // roughly, at the best radii
};

class Integrand {
public:
  Integrand(const Target& target, int source);

  // The likelihood is an unbiased estimate. A radius for each observation is drawn from its
  // posterior at these parameters.
  Integral at(const Parameters& parameters, RandomStream& random, std::span<double> radii) const;

private:
  FitData data_; // it has no range of radii, since the prior takes its place
  Prior radii_;
  int points_;        // of each integral
  double lnPeak_ = 0; // of all the measurements' densities
};

} // namespace precess::posterior
