// A spectrum's statistics assume that the source varies in the same way throughout. This file
// gathers what is needed to check that, while each segment is at hand.
#pragma once

#include "spectrum/spectrum.hpp"

#include <span>

namespace precess {

// The variance of one octave of frequencies, measured in many short blocks of time.
struct OctaveSums {
  double variances = 0, squares = 0, blocks = 0;
  double samples = 0; // in all the blocks
};

// Adds a segment to the sums of each octave, from the fastest down. The segment is cut into at most
// `blocks` blocks. Returns its curve in bins that are coarse enough to transform again cheaply.
std::vector<float> addOctaves(std::span<const float> segment, std::size_t blocks,
                              std::vector<OctaveSums>& octaves);

// The bins of that curve, for a segment of this length, each hold so many of the segment's.
std::size_t coarseningOf(std::size_t length);

// The share of the time that holds the variance near one frequency. Powers closer together than the
// inverse of that time are not independent, so a flare's spectrum is bumpier than it should be.
struct TimeShare {
  double frequency, share;
};

// They come by rising frequency. `countsInABin` is zero unless the bins hold counted photons.
std::vector<TimeShare> timeSharesOf(const std::vector<OctaveSums>& octaves, double resolution,
                                    double countsInABin);

// It is 1 if there are no shares.
double timeShareAt(const std::vector<TimeShare>& shares, double frequency);

} // namespace precess
