// A run, as rounds of draws. Each round may be shared among workers, and its draws decide the next.
#pragma once

#include "posterior/modes.hpp"

namespace precess::posterior {

// All that is kept of the draws that count. It does not grow with their number.
struct Harvest {
  double lnUnit = 0; // of the weights
  double drawn = 0, weight = 0, squaredWeights = 0;
  // The first draws' stated columns, which set the modes and give the plots.
  Draws kept = {};
  // There are none until enough draws have been kept. Until then those draws are in no sketch.
  std::vector<Mode> modes = {};
  std::vector<QuantileSketch> sketches = {}; // of every column

  void add(const Target& target, const Draws& draws);

  // Finds the modes, unless that is done.
  void settle(const Target& target);

  [[nodiscard]] double effectiveCount() const {
    return weight > 0 ? weight * weight / squaredWeights : 0;
  }
  [[nodiscard]] double lnEvidence() const { return lnUnit + std::log(weight / drawn); }
  [[nodiscard]] double lnEvidenceError() const {
    return std::sqrt(std::max(1 / effectiveCount() - 1 / drawn, 0.0));
  }

private:
  void sketchStated(const Target& target, const Draws& draws);
};

struct Sampler {
  double wanted = 0; // effective samples
  Proposals seeds, proposals;
  std::uint32_t first = 0, blocks = 0; // of the next round. There are none once it has ended
  int pilots = 0;                      // the rounds that have only improved the proposals
  double efficiency = 0;               // the share of the last such round that counted
  bool isAdapting = true;
  Harvest harvest;

  static Sampler start(const Target& target, double wanted);

  // Takes the draws of the next round.
  void advance(const Target& target, const Draws& draws);

private:
  void adapt(const Target& target, const Draws& draws);
  void plan(const Target& target, double draws);
};

} // namespace precess::posterior
