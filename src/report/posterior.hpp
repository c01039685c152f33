// What is stated of a posterior: its modes, their statements, and the doubts about them.
#pragma once

#include "posterior/sampler.hpp"
#include "report/summary.hpp"

namespace precess::posterior {

// The data add little to a quantity's prior, or to the value that was given for it. A parameter is
// idle if it acts only through others, which may all be zero.
enum class Echo : std::uint8_t { Prior, Given, Idle };

struct StatedColumn {
  Quantity quantity;
  Statement statement;
  std::optional<Echo> echo = {};
};

struct Degeneracy {
  Quantity first, second;
  double correlation;
};

// A corner plot's shapes. Its histograms have equal bins, in the logarithm if `isLog`.
struct Corner {
  struct Marginal {
    int column;
    bool isLog;
    Density density;
  };
  struct Plane {
    int x, y; // columns
    std::vector<Contour> contours;
  };
  std::vector<Marginal> marginals;
  std::vector<Plane> planes;
};

struct StatedMode {
  int source;  // it is negative for the deformations that several sources share
  double sign; // it is zero if the mode runs through a = 0
  double probability, progradeShare;
  bool ruledOut;
  std::vector<StatedColumn> quantities;
  std::optional<Degeneracy> degeneracy = {};
  std::optional<Corner> corner = {};
};

struct Goodness {
  double chiSquare;
  int dof;
  double pValue;
  bool isPoor;
};

struct Evidence {
  double value, error; // of its logarithm
};

struct Report {
  std::vector<Estimate> percentiles;  // of each column, over all the modes
  std::vector<double> progradeShares; // of each source
  std::vector<StatedMode> modes;      // by source, and the most likely first
  Evidence evidence;
  double effectiveSamples;
  // These two are left out until the run has ended.
  std::optional<Goodness> goodness = {};
  std::optional<double> shareWithoutHorizon = {}; // there is none where the model cannot tell
};

Report reportOf(const Target& target, Harvest harvest, bool hasEnded, bool plots);

// It shows the draws that all these modes hold.
Corner cornerOf(const Target& target, const Harvest& harvest,
                const std::vector<const Mode*>& modes);

// Jeffreys' scale, as Trotta 2008 gives it.
enum class Strength : std::uint8_t { Inconclusive, Weak, Moderate, Strong };

struct BayesFactor {
  Evidence ln;
  Strength strength;
};

BayesFactor bayesFactorOf(const Evidence& model, const Evidence& rival);

} // namespace precess::posterior
