// A detector is blind for a while after each photon. That multiplies the Poisson noise and the
// source's power alike by a wavy function of frequency, whose crests would pass for QPOs.
#pragma once

#include "spectrum/spectrum.hpp"

#include <optional>

namespace precess {

// What is known before the spectrum is looked at.
struct Detector {
  double deadTime;   // in seconds; zero if unknown
  double rate;       // of the counts that one detector records, a second
  double resolution; // of the time bins
  bool isCounted;    // the powers are of counts, so that Poisson noise is 2
};

// Divides that function out of the spectrum, and gives the dead time. Gives nothing, and changes
// nothing, if no dead time shows.
std::optional<double> correctDeadTime(Spectrum& spectrum, const Detector& detector);

// Two detectors' noise is independent, so their cospectrum has none (Bachetti et al. 2015). It is
// the power of their sum less that of their difference, which is noise alone and so measures the
// function (Bachetti & Huppenkothen 2018). A noise level of 2 is put back, for the fit. `balance`
// is 4 r₁ r₂ / (r₁ + r₂)², from their rates. Below the frequency `from` the noise is flat, and the
// sum alone is used.
Spectrum cospectrum(const Spectrum& sum, const Spectrum& difference, double balance, double from);

} // namespace precess
