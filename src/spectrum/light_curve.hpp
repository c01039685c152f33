// Segments of a light curve before their transform: their gaps, and how their rate changes.
#pragma once

#include <span>
#include <vector>

namespace precess {

// Bridges each run of NaN with a straight line between the means on either side, so that its edges
// leak no power. A segment that is mostly gaps, or empty, becomes all zeros and is not used.
struct Exposed {
  double photons, bins; // outside the gaps; no bins if it is not used
};
Exposed bridgeGaps(std::span<float> segment);

// The mean of each of `parts` equal parts.
std::vector<float> coarsened(std::span<const float> segment, std::size_t parts);

struct RateChanges {
  // Segments whose rate changes far more than is usual for the source, as in a burst.
  std::vector<std::size_t> unsteady;
  // Bright stretches outweigh the rest, so powers scatter as if only this share had been averaged.
  double effectiveShare;
};

// `curves` holds each segment's coarse light curve, of `parts` bins. NaN marks one that is not
// used.
RateChanges rateChangesIn(std::span<const float> curves, std::size_t parts);

} // namespace precess
