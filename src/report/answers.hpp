// What the likelihood says of a problem: each direction's region, the separate answers, and which
// direction the data favour.
//
// An answer is one mode of the likelihood: a set of orbits that fit, and are joined at 95%.
// Far from any edge it holds one central solution, whose
// draws describe it. Near an edge it may hold two, or none, or run through a = 0.
#pragma once

#include "likelihood/confidence_region.hpp"
#include "report/estimates.hpp"
#include "report/kerr_test.hpp"

namespace precess {

enum class Favoured : std::uint8_t { Prograde, Retrograde, Undecided, Neither };

struct LikelihoodCurve {
  Quantity quantity;
  Path points;
};

struct Answer {
  double sign = 1; // zero where it runs through a = 0
  std::vector<std::size_t> solutions;
  double chiSquare = 0; // over all the inputs; infinite if it misses an exact one
  bool ruledOut = false;
  bool drawsSuffice = false; // provided that few of them are left out
  bool fromAllInputs = true; // else the region leaves out the spare inputs, which rule it out
  // Where it has no solution, this is how far its closest orbit lies from the inputs, in σ. In a
  // fit it counts from the best orbit.
  std::optional<double> misfit;
  bool lacksHorizon = false; // at its best fit
  bool hasOddMass = false;   // it is a neutron star, but none could have this mass
  Region region;
  std::vector<LikelihoodCurve> curves;
  std::vector<JointDensity> planes;
};

struct Assessment {
  std::array<std::optional<Region>, 2> regions; // by kSigns
  std::vector<Answer> answers;
  Favoured favoured = Favoured::Neither;
  std::size_t preferred = 0; // solution
  std::size_t leading = 0;   // answer
  bool converged = true;
  double directionTension = 0;  // how much worse the other direction fits, in σ
  bool isOnlyDirection = false; // the other direction is ruled out
  bool testsKerr = false;       // the inputs ask for a test, even if no orbit fits them
  std::optional<KerrTest> kerrTest;
  std::vector<Quantity> weakDeformations; // those that a test of Kerr barely constrains
  bool isDegenerate = false;  // a star's pairs of kHz QPOs leave two parameters to trade
  bool looksLikeStar = false; // the model is a black hole's, but a QPO is too fast for one
};

// Outlines cost more than all the rest, so they are asked for apart.
enum class Shapes : std::uint8_t { None, Curves, Outlines };

struct Likelihood {
  const FitData& data;
  std::vector<Quantity> quantities;
  std::vector<Minimum> minima;
  // The best fit next to each central solution. A χ² above `ceiling` is ruled out, and gets no
  // answer or intervals here.
  std::vector<Minimum> solutions;
  double ceiling;
  Shapes shapes;
  bool iscoBendsDraws = false; // instead of leaving them out, as for refits and for a radius
};

// Fills in the regions and the answers.
Assessment assess(const Likelihood& likelihood);

// A solution that has no draws gets the percentiles that its profiles stand for.
Estimates estimatesOf(const Values& values, const Assessment& assessment, std::size_t solution);

// Gives the answer that holds a solution, or null.
const Answer* answerHolding(const Assessment& assessment, std::size_t solution);

// Gives the outer ends of some intervals.
inline Interval hullOf(const std::vector<Interval>& pieces) {
  return {pieces.front().low, pieces.back().high};
}

// Orders the answers, and picks the favoured direction and what to show first. `poor` is the χ²
// above which neither direction fits.
void rank(Assessment& assessment, const FitData& data, const std::vector<Minimum>& solutions,
          double poor);

} // namespace precess
