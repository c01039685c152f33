// From segments of counts to an averaged power spectrum.
#pragma once

#include "spectrum/spectrum.hpp"

#include <span>

namespace precess {

// Segments are transformed this many at a time: two to each of four SIMD lanes.
inline constexpr std::size_t kSegmentsAtOnce = 8;

// What adds up from one batch of segments to the next.
struct PowerSum {
  std::vector<double> squares; // |a|², from the first frequency to the last below Nyquist's
  double photons = 0;
  double segments = 0;
};

// `counts` holds up to kSegmentsAtOnce segments, each of `length` bins: a power of two. One with
// nothing in it is a gap that the good times missed, and is not counted.
PowerSum sumPowers(std::span<const float> counts, std::size_t length);

// In Leahy's normalisation, in which Poisson noise has a power of 2.
Spectrum leahySpectrum(const PowerSum& sum, double seconds);

} // namespace precess
