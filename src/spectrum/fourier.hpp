// From segments of counts to their powers.
#pragma once

#include "spectrum/spectrum.hpp"

#include <span>

namespace precess {

// Segments are transformed this many at a time: two to each of four SIMD lanes.
inline constexpr std::size_t kSegmentsAtOnce = 8;

struct SegmentPowers {
  std::vector<double>
      squares;              // |a|² over all segments, from the first frequency to below Nyquist's
  std::vector<float> bands; // each segment's own mean |a|², in the bands of `bandEdges`
};

// Bands about 3% wide for a dynamical spectrum, as the frequency index at which each starts. The
// last entry ends the last band.
std::vector<std::size_t> bandEdges(std::size_t length);

// `counts` holds up to kSegmentsAtOnce segments, each of `length` bins.
SegmentPowers powersOf(std::span<const float> counts, std::size_t length);

// In Leahy's normalisation, in which Poisson noise has a power of 2.
Spectrum leahySpectrum(std::span<const double> squares, double photons, double averaged,
                       double seconds);

} // namespace precess
