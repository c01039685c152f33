// A spectrum rebinned for the eye. The fit keeps its own bins.
#pragma once

#include "spectrum/lorentzians.hpp"

namespace precess {

struct DisplayBin {
  double low, high;
  double signal, error; // the mean power above the constant
  double pull;
};

// Bins are joined until the fitted signal stands clear of their error. Judging by the fit, and not
// by the data, keeps chance excesses from choosing their own bins.
std::vector<DisplayBin> forDisplay(const MixtureFit& fit, const Mixture& mixture);

} // namespace precess
