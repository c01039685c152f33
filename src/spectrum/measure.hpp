// Each fitted Lorentzian's errors, and how sure it is.
#pragma once

#include "model/problem.hpp"
#include "spectrum/lorentzians.hpp"

namespace precess {

inline constexpr double kDetectionSigmas = 3;

enum class Status : std::uint8_t { Noise, Candidate, Detection };

// Why a peak that is significant enough is only a candidate.
enum class Doubt : std::uint8_t {
  Edge,
  Pulsation,
  DeadTime,
  Instrument,
  Flare,
  Segment,
  Simulation
};

struct Component {
  Lorentzian part;
  Measurement centroid;
  double widthError, powerError;
  double significance; // for one trial: K over its lower error, as papers quote it, or √gain
  double chance;       // that noise alone would give as good a part anywhere in the range
  double afterTrials;  // that chance, in σ
  Status status;
  double gain;           // see gainOf
  bool isUnresolved;     // it is as narrow as the bins allow
  double nuMaxError = 0; // it is linear
  std::optional<Doubt> doubt{};

  // The first doubt of a detection stands.
  void demote(Doubt reason) {
    if (status != Status::Detection) return;
    status = Status::Candidate;
    doubt = reason;
  }
};

// The fall in cost that a peak brings, allowing for a poor fit.
double gainOf(const MixtureFit& fit, const Mixture& mixture, std::size_t part);

// A gain in σ, after the trials that could have found the part in so large a share of the time.
double sigmasAfterTrials(double gain, const Lorentzian& part, const Spectrum& spectrum,
                         double timeShare);

// A part that the user `asked` for was not searched for, and so needs only one trial.
std::vector<Component> measure(const MixtureFit& fit, const Mixture& mixture,
                               const std::vector<bool>& asked);

// Counting into time bins lowers the source's power, but not the noise's, by sinc²(πνΔt)
// (van der Klis 1989). This is the share that is left. A `resolution` of zero leaves all.
double binningShareAt(double frequency, double resolution);

// The same, as a mean over one part.
double binningShareOf(const Lorentzian& part, const Spectrum& spectrum, double resolution);

// The power above which a QPO of quality kLimitQuality is ruled out at 3σ, anywhere in one decade.
struct UpperLimit {
  double from, to, power;
};

inline constexpr double kLimitQuality = 8;

std::vector<UpperLimit> upperLimitsOf(const MixtureFit& fit, const Mixture& mixture,
                                      double resolution);

// Pearson's χ², since the cost of few averaged powers does not follow that distribution.
struct Goodness {
  std::vector<double> pulls;
  double chiSquare;
  int dof;
  bool poor; // by 5σ
};

Goodness goodnessOf(const MixtureFit& fit, const Mixture& mixture);

} // namespace precess
