// Simulated light curves, and the peaks that their transforms show.
#pragma once

#include "numeric/random.hpp"
#include "spectrum/lorentzians.hpp"

#include <complex>

namespace precess {

// Each Lorentzian is a damped oscillator that noise keeps going, and its power is in rms². They
// multiply one another, so a slow one also makes the fast ones flutter.
class Flicker {
public:
  // The rate is in counts a second, and the bin in seconds.
  Flicker(std::span<const Lorentzian> parts, double rate, double bin, std::uint64_t seed);

  // Gives the counts in the next bins. Their noise has the variance of Poisson's.
  void fill(std::span<float> counts);

private:
  struct Oscillator {
    std::complex<double> state, turn;
    double kick;
  };

  std::vector<Oscillator> oscillators_;
  double mean_;
  RandomStream random_;
};

struct Exposures {
  std::vector<double> frequencies;
  // For each exposure, how many σ the power at each frequency lies above the counting noise.
  std::vector<std::vector<double>> excesses;
};

// Follows one observation as it grows to each of these numbers of seconds, which must rise.
Exposures expose(std::span<const Lorentzian> parts, double rate, std::span<const int> seconds,
                 std::uint64_t seed);

} // namespace precess
