// The forward model over many orbits at once.
#pragma once

#include "model/problem.hpp"

namespace precess {

// A single value in any of these stands for all the orbits.
struct OrbitInputs {
  std::vector<std::vector<double>> parameters;
  std::vector<double> radii;
};

// The sizes are NaN where the model has no such source. The frequencies are in Hz, and are also
// NaN where no orbit is stable.
struct Orbits {
  std::vector<double> typeC, lower, upper, nodal, radialEpicyclic, verticalEpicyclic;
  std::vector<double> isco, innerRadius, horizon, kmPerRadius;
  bool lacksHorizon = false; // some source does
};

Orbits orbitsOf(const Conventions& conventions, const OrbitInputs& inputs, std::size_t count);

} // namespace precess
