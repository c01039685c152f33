#include "posterior/adapt.hpp"

#include "likelihood/minima.hpp"
#include "numeric/random.hpp"
#include "numeric/roots.hpp"

namespace precess::posterior {
namespace {

// A source's axes are the free deformations, which are given, and then its mass and spin.
Axes axesOf(const Target& target, int source) {
  const FitData& data = target.sources[source];
  Axes axes;
  const auto add = [&](int k) {
    if (!data.isFixed(kParameterQuantities[k])) axes.parameters[axes.size++] = k;
  };
  for (int k = kDeformation; k < data.forward().parameterCount(); ++k) add(k);
  axes.given = axes.size;
  add(kLnMass);
  add(kSpin);
  return axes;
}

// Data that are too few leave a whole ridge of minima, so searches also start all over the priors.
std::vector<Minimum> minimaOver(const Target& target, int source) {
  constexpr int kMostStarts = 32;
  constexpr int kMostRows = 200; // that those searches may take together
  const FitData& data = target.sources[source];
  std::vector<Minimum> minima = findMinima(data);
  if (minima.empty() || (degreesOfFreedom(data) >= 0 && hasEnoughConstraints(data))) return minima;
  const Parameters best = bestOf(minima).parameters;
  RandomStream random(data.conventions.seed, kFirstPilotStream + source);
  const int starts = std::min(kMostStarts, kMostRows / static_cast<int>(data.observations.size()));
  for (int i = 0; i < starts; ++i) {
    Parameters start = best;
    start[kLnMass] += 4 * random.uniform() - 2;
    for (int k = kSpin; k < data.forward().parameterCount(); ++k)
      start[k] = target.priorOf({kParameterQuantities[k], source}).quantile(random.uniform());
    const double sign = signOf(start[kSpin]);
    if (Bounds(data, sign).isEmpty()) continue;
    descend(data, minima.emplace_back(startAt(data, sign, start)), kForProfiles);
  }
  return minima;
}

// Each prior counts as a measurement with the variance of its range. `reach` narrows the first
// axis.
Kernel kernelAt(const Target& target, int source, const Axes& axes, const Minimum& minimum,
                double rise, double reach = HUGE_VAL) {
  constexpr double kFlattening = 8; // a poorer minimum may be wider, or suit other sources better
  const Parameters zero = Parameters::Zero();
  Quadratic<kMostParameters> local{zero, minimum.curvature, zero, zero, zero};
  for (int i = 0; i < axes.size; ++i) {
    const int k = axes.parameters[i];
    const auto [low, high, isLog, followsSpin] = target.priorOf({kParameterQuantities[k], source});
    local.high[k] = k == kLnMass ? std::log(high / low) : high - low;
    local.weights[k] = 12 / (local.high[k] * local.high[k]) + (i == 0 ? 1 / (reach * reach) : 0);
  }
  return kernelOf(axes, std::exp(-rise / kFlattening), minimum.parameters, local.covariance(1));
}

bool isCovered(const Proposal& seeds, const Parameters& point, double squaredReach) {
  return std::any_of(seeds.kernels.begin(), seeds.kernels.end(), [&](const Kernel& kernel) {
    return squaredDistance(seeds.axes, kernel, point) < squaredReach;
  });
}

// A thin ridge curves away from the kernel at its minimum. This follows it by the profile of χ²
// along the first axis, and adds kernels wherever it has none.
void followRidge(const Target& target, int source, const Minimum& top, double least,
                 Proposal& seeds) {
  constexpr int kMostSteps = 16;
  constexpr double kMostRise = 16;
  const int k = seeds.axes.parameters[0];
  const Prior prior = target.priorOf({kParameterQuantities[k], source});
  FitData data = target.sources[source];
  for (const double way : {-1, 1}) {
    Minimum next = top;
    for (int i = 0; i < kMostSteps && next.chiSquare < least + kMostRise; ++i) {
      const double step = kernelAt(target, source, seeds.axes, next, 0).root[0][0] / 2;
      next.parameters[k] += way * step;
      const double value = k == kLnMass ? std::exp(next.parameters[k]) : next.parameters[k];
      data.conventions.ranges[kParameterQuantities[k]] = {value, value};
      if (!prior.holds(value) || Bounds(data, next.sign).isEmpty()) break;
      next.parameters = Bounds(data, next.sign).clamped(next.parameters);
      descend(data, next, kForProfiles);
      const double rise = next.chiSquare - least;
      if (rise < kMostRise && !isCovered(seeds, next.parameters, rise + 4))
        seeds.kernels.push_back(kernelAt(target, source, seeds.axes, next, rise, step));
    }
  }
}

// Scales the weights of the kernels from `first` on, so that they add up to `share`.
void normalise(std::vector<Kernel>& kernels, std::size_t first, double share) {
  double sum = 0;
  for (std::size_t k = first; k < kernels.size(); ++k) sum += kernels[k].weight;
  for (std::size_t k = first; k < kernels.size(); ++k) kernels[k].weight *= share / sum;
}

// While a few draws hold nearly all the weight, the weights are raised to a power below 1. The fit
// then goes only part of the way to the posterior (Koblents & Míguez 2015).
std::vector<WeightedPoint> tempered(const Draws& draws) {
  constexpr double kLeastShare = 0.1; // of the draws, that must count
  const double greatest = draws.greatestLnWeight();
  std::vector<WeightedPoint> points(draws.size());
  const auto countAt = [&](double lnPower) {
    const double power = std::exp(lnPower);
    for (std::size_t i = 0; i < points.size(); ++i)
      points[i].weight = std::exp(power * (draws.lnWeight(i) - greatest));
    return effectiveCount(points);
  };
  constexpr double kLeastLnPower = -30;
  const double wanted =
      std::min(kLeastShare * static_cast<double>(draws.size()), countAt(kLeastLnPower) / 2);
  if (countAt(0) < wanted) {
    constexpr double kCloseEnough = 0.05;
    const auto excess = [&](double lnPower) {
      const double gap = std::log(countAt(lnPower) / wanted);
      return std::abs(gap) < kCloseEnough ? 0 : gap;
    };
    countAt(findRoot(excess, kLeastLnPower, 0).value_or(0));
  }
  return points;
}

// The outer percentiles rest on the tails, so these get more draws than their share.
void stressTails(std::vector<WeightedPoint>& points, int size) {
  constexpr double kFarthest = 16; // in σ²
  std::vector<double> squares(points.size());
  for (int i = 0; i < size; ++i) {
    double weight = 0;
    double mean = 0;
    double variance = 0;
    for (const WeightedPoint& point : points) {
      const double gap = point.at[i] - mean;
      weight += point.weight;
      mean += gap * point.weight / weight;
      variance += point.weight * gap * (point.at[i] - mean);
    }
    for (std::size_t k = 0; k < points.size(); ++k)
      squares[k] = std::fmax(squares[k], std::pow(points[k].at[i] - mean, 2) * weight / variance);
  }
  for (std::size_t k = 0; k < points.size(); ++k)
    points[k].weight *= 1 + std::min(squares[k], kFarthest) / 2;
}

Proposal refit(const Target& target, int source, const Proposal& seeds, const Draws& draws,
               const std::vector<WeightedPoint>& weights) {
  constexpr double kNegligibleWeight = 1e-9;
  constexpr double kRuledOut = 1e-3;
  const double spare = 1.0 / target.sourceCount();
  const Axes& axes = seeds.axes;
  // The two directions are fitted apart, and the less likely still gets enough draws to be stated.
  std::array<std::vector<WeightedPoint>, 2> sides;
  std::array<double, 2> sums{};
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (!(weights[i].weight > kNegligibleWeight)) continue;
    const Parameters point = target.parametersIn(draws.values(i), std::max(source, 0));
    const std::size_t side = source >= 0 && point[kSpin] < 0 ? 1 : 0;
    sides[side].push_back({axes.of(point), weights[i].weight});
    sums[side] += weights[i].weight;
  }
  Proposal proposal{axes, {}};
  for (const std::size_t side : {0, 1}) {
    const double share = sums[side] / (sums[0] + sums[1]);
    if (!(share > kRuledOut) || effectiveCount(sides[side]) < 2 + 2 * axes.size) continue;
    const std::size_t first = proposal.kernels.size();
    stressTails(sides[side], axes.size);
    fitKernels(sides[side], proposal);
    normalise(proposal.kernels, first, std::max(share, 0.1 * spare));
  }
  const std::size_t first = proposal.kernels.size();
  proposal.kernels.insert(proposal.kernels.end(), seeds.kernels.begin(), seeds.kernels.end());
  normalise(proposal.kernels, first, 0.05 * spare);
  return proposal;
}

} // namespace

