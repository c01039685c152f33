#include "spectrum/search.hpp"

#include <algorithm>
#include <array>
#include <numbers>

namespace precess {
namespace {

// About 3.9σ in one trial. What is weaker turns up in every spectrum of noise.
constexpr double kLeastGain = 15;
// Noise centred on zero has few trials, and a peak would be bent to cover for it.
constexpr double kLeastNoiseGain = 7;
constexpr std::size_t kMostParts = 12;

// Below a few cycles to a segment, red noise cannot be told from a peak.
constexpr std::size_t kFirstPeakBin = 3;

// A Lorentzian that might be added, and what a linear fit expects of it.
struct Trial {
  Lorentzian part;
  double alone = 0;    // the gain, were the other parts held
  double together = 0; // and were they free to make room
};

// Noise centred on zero, then bumps and peaks at steps of half their width.
std::vector<Trial> trialsFor(const MixtureFit& fit) {
  const Spectrum& spectrum = fit.spectrum();
  const double top = spectrum.back().high;
  std::vector<Trial> trials;
  double width = spectrum.front().middle();
  while (width < 2 * top) {
    trials.push_back({{0, width, 1}});
    width *= 1.6;
  }
  for (const double quality : {1.0, 3.0, 8.0, 20.0, 50.0}) {
    double centre = spectrum[kFirstPeakBin].middle();
    while (centre < top) {
      const double resolution = fit.resolutionAt(centre);
      if (centre / quality > resolution / 2.5)
        trials.push_back({{centre, std::max(centre / quality, resolution), 1}});
      centre += std::max(centre / quality, resolution) / 2;
    }
  }
  return trials;
}

void score(const MixtureFit& fit, const Mixture& mixture, std::vector<Trial>& trials) {
  constexpr double kLeastFresh = 1e-6; // of a trial that the other parts can all but imitate
  const Spectrum& spectrum = fit.spectrum();
  const Linearised at = fit.linearise(mixture);
  const Eigen::MatrixXd covariance = at.covariance();
  std::vector<double> shape(spectrum.size());
  Eigen::VectorXd overlaps(at.slopes.cols());
  for (Trial& trial : trials) {
    Lorentzian& part = trial.part;
    const double reach = part.isPeak() ? 6 * part.width : HUGE_VAL; // a peak's wings say little
    const auto binAt = [&](double frequency) {
      return std::partition_point(
                 spectrum.begin(), spectrum.end(),
                 [frequency](const Bin& bin) { return bin.middle() < frequency; }) -
             spectrum.begin();
    };
    const auto first = binAt(part.centre - reach);
    const auto count = binAt(part.centre + reach) - first;
    const double half = part.width / 2;
    const double height = half / (std::numbers::pi / 2 + std::atan(part.centre / half));
    for (int i = 0; i < count; ++i) {
      const double offset = spectrum[first + i].middle() - part.centre;
      shape[i] = at.binWeights[first + i] * height / (offset * offset + half * half);
    }
    for (int k = 0; k < overlaps.size(); ++k)
      overlaps[k] = dot(shape.data(), at.slopes.col(k).data() + first, count);
    const double size = dot(shape.data(), shape.data(), count);
    double fresh = size;
    for (int k = 0; k < overlaps.size(); ++k)
      fresh -= overlaps[k] * dot(&covariance(0, k), overlaps.data(), overlaps.size());
    fresh = std::max(fresh, kLeastFresh * size);
    const double pull = std::max(dot(shape.data(), at.residuals.data() + first, count), 0.0);
    trial.alone = count > 0 ? pull * pull / size : 0;
    trial.together = count > 0 ? pull * pull / fresh : 0;
    part.power = count > 0 ? std::max({pull / size, 0.1 * pull / fresh, 0.1 / std::sqrt(size)}) : 0;
  }
}

// Real peaks are not quite Lorentzian, and a greedy search would split one in two.
bool splitsAPeak(const Mixture& mixture) {
  for (const Lorentzian& a : mixture.parts) {
    for (const Lorentzian& b : mixture.parts) {
      if (&a < &b && a.isPeak() && b.isPeak() &&
          std::abs(a.centre - b.centre) < 0.75 * (a.width + b.width))
        return true;
    }
  }
  return false;
}

// Takes a mixture right down to its minimum, since a split may show only there.
bool settlesUnsplit(const MixtureFit& fit, Mixture& mixture) {
  if (splitsAPeak(mixture)) return false;
  mixture = fit.descend(std::move(mixture), kForMeasuring);
  return !splitsAPeak(mixture);
}

Mixture with(const MixtureFit& fit, Mixture mixture, const Lorentzian& part) {
  mixture.parts.push_back(part);
  return fit.descend(std::move(mixture), kWhileSearching);
}

// Starts from what the lowest bins hold beyond the model, or from a share of it.
Mixture withPowerLaw(const MixtureFit& fit, Mixture mixture) {
  constexpr double kUsualIndex = 1.5;
  constexpr std::size_t kPivotBin = 8;
  const Spectrum& spectrum = fit.spectrum();
  const Eigen::VectorXd model = modelOf(spectrum, mixture);
  PowerLaw law{0, kUsualIndex, spectrum[kPivotBin].middle()};
  for (int i = 0; i < static_cast<int>(kPivotBin); ++i) {
    law.power += std::max(spectrum[i].power - model[i], 0.2 * std::abs(model[i])) *
                 std::pow(spectrum[i].middle() / law.pivot, law.index) / kPivotBin;
  }
  mixture.powerLaw = law;
  return fit.descend(std::move(mixture), kWhileSearching);
}

template <class Merit> const Trial& bestBy(const std::vector<Trial>& trials, const Merit& merit) {
  return *std::max_element(trials.begin(), trials.end(),
                           [&](const Trial& a, const Trial& b) { return merit(a) < merit(b); });
}

// The best of a few fits, since the linear gain misjudges a part that the others must make way for.
// A peak that fails is struck from the trials, so that it cannot hide a weaker one elsewhere.
Mixture grown(const MixtureFit& fit, const Mixture& mixture, std::vector<Trial>& trials) {
  const auto isNear = [](const Lorentzian& a, const Lorentzian& peak) {
    return a.isPeak() && peak.isPeak() && std::abs(a.centre - peak.centre) < 1.5 * peak.width;
  };
  const auto isFree = [&](const Trial& trial) {
    return std::none_of(mixture.parts.begin(), mixture.parts.end(),
                        [&](const Lorentzian& part) { return isNear(trial.part, part); });
  };
  const std::array<const Trial*, 4> chosen{
      &bestBy(trials,
              [&](const Trial& t) { return t.part.isPeak() && isFree(t) ? t.together : 0; }),
      &bestBy(trials, [&](const Trial& t) { return isFree(t) ? t.together : 0; }),
      &bestBy(trials, [&](const Trial& t) { return isFree(t) ? t.alone : 0; }),
      &bestBy(trials, [&](const Trial& t) { return t.part.centre == 0 ? t.together : 0; })};
  Mixture best = mixture;
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const bool repeats = std::count(chosen.begin(), chosen.begin() + i, chosen[i]) > 0;
    if (repeats || chosen[i]->together < kLeastGain / 4) continue;
    Mixture tried = with(fit, mixture, chosen[i]->part);
    if (tried.cost >= best.cost) continue;
    const bool mayBeKept = mixture.cost - tried.cost >= kLeastNoiseGain;
    if (mayBeKept ? settlesUnsplit(fit, tried) : !splitsAPeak(tried)) best = std::move(tried);
  }
  // One wide peak may have been laid over two narrow ones, and must then give way to them.
  constexpr double kClearMisfit = 100;
  const auto covers = [&](const Lorentzian& part, const Lorentzian& trial) {
    return isNear(trial, part) && 2 * trial.width < part.width;
  };
  const Trial& inner = bestBy(trials, [&](const Trial& t) {
    return std::any_of(mixture.parts.begin(), mixture.parts.end(),
                       [&](const Lorentzian& part) { return covers(part, t.part); })
               ? t.together
               : 0;
  });
  Mixture broadened = mixture;
  const auto wide = std::find_if(broadened.parts.begin(), broadened.parts.end(),
                                 [&](const Lorentzian& part) { return covers(part, inner.part); });
  if (wide != broadened.parts.end() && inner.together > kClearMisfit) {
    wide->width = wide->centre;
    Mixture tried = with(fit, broadened, inner.part);
    if (tried.cost < std::min(best.cost, mixture.cost - kClearMisfit) && settlesUnsplit(fit, tried))
      best = std::move(tried);
  }
  const Trial peak = *chosen[0];
  if (mixture.cost - best.cost < kLeastGain && peak.together > kLeastGain && peak.part.isPeak())
    std::erase_if(trials, [&](const Trial& trial) { return isNear(trial.part, peak.part); });
  return best;
}

Mixture levelAlone(const MixtureFit& fit) {
  Mixture mixture;
  for (const Bin& bin : fit.spectrum())
    mixture.level += bin.power / static_cast<double>(fit.spectrum().size());
  return fit.descend(mixture, kWhileSearching);
}

} // namespace

