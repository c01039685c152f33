// Reasons why a significant peak is only a candidate.
#pragma once

#include "spectrum/measure.hpp"
#include "spectrum/steadiness.hpp"

namespace precess {

// What is known to make false peaks in these data.
struct Artefacts {
  std::vector<double> pulsations; // Hz
  double deadTime = 0;            // in seconds; zero if there is none
  std::vector<double> periods;    // in seconds, with which the instrument modulates the rate
};

// A pulsation that the source's noise modulates has wings, and the waves of a long dead time never
// divide out exactly. A peak that could be either, or the instrument's, is no detection.
void discountArtefacts(const Artefacts& artefacts, Component& component);

// Other views of the same light curve. They are empty if the data were a spectrum already.
struct Checks {
  std::vector<Spectrum> halves; // from segments of half of each length, the longest first
  std::vector<TimeShare> timeShares;
};

// A peak must stay significant when only the time that holds the variance is counted, and must show
// in segments of another length. One that the user `asked` for needs only one trial.
void checkSteadiness(const Checks& checks, const Spectrum& spectrum, const Mixture& mixture,
                     std::size_t part, bool asked, Component& component);

// How often spectra of noise showed a peak as good as one part of the mixture.
struct Simulated {
  std::size_t part;
  int simulations, asGood;

  [[nodiscard]] double chance() const { return (asGood + 1.0) / (simulations + 1.0); }
};

// Too few simulations to reach 3σ are no evidence against a peak, unless one of them matched it.
void weighSimulations(const Simulated& simulated, Component& component);

} // namespace precess
