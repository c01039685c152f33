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
  double significance; // for one trial: K over its lower error, as papers quote it, or √gain
  double chance;       // that noise alone would give as good a part anywhere in the range
  double afterTrials;  // that chance, in σ
  Status status;
  double gain;       // see gainOf
  bool isUnresolved; // it is as narrow as the bins allow
};

// The fall in cost that a peak brings, allowing for a poor fit.
double gainOf(const MixtureFit& fit, const Mixture& mixture, std::size_t part);

// A part that the user `asked` for was not searched for, and so needs only one trial.
std::vector<Component> measure(const MixtureFit& fit, const Mixture& mixture,
                               const std::vector<bool>& asked);

// A pulsation that the source's noise modulates has wings, and the waves of a long dead time never
// divide out exactly. A peak that could be either is no detection. `deadTime` may be zero.
void discountArtefacts(const std::vector<double>& pulsations, double deadTime,
                       Component& component);

// The power above which a QPO of quality kLimitQuality is ruled out at 3σ, anywhere in one decade.
struct UpperLimit {
  double from, to, power;
};

inline constexpr double kLimitQuality = 8;

std::vector<UpperLimit> upperLimitsOf(const MixtureFit& fit, const Mixture& mixture);

// Pearson's χ², since the cost of few averaged powers does not follow that distribution.
struct Goodness {
  std::vector<double> pulls;
  double chiSquare;
  int dof;
  bool poor; // by 5σ
};

Goodness goodnessOf(const MixtureFit& fit, const Mixture& mixture);

} // namespace precess
