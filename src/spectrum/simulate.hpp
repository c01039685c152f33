// A made-up observation of GRO J1655-40, with the QPOs that Motta et al. 2014 measured.
#pragma once

#include "spectrum/spectrum.hpp"

#include <cstdint>

namespace precess {

inline constexpr double kSimulatedRate = 8000; // counts a second
inline constexpr double kSimulatedSegment = 4; // seconds

// In Leahy's normalisation. One seed gives the same pulls at any exposure, so peaks sink smoothly.
Spectrum simulateObservation(double seconds, std::uint64_t seed, double rebin);

} // namespace precess