Mixture searchBlindly(const MixtureFit& fit) {
  constexpr int kMostSetbacks = 3;
  std::vector<Trial> trials = trialsFor(fit);
  Mixture mixture = levelAlone(fit);
  int setbacks = 0;
  // Parts that vanish free their places, so the rounds are counted too.
  for (std::size_t round = 0;
       round < 3 * kMostParts && setbacks < kMostSetbacks && mixture.parts.size() < kMostParts;
       ++round) {
    score(fit, mixture, trials);
    const std::size_t count = trials.size();
    Mixture next = grown(fit, mixture, trials);
    // A power law must do better than the Lorentzian that it would stand for.
    if (!mixture.powerLaw && (round == 0 || mixture.cost - next.cost < kLeastGain)) {
      Mixture lawful = withPowerLaw(fit, mixture);
      if (lawful.cost < std::min(next.cost, mixture.cost - kLeastNoiseGain) &&
          settlesUnsplit(fit, lawful)) {
        mixture = std::move(lawful);
        continue;
      }
    }
    const bool isNoise =
        !next.parts.empty() && next.parts.back().centre < next.parts.back().width / 4;
    if (!(mixture.cost - next.cost >= (isNoise ? kLeastNoiseGain : kLeastGain))) {
      setbacks += trials.size() < count ? 1 : kMostSetbacks;
      continue;
    }
    mixture = std::move(next);
    std::erase_if(mixture.parts, [](const Lorentzian& part) { return part.power == 0; });
  }
  // A part that came early may have been left with nothing to do.
  for (std::size_t j = mixture.parts.size(); j-- > 0;) {
    const double variance =
        fit.linearise(mixture).covariance()(indexOf(j, kPower), indexOf(j, kPower));
    if (mixture.parts[j].power > 3 * std::sqrt(variance)) continue;
    Mixture fewer = mixture;
    fewer.parts.erase(fewer.parts.begin() + static_cast<std::ptrdiff_t>(j));
    fewer = fit.descend(std::move(fewer), kWhileSearching);
    if (fewer.cost - mixture.cost < kLeastNoiseGain && settlesUnsplit(fit, fewer))
      mixture = std::move(fewer);
  }
  if (mixture.powerLaw) {
    Mixture fewer = mixture;
    fewer.powerLaw.reset();
    fewer = fit.descend(std::move(fewer), kWhileSearching);
    if (fewer.cost - mixture.cost < kLeastNoiseGain && settlesUnsplit(fit, fewer)) return fewer;
  }
  return mixture;
}

