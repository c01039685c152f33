// From a spectrum to its QPOs: the fit, each peak's standing, and the roles.
#pragma once

#include "spectrum/display.hpp"
#include "spectrum/doubts.hpp"
#include "spectrum/drift.hpp"
#include "spectrum/roles.hpp"

namespace precess {

struct SpectralData {
  Spectrum spectrum;
  DynamicalSpectrum columns; // empty if the data were a spectrum already
  Artefacts artefacts;
  Checks checks;
  double resolution = 0; // of the time bins, in seconds; zero if unknown
};

struct SearchRequest {
  std::optional<Mixture> start; // without one the search is blind
  std::vector<bool> asked;      // for each part of the start, whether the user chose it
  double added = 0;             // the frequency of a new peak, or zero
  std::vector<Simulated> simulated;
};

struct FoundQpos {
  Mixture mixture; // its level is on the file's own scale, from which noise may be subtracted
  std::vector<Followed> peaks;
  Roles suggested;
  Goodness goodness;
  std::vector<UpperLimit> upperLimits; // only if there is no detection
  std::vector<DisplayBin> display;
  std::vector<double> excesses;
};

FoundQpos findQpos(SpectralData data, SearchRequest request);

} // namespace precess
