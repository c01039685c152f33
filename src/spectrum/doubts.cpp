#include "spectrum/doubts.hpp"

#include "numeric/statistics.hpp"

namespace precess {

void discountArtefacts(const Artefacts& artefacts, Component& component) {
  const Lorentzian& part = component.part;
  for (const double frequency : artefacts.pulsations) {
    if (std::abs(frequency - part.centre) < part.width / 4 + 2 * component.centroid.plus)
      component.demote(Doubt::Pulsation);
  }
  // Each wave is 1/deadTime long, and the first crest lies beyond half of that.
  if (part.centre * artefacts.deadTime > 0.5 && part.width * artefacts.deadTime > 0.15)
    component.demote(Doubt::DeadTime);
}

void weighSimulations(const Simulated& simulated, Component& component) {
  if (simulated.asGood > 0 && simulated.chance() > chanceAbove(kDetectionSigmas))
    component.demote(Doubt::Simulation);
}

} // namespace precess
