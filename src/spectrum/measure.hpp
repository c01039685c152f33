// Each fitted Lorentzian's errors, and how sure it is.
#pragma once

#include "model/problem.hpp"
#include "spectrum/lorentzians.hpp"

namespace precess {

enum class Status : std::uint8_t { Noise, Candidate, Detection };

struct Component {
  Lorentzian part;
  Measurement centroid;
  double widthError, powerError;
  double significance; // K over its lower error, as papers quote it: for one trial
  double chance;       // that noise alone would give as good a part anywhere in the range
  double afterTrials;  // that chance, in σ
  Status status;
};

// A part that the user `asked` for was not searched for, and so needs only one trial.
std::vector<Component> measure(const MixtureFit& fit, const Mixture& mixture,
                               const std::vector<bool>& asked);

// Pearson's χ², since the cost of few averaged powers does not follow that distribution.
struct Goodness {
  std::vector<double> pulls;
  double chiSquare;
  int dof;
  bool poor; // by 5σ
};

Goodness goodnessOf(const MixtureFit& fit, const Mixture& mixture);

} // namespace precess
