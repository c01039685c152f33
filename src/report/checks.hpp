// Inputs that the method did not need, compared with each solution.
#pragma once

#include "likelihood/scatter.hpp"

namespace precess {

enum class Verdict : std::uint8_t { Agrees, InTension, RuledOut }; // from 0, 2 and 3σ

struct Check {
  Quantity quantity;
  double measured, predicted;
  bool oneSided;  // only one side of the prediction is excluded
  double tension; // σ; infinite if the two differ and neither has an error
  Verdict verdict;
  std::optional<std::size_t> row; // in a fit, that of a lone QPO
};

// A tension below this, in σ, is what a search leaves of none.
inline constexpr double kNoTension = 1e-3;

inline Verdict verdictOf(double tension) {
  return tension < 2 ? Verdict::Agrees : tension < 3 ? Verdict::InTension : Verdict::RuledOut;
}

// The tension is the root of the rise in the least χ² when an input joins the others. Where their
// errors were measured from `errorDof` degrees of freedom, the rise counts for less.
inline double tensionOf(double rise, double errorDof = HUGE_VAL, int dof = 1) {
  return rise > kNoTension * kNoTension ? studentSigmas(rise, errorDof, dof) : 0;
}

inline Check checkOf(Quantity quantity, double measured, double predicted, bool oneSided,
                     double rise, double errorDof = HUGE_VAL) {
  const double tension = tensionOf(rise, errorDof);
  return {quantity, measured, predicted, oneSided, tension, verdictOf(tension), std::nullopt};
}

// One orbit is favoured over another when its least χ² is lower by this.
inline constexpr double kDecisiveLead = 4;

// Finds the first item whose score is within `margin` of the best.
template <class Items, class Score>
std::size_t firstAsGood(const Items& items, const Score& score, double margin = kDecisiveLead) {
  double least = HUGE_VAL;
  for (const auto& item : items) least = std::min(least, score(item));
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (score(items[i]) < least + margin) return i;
  }
  return 0;
}

} // namespace precess
