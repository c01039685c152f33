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

// The tension is the root of the rise in the least χ² when the input joins the others. Where their
// errors were measured from `errorDof` degrees of freedom, the rise counts for less.
inline Check checkOf(Quantity quantity, double measured, double predicted, bool oneSided,
                     double rise, double errorDof = HUGE_VAL) {
  const double tension = rise > kNoTension * kNoTension ? studentSigmas(rise, errorDof) : 0;
  return {quantity, measured, predicted, oneSided, tension, verdictOf(tension), std::nullopt};
}

} // namespace precess
