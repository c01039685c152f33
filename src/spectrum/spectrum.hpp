// This folder measures the QPOs that the rest of Precess starts from. Counts become a power
// spectrum (fourier.hpp), which is fitted as a constant plus Lorentzians (lorentzians.hpp), found
// one at a time (search.hpp), given errors and a significance (measure.hpp), and then roles
// (roles.hpp).
//
// This header has the spectrum itself.
#pragma once

#include <vector>

namespace precess {

struct Bin {
  double low, high; // Hz
  double power;     // per Hz
  double error;     // zero if unknown
  double averaged;  // the number of raw powers in it; zero if unknown

  [[nodiscard]] double width() const { return high - low; }
  [[nodiscard]] double middle() const { return (low + high) / 2; }
};

using Spectrum = std::vector<Bin>; // by rising frequency

// Where the number of averaged powers came from. Without it a fit must use χ².
enum class Averaging : unsigned char { Given, FromErrors, FromScatter, Unknown };

// Fills in whichever of `error` and `averaged` is missing and can be had.
Averaging completeErrors(Spectrum& spectrum);

// Where few powers were averaged, a file's errors scatter with them, and χ² would trust the low
// ones too much. Such a spectrum has any subtracted noise put back, and gets the number of averages
// that its errors imply over many bins. Returns that noise; zero if the spectrum is left to χ².
double restoreNoise(Spectrum& spectrum);

// Joins neighbours until each bin is about `share` of its frequency wide.
Spectrum rebinned(const Spectrum& spectrum, double share);

} // namespace precess
