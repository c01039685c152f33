// From a tally to the numbers and shapes that describe its draws.
#pragma once

#include "likelihood/refit.hpp"
#include "report/contours.hpp"
#include "sampling/plan.hpp"

namespace precess {

// p16 and p84 are the 15.87th and 84.13th percentiles; p5 and p95 are one-sided 95% bounds.
struct Estimate {
  double value, mean, sd, p16, median, p84, p5, p95;
};

using Estimates = std::array<Estimate, kQuantityCount>;

// The bins are equal, and their heights are probability per unit.
struct Density {
  Quantity quantity;
  double low, high;
  std::vector<double> heights;
};

struct JointDensity {
  PlaneAxes axes;
  std::vector<Contour> contours;
};

struct Drawn {
  std::array<Estimate, kDrawnCount> estimates;
  double accepted;
  bool conditional; // over 1% of the draws were left out, so their intervals need not hold their
                    // share
  bool sparse;      // too few were kept to give an error to a tenth of itself
  RejectionCounts rejected;
  // These are for the mass, spin and radius where they vary, if plots were asked for.
  std::vector<Density> densities;
  std::vector<JointDensity> planes;
};

// Describes each solution's draws so far. With no tallies it gives the central values.
std::vector<Drawn> describeDraws(const Plan& plan, std::vector<Tally> tallies, bool plots);
std::vector<Drawn> describeDraws(const FitPlan& plan, std::vector<Tally> tallies, bool plots);

} // namespace precess
