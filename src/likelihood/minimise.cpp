#include "likelihood/minimise.hpp"

#include "numeric/roots.hpp"
#include "solver/careful.hpp"

#include <Eigen/LU>

namespace precess {
namespace {

constexpr double kTolerance = 1e-11;

std::array<bool, 2> fixedIn(const FitData& data) {
  return {data.mass && data.mass->exact(), data.spin && data.spin->exact()};
}

// The inverse of the damped curvature, over the parameters that are free.
Eigen::Matrix2d freeInverse(Eigen::Matrix2d curvature, std::array<bool, 2> fixed, double damping) {
  curvature.diagonal() = curvature.diagonal().array() * (1 + damping) + 1e-30;
  Eigen::Matrix2d inverse = Eigen::Matrix2d::Zero();
  if (!fixed[0] && !fixed[1]) return curvature.inverse();
  for (int k = 0; k < 2; ++k) inverse(k, k) = fixed[k] ? 0 : 1 / curvature(k, k);
  return inverse;
}

Parameters stepFrom(const FitData& data, const Minimum& from, double damping) {
  auto fixed = fixedIn(data);
  const double spin = from.parameters[1];
  const Profile& here = from.profile;
  Parameters step = -freeInverse(here.curvature, fixed, damping) * here.gradient;
  if (std::abs(spin) >= kFastestFitSpin && step[1] * spin > 0) {
    fixed[1] = true;
    step = -freeInverse(here.curvature, fixed, damping) * here.gradient;
  }
  // Shortened as a whole, so that it stays in a narrow valley.
  double scale = std::min(1.0, 1 / std::abs(step[0]));
  if (!fixed[1] && std::abs(spin + scale * step[1]) > kFastestFitSpin) {
    scale = (std::copysign(kFastestFitSpin + 1e-15, step[1]) - spin) / step[1];
  }
  return scale * step;
}

Minimum startAt(const FitData& data, double sign, double mass, double spin) {
  const auto fixed = fixedIn(data);
  const double startSpin = fixed[1] ? data.spin->value : std::clamp(spin, -0.999, 0.999);
  Minimum start{sign, {std::log(fixed[0] ? data.mass->value : mass), startSpin}, {}, {}};
  start.placements = placeRoughly(data, sign, start.parameters);
  start.profile = profile(data, sign, start.parameters, start.placements);
  return start;
}

// Evenly spaced observations among those with two or three QPOs.
FitData thinned(const FitData& data, std::size_t most) {
  std::vector<const Observation*> informative;
  for (const Observation& observation : data.observations) {
    if (qpoCount(observation) >= 2) informative.push_back(&observation);
  }
  FitData few{{}, data.mass, data.spin, data.conventions};
  const std::size_t count = std::min(most, informative.size());
  for (std::size_t i = 0; i < count; ++i) {
    few.observations.push_back(*informative[i * informative.size() / count]);
  }
  return few;
}

// The answer lies near the track of every pair of QPOs, so the dips of χ² along one are starts.
void addStartsAlong(const FitData& data, const Track& track, double sign,
                    std::vector<Minimum>& starts) {
  constexpr int kPoints = 24;
  const auto stretch = track.physicalStretch(sign);
  if (!stretch) return;
  std::vector<Minimum> points;
  for (int i = 0; i < kPoints; ++i) {
    const Orbit orbit =
        track.at(between(stretch->near, stretch->far, (i + 0.25) / (kPoints - 0.5)));
    points.push_back(startAt(data, sign, data.conventions.beta / orbit.rate(), orbit.spin()));
  }
  for (int i = 0; i < kPoints; ++i) {
    const auto below = [&](int j) {
      return j < 0 || j >= kPoints || points[i].profile.chiSquare <= points[j].profile.chiSquare;
    };
    if (below(i - 1) && below(i + 1)) starts.push_back(points[i]);
  }
}

// With a mass or spin, each exact solution of a pair is a start too: two may lie too close together
// for the scan to part them.
void addSolutions(const FitData& data, const Pair& pair, const Observation& observation,
                  double sign, std::vector<Minimum>& starts) {
  Given given;
  given[pair.first] = observation[pair.first];
  given[pair.second] = observation[pair.second];
  given[data.spin ? Spin : Mass] = data.spin ? data.spin : data.mass;
  const Setup setup = *chooseSetup(given);
  const Conventions oneWay{data.conventions.beta, sign > 0, sign < 0};
  for (const Root& root : solveAll(setup, centralOperands(given, setup), oneWay)) {
    starts.push_back(startAt(data, sign, root.values[Mass], root.values[Spin]));
  }
}

std::vector<Minimum> startsFor(const FitData& data, double sign) {
  std::vector<Minimum> starts;
  if (data.mass && data.spin)
    starts.push_back(startAt(data, sign, data.mass->value, data.spin->value));
  for (const Observation& observation : thinned(data, 4).observations) {
    for (const Pair& pair : kPairs) {
      if (!observation[pair.first] || !observation[pair.second]) continue;
      if (data.mass || data.spin) addSolutions(data, pair, observation, sign, starts);
      addStartsAlong(data,
                     Track::through(pair.family, observation[pair.first]->value,
                                    observation[pair.second]->value, sign),
                     sign, starts);
    }
  }
  return starts;
}

// Best first, without repeats.
std::vector<Minimum> distinct(std::vector<Minimum> minima, std::size_t most) {
  std::vector<Minimum> kept;
  while (!minima.empty() && kept.size() < most) {
    const auto best = std::min_element(minima.begin(), minima.end(), [](auto& a, auto& b) {
      return a.profile.chiSquare < b.profile.chiSquare;
    });
    const bool repeats = std::any_of(kept.begin(), kept.end(), [&](const Minimum& other) {
      const Parameters gap = best->parameters - other.parameters;
      return gap.norm() < 1e-3 || gap.dot(other.profile.curvature * gap) < 1e-2;
    });
    if (!repeats && std::isfinite(best->profile.chiSquare)) kept.push_back(std::move(*best));
    minima.erase(best);
  }
  return kept;
}

std::vector<Minimum> minimaFor(const FitData& data, double sign) {
  // The search runs on a few observations, so its cost does not grow with the table.
  const FitData few = thinned(data, 24);
  std::vector<Minimum> rough = startsFor(few, sign);
  for (Minimum& minimum : rough) descend(few, minimum, 1e-7);
  std::vector<Minimum> minima;
  for (const Minimum& start : distinct(std::move(rough), 4)) {
    Minimum minimum = startAt(data, sign, std::exp(start.parameters[0]), start.parameters[1]);
    descend(data, minimum, kTolerance);
    if (signOf(minimum.parameters[1]) == sign) minima.push_back(std::move(minimum));
  }
  minima = distinct(std::move(minima), 2);
  constexpr double kAsGood = 4;
  if (minima.size() == 2 && minima[1].profile.chiSquare > minima[0].profile.chiSquare + kAsGood) {
    minima.pop_back();
  }
  return minima;
}

} // namespace

void descend(const FitData& data, Minimum& minimum, double tolerance) {
  constexpr int kMostTrials = 200;
  minimum.profile = profile(data, minimum.sign, minimum.parameters, minimum.placements);
  Minimum trial = minimum;
  double damping = 1e-12;
  double reach = 1;
  for (int count = 0; count < kMostTrials; ++count) {
    const Parameters step = reach * stepFrom(data, minimum, damping);
    const double gain = -step.dot(minimum.profile.gradient);
    // The second term is the rounding of χ² itself.
    if (!(gain > tolerance + 1e-11 * minimum.profile.chiSquare)) break;
    trial.parameters = minimum.parameters + step;
    for (std::size_t i = 0; i < trial.placements.size(); ++i) {
      const Placement& from = minimum.placements[i];
      const double moved = from.height + from.drift[0] * step[0] + from.drift[1] * step[1];
      trial.placements[i].height = std::max(moved, from.height / 4);
    }
    trial.profile = profile(data, trial.sign, trial.parameters, trial.placements);
    if (trial.profile.chiSquare < minimum.profile.chiSquare) {
      std::swap(minimum, trial);
      damping = std::max(damping / 10, 1e-12);
      reach = std::min(1.0, 2 * reach);
    } else {
      damping = std::max(damping * 10, 1e-6);
      reach /= 2;
    }
  }
}

std::vector<Minimum> findMinima(const FitData& data) {
  std::vector<Minimum> minima;
  for (const double sign : kSigns) {
    if (!data.conventions.allows(sign)) continue;
    for (Minimum& minimum : minimaFor(data, sign)) minima.push_back(std::move(minimum));
  }
  return minima;
}

Eigen::Matrix2d covarianceAt(const FitData& data, const Minimum& minimum) {
  return freeInverse(minimum.profile.curvature, fixedIn(data), 1e-12);
}

} // namespace precess
