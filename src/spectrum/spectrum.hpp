// This folder measures the QPOs that the rest of Precess starts from. Counts (light_curve.hpp)
// become powers (fourier.hpp), and those of short and long segments one spectrum (averaging.hpp),
// without its pulsations or the mark of dead time. That is fitted as a continuum plus Lorentzians
// (lorentzians.hpp), found one at a time (search.hpp), given errors and a significance
// (measure.hpp), followed through time (drift.hpp), doubted (doubts.hpp), and given roles
// (roles.hpp). find.hpp takes those steps in turn.
//
// This header has the spectrum itself.
#pragma once

#include <cmath>
#include <vector>

namespace precess {

struct Bin {
  double low, high; // Hz
  double power;     // per Hz
  double error;     // zero if unknown
  double averaged;  // the number of raw powers in it; zero if unknown

  [[nodiscard]] double width() const { return high - low; }
  [[nodiscard]] double middle() const { return (low + high) / 2; }

  // −2 ln L of a model's power, less that of a perfect fit. Averaged powers follow a gamma
  // distribution (Whittle 1953). χ² with errors that come from the powers themselves would favour
  // the low ones, and so is only for spectra that allow nothing else.
  [[nodiscard]] double costOf(double model) const {
    const double excess = (power - model) / (averaged > 0 ? model : error);
    return averaged > 0 ? 2 * averaged * (excess - std::log(1 + excess)) : excess * excess;
  }
};

using Spectrum = std::vector<Bin>; // by rising frequency

// The index of the first bin that reaches a frequency, or of the last bin.
std::size_t binAt(const Spectrum& spectrum, double frequency);

// How far a mean of `averaged` powers lies above what was expected, in σ of their likelihood.
double excessSigmas(double power, double expected, double averaged);

// Where the number of averaged powers came from. Without it a fit must use χ².
enum class Averaging : unsigned char { Given, FromErrors, FromScatter, Unknown };

// Fills in whichever of `error` and `averaged` is missing and can be had.
Averaging completeErrors(Spectrum& spectrum);

// Where few powers were averaged, or each error is its own bin's scatter, χ² would trust the low
// errors too much. Such a spectrum has any subtracted noise put back, and gets the number of
// averages that its errors imply over many bins. Returns that noise; zero if the spectrum is left
// to χ², as `mayLeave` allows.
double restoreNoise(Spectrum& spectrum, bool mayLeave = true);

// Joins neighbours until each bin is about `share` of its frequency wide.
Spectrum rebinned(const Spectrum& spectrum, double share);

struct Rebinning {
  double share;
  bool resolvesPeaks; // the bins stay finer wherever a peak would be blurred
};

Spectrum rebinnedForFit(const Spectrum& spectrum, Rebinning rebin);

} // namespace precess
