#include "spectrum/find.hpp"

#include "spectrum/search.hpp"

namespace precess {

FoundQpos findQpos(SpectralData data, SearchRequest request) {
  const double noise = restoreNoise(data.spectrum);
  auto& [spectrum, columns, artefacts, checks, resolution] = data;
  const MixtureFit fit(spectrum);
  if (request.start) request.start->level += noise;
  Mixture mixture = request.start ? *request.start : searchBlindly(fit);
  request.asked.resize(mixture.parts.size());
  if (!std::isfinite(fit.costOf(mixture)))
    mixture.level = spectrum.back().power; // all that was there has been removed
  if (request.added > 0) mixture = addPeakNear(fit, mixture, request.added);
  request.asked.resize(mixture.parts.size(), true);
  mixture = fit.descend(mixture, kForMeasuring);

  matchToMean(columns, spectrum, mixture);
  FoundQpos found;
  found.peaks = followPeaks(columns, mixture, measure(fit, mixture, request.asked));
  std::vector<Component> components;
  for (Followed& peak : found.peaks) {
    discountArtefacts(artefacts, peak.component);
    const std::size_t part = peak.parts.front();
    checkSteadiness(checks, spectrum, mixture, part, request.asked[part], peak.component);
    for (const Simulated& simulated : request.simulated)
      if (simulated.part == part) weighSimulations(simulated, peak.component);
    components.push_back(peak.component);
  }
  found.suggested = suggestRoles(components);
  found.goodness = goodnessOf(fit, mixture);
  if (std::none_of(components.begin(), components.end(),
                   [](const Component& one) { return one.status == Status::Detection; }))
    found.upperLimits = upperLimitsOf(fit, mixture, resolution);
  found.display = forDisplay(fit, mixture);
  found.excesses = excessesOf(columns, mixture);
  found.mixture = std::move(mixture);
  found.mixture.level -= noise;
  return found;
}

} // namespace precess
