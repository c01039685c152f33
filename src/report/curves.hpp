// The model's curves for the plots, so that no formula is written again in the page.
#pragma once

#include "report/contours.hpp"
#include "solver/careful.hpp"

namespace precess {

// The three QPOs from the innermost orbit outwards.
struct RadialCurves {
  std::vector<double> radius;
  std::array<std::vector<double>, kQpoCount> qpos;
};

RadialCurves radialCurves(const Values& source, double outerRadius, const Conventions& conventions);

// The masses (x) and spins (y) that one pair of QPOs allows, with its 1σ band.
struct Band {
  Pair pair;
  Path centre, outline;
};

struct MassSpinCurves {
  std::vector<Band> bands;
  Path iscoLimit;            // heavier holes cannot reach the highest type-C
  std::vector<Path> allowed; // for limits
};

MassSpinCurves massSpinCurves(const Problem& problem, const Setup& setup, const Root& root);

// The function whose zero is the answer (the paper's figures 1 to 3): the trial value of `y` less
// the given one, against `x` along the track.
struct RootCurve {
  Quantity x, y;
  Path points;
};

std::optional<RootCurve> rootCurve(const Problem& problem, const Setup& setup, double sign);

} // namespace precess
