// Reasons why a significant peak is only a candidate.
#pragma once

#include "spectrum/measure.hpp"

namespace precess {

// What is known to make false peaks in these data.
struct Artefacts {
  std::vector<double> pulsations; // Hz
  double deadTime = 0;            // in seconds; zero if there is none
};

// A pulsation that the source's noise modulates has wings, and the waves of a long dead time never
// divide out exactly. A peak that could be either is no detection.
void discountArtefacts(const Artefacts& artefacts, Component& component);

// How often spectra of noise showed a peak as good as one part of the mixture.
struct Simulated {
  std::size_t part;
  int simulations, asGood;

  [[nodiscard]] double chance() const { return (asGood + 1.0) / (simulations + 1.0); }
};

// Too few simulations to reach 3σ are no evidence against a peak, unless one of them matched it.
void weighSimulations(const Simulated& simulated, Component& component);

} // namespace precess
