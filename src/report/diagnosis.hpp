// Why sound input has no solution, and the nearest input that has one.
#pragma once

#include "model/problem.hpp"

#include <vector>

namespace precess {

enum class Cause : std::uint8_t {
  InsideIsco,
  Overspun,
  BeyondTurn,     // past the least mass or spin on the track
  OtherDirection, // only the direction that was left out has a solution
  MinMass,
  OutOfOrder, // the orbit would put the lower QPO above the upper
  Bounds,     // it lies beyond the range of a spin or a deformation that Precess searches
};

struct Nearest {
  Quantity quantity;
  double value;
  bool atMost;      // else at least
  double works = 0; // a short number next to it that has been solved
};

struct Diagnosis {
  Cause cause;
  std::optional<Nearest> nearest;
  std::optional<double> workingShare; // of the draws, if sampled
};

// A direction of a limit in which every allowed mass is below the minimum.
struct Exclusion {
  double sign, heaviest;
};

std::vector<Exclusion> minMassExclusions(const Problem& problem, const Setup& setup);

Diagnosis diagnose(const Problem& problem, const Setup& setup, bool sample);

// Rounds a limit inwards.
double justInside(const Nearest& nearest, int figures);

// This serves a forward model that has no closed forms.
Diagnosis diagnoseByLikelihood(const Problem& problem, const Setup& setup);

} // namespace precess
