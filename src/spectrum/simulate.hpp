// Spectra drawn at random: a made-up observation, and noise to judge a peak against.
#pragma once

#include "spectrum/lorentzians.hpp"

#include <cstdint>

namespace precess {

inline constexpr double kSimulatedRate = 8000; // counts a second
inline constexpr double kSimulatedSegment = 4; // seconds

// GRO J1655-40, with the QPOs that Motta et al. 2014 measured.
// In Leahy's normalisation. One seed gives the same pulls at any exposure, so peaks sink smoothly.
Spectrum simulateObservation(double seconds, std::uint64_t seed, double rebin);

// Of `count` spectra drawn from a fit without one peak, how many show as good a peak anywhere
// (Protassov et al. 2002). Each follows from the seed and its number alone.
int countAsGood(const MixtureFit& fit, const Mixture& mixture, std::size_t part, std::uint64_t seed,
                std::uint64_t first, int count);

} // namespace precess
