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

// The tension is the root of the rise in the least χ² when the input joins those needed.
inline Check checkOf(Quantity quantity, double measured, double predicted, bool oneSided,
                     double rise) {
  const double tension = rise > kForErrors ? std::sqrt(rise) : 0;
  const Verdict verdict = tension < 2   ? Verdict::Agrees
                          : tension < 3 ? Verdict::InTension
                                        : Verdict::RuledOut;
  return {quantity, measured, predicted, oneSided, tension, verdict, std::nullopt};
}

} // namespace precess
