// From segments of counts to one spectrum, of slow and fast time scales together.
#pragma once

#include "spectrum/dead_time.hpp"
#include "spectrum/doubts.hpp"
#include "spectrum/fourier.hpp"
#include "spectrum/pulsations.hpp"

namespace precess {

// What adds up from one batch of segments to the next.
struct PowerSum {
  std::vector<double> squares;
  std::vector<double> differences; // the squares of one detector less the other, if there are two
  std::vector<double> halves;      // the squares of each half of a coarser segment
  std::vector<OctaveSums> octaves;
  double photons = 0, secondPhotons = 0;
  double segments = 0;
  double exposedBins = 0;
};

struct SegmentBatch {
  PowerSum sum;
  std::vector<float>
      curves; // each segment's mean counts a bin, in `parts` parts; NaN if it is not used
  std::vector<float> bands; // each segment's powers, as in SegmentPowers
};

// `counts` holds up to kSegmentsAtOnce segments. `second` is empty, or holds the same segments from
// another detector. NaN is a gap. `blocks` is that of addOctaves.
SegmentBatch transformSegments(std::vector<float> counts, std::vector<float> second,
                               std::size_t length, std::size_t parts, std::size_t blocks);

// Segments of one length.
struct TimeScale {
  PowerSum sum;
  double seconds;
  std::size_t length; // in time bins
};

struct AveragedSpectrum {
  Spectrum spectrum;
  std::vector<Pulsation> pulsations;
  std::optional<double> deadTime;
  std::vector<double> below; // for each time scale, the frequency below which it is used
  Checks checks;
};

// Each of the `scales` has longer segments than the last. `effectiveShare` is that of RateChanges.
AveragedSpectrum averageSpectrum(const std::vector<TimeScale>& scales, double effectiveShare,
                                 const Detector& detector, Rebinning rebin);

} // namespace precess