double bestPeakGain(const MixtureFit& fit, const Mixture& mixture) {
  std::vector<Trial> trials = trialsFor(fit);
  std::erase_if(trials, [](const Trial& trial) { return !trial.part.isPeak(); });
  score(fit, mixture, trials);
  const Mixture best = grown(fit, mixture, trials);
  return best.parts.size() > mixture.parts.size() && best.parts.back().isPeak()
             ? mixture.cost - best.cost
             : 0;
}

Mixture addPeakNear(const MixtureFit& fit, Mixture mixture, double frequency) {
  constexpr double kNear = 0.1; // of the frequency: a click's aim on a logarithmic axis
  mixture = fit.descend(std::move(mixture), kWhileSearching);
  std::vector<Trial> trials = trialsFor(fit);
  std::erase_if(trials, [&](const Trial& trial) {
    return !trial.part.isPeak() || std::abs(trial.part.centre / frequency - 1) > kNear;
  });
  trials.push_back({{frequency, std::max(frequency / 10, fit.resolutionAt(frequency)), 1}});
  score(fit, mixture, trials);
  return with(fit, mixture, bestBy(trials, [](const Trial& trial) { return trial.alone; }).part);
}

Mixture withoutPeak(const MixtureFit& fit, const Mixture& mixture, std::size_t part) {
  Mixture start = mixture;
  Lorentzian& noise = start.parts[part];
  noise = {0, 2 * std::hypot(noise.centre, noise.width / 2), noise.power / 2};
  return MixtureFit(fit.spectrum(), true).descend(std::move(start), kWhileSearching);
}

} // namespace precess
