#include "spectrum/doubts.hpp"

#include "numeric/statistics.hpp"
#include "spectrum/search.hpp"

namespace precess {
namespace {

// A narrow peak may be any harmonic of a period. A broad one spans several, and only the first two
// are strong enough to make it.
bool isHarmonicOf(double period, const Component& component) {
  constexpr double kHighest = 20;
  const Lorentzian& part = component.part;
  const double harmonic = std::max(std::round(part.centre * period), 1.0);
  const bool isNarrow = component.isUnresolved || part.width * period < 0.3;
  return harmonic <= (isNarrow ? kHighest : 2) &&
         std::abs(part.centre - harmonic / period) <
             part.width / 2 + 2 * component.centroid.plus + 0.005 * part.centre;
}

// The gain of a peak when its fit is carried over to another spectrum, with every centre held.
double gainIn(const Spectrum& other, Mixture mixture, std::size_t part) {
  std::swap(mixture.parts[0], mixture.parts[part]);
  std::erase_if(mixture.parts,
                [&](const Lorentzian& one) { return one.centre > other.back().high; });
  const MixtureFit fit(other, true);
  mixture = fit.moved(mixture, Eigen::VectorXd::Zero(indexOf(mixture.parts.size(), 0)));
  return gainOf(fit, fit.descend(mixture, kWhileSearching), 0);
}

} // namespace

void discountArtefacts(const Artefacts& artefacts, Component& component) {
  const Lorentzian& part = component.part;
  for (const double frequency : artefacts.pulsations) {
    if (std::abs(frequency - part.centre) < part.width / 4 + 2 * component.centroid.plus)
      component.demote(Doubt::Pulsation);
  }
  // Each wave is 1/deadTime long, and the first crest lies beyond half of that.
  if (part.centre * artefacts.deadTime > 0.5 && part.width * artefacts.deadTime > 0.15)
    component.demote(Doubt::DeadTime);
  for (const double period : artefacts.periods)
    if (isHarmonicOf(period, component)) component.demote(Doubt::Instrument);
}

void checkSteadiness(const Checks& checks, const Spectrum& spectrum, const Mixture& mixture,
                     std::size_t part, bool asked, Component& component) {
  constexpr double kSteady = 0.8;     // as near to 1 as a share can be measured
  constexpr double kFewestCycles = 8; // for a half segment to tell a peak from noise
  if (component.status != Status::Detection) return;
  const Lorentzian& peak = mixture.parts[part];
  const double share = timeShareAt(checks.timeShares, peak.centre);
  const double sigmas = asked ? std::sqrt(component.gain * share)
                              : sigmasAfterTrials(component.gain, peak, spectrum, share);
  if (share < kSteady && sigmas < kDetectionSigmas) component.demote(Doubt::Flare);

  const auto other =
      std::find_if(checks.halves.begin(), checks.halves.end(), [&](const Spectrum& halves) {
        return !halves.empty() && peak.centre + peak.width < halves.back().high;
      });
  if (other == checks.halves.end() || peak.centre < kFewestCycles * other->front().width()) return;
  // Shorter segments blur a narrow peak, so a true one keeps only some of its gain.
  const double needed = std::clamp(0.15 * component.gain, 4.0, 12.0);
  if (gainIn(*other, mixture, part) < needed) component.demote(Doubt::Segment);
}

void weighSimulations(const Simulated& simulated, Component& component) {
  if (simulated.asGood > 0 && simulated.chance() > chanceAbove(kDetectionSigmas))
    component.demote(Doubt::Simulation);
}

} // namespace precess
