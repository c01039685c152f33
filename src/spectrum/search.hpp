// Finding a spectrum's Lorentzians with no starting guess.
#pragma once

#include "spectrum/lorentzians.hpp"

namespace precess {

// The falls in cost that are worth another step: while choosing between fits, and in the last one.
inline constexpr double kWhileSearching = 0.05;
inline constexpr double kForMeasuring = 1e-3;

// Adds the Lorentzian that helps most, until none helps enough.
Mixture searchBlindly(const MixtureFit& fit);

// Adds the best peak near a frequency, however little it helps.
Mixture addPeakNear(const MixtureFit& fit, Mixture mixture, double frequency);

// How far the cost falls with the best further peak, anywhere.
double bestPeakGain(const MixtureFit& fit, const Mixture& mixture);

// The best fit with broad noise in the place of one part.
Mixture withoutPeak(const MixtureFit& fit, const Mixture& mixture, std::size_t part);

} // namespace precess
