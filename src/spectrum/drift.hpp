// How peaks move through an observation. A QPO that drifts is one QPO, though the mean spectrum may
// show it as several.
#pragma once

#include "spectrum/measure.hpp"

namespace precess {

// The spectra of successive stretches of time, all in the same bins, each with its own `averaged`.
// Their normalisation does not matter.
using DynamicalSpectrum = std::vector<Spectrum>;

// Scales each frequency so that its mean through time is that of the fitted spectrum, from which
// pulsations and the mark of dead time are gone.
void matchToMean(DynamicalSpectrum& columns, const Spectrum& spectrum, const Mixture& mixture);

// Each bin's excess over the fit without its peaks, in σ, column after column.
std::vector<double> excessesOf(const DynamicalSpectrum& columns, const Mixture& mixture);

// A component, with the parts of the mixture that it stands for. The strongest comes first.
struct Followed {
  Component component;
  std::vector<std::size_t> parts;
  std::optional<std::pair<double, double>> drift; // its least and greatest frequency
};

std::vector<Followed> followPeaks(const DynamicalSpectrum& columns, const Mixture& mixture,
                                  const std::vector<Component>& components);

} // namespace precess
