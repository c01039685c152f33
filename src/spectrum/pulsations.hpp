// Coherent signals: lines far narrower than any QPO, sought before the spectrum is rebinned.
#pragma once

#include "spectrum/spectrum.hpp"

namespace precess {

struct Pulsation {
  double frequency, error; // Hz
  double power;            // its integral
  double significance;     // in σ, for one trial
  int harmonic;            // 1 for a fundamental
};

// With their harmonics, by rising frequency. The longer segments of `slow`, which may be empty,
// tell a line from a QPO at low frequencies.
std::vector<Pulsation> findPulsations(const Spectrum& fast, const Spectrum& slow);

// Drops each line's bins, as far as its power leaks noticeably.
void removePulsations(Spectrum& spectrum, const std::vector<Pulsation>& pulsations);

// Both of those, for a spectrum from a file, whose noise may have been subtracted.
std::vector<Pulsation> takePulsations(Spectrum& spectrum);

} // namespace precess