Proposals seedProposals(const Target& target) {
  constexpr double kMostRise = 50;
  Proposals seeds;
  for (int source = 0; source < target.sourceCount(); ++source) {
    const Axes axes = axesOf(target, source);
    const std::vector<Minimum> minima = minimaOver(target, source);
    Proposal& own = seeds.sources.emplace_back(Proposal{axes, {}});
    for (const Minimum& minimum : minima) {
      const double rise = minimum.chiSquare - leastOf(minima);
      const Kernel kernel = kernelAt(target, source, axes, minimum, rise);
      if (!(rise < kMostRise && std::isfinite(squaredDistance(axes, kernel, minimum.parameters))) ||
          isCovered(own, minimum.parameters, 1))
        continue;
      own.kernels.push_back(kernel);
      if (axes.size > 1) followRidge(target, source, minimum, leastOf(minima), own);
    }
    normalise(own.kernels, 0, 1);
    // A kernel's leading rows are its marginal in the deformations.
    seeds.shared.axes = {axes.parameters, 0, axes.given};
    seeds.shared.kernels.insert(seeds.shared.kernels.end(), own.kernels.begin(), own.kernels.end());
  }
  return seeds;
}

Proposals refitProposals(const Target& target, const Proposals& seeds, const Draws& draws) {
  if (draws.greatestLnWeight() == -HUGE_VAL) return seeds;
  const std::vector<WeightedPoint> weights = tempered(draws);
  Proposals proposals{refit(target, -1, seeds.shared, draws, weights), {}};
  for (int source = 0; source < target.sourceCount(); ++source)
    proposals.sources.push_back(refit(target, source, seeds.sources[source], draws, weights));
  return proposals;
}

} // namespace precess::posterior
