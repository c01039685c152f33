#include "report/posterior.hpp"

#include "posterior/best_fit.hpp"

#include <numeric>

namespace precess::posterior {
namespace {

Estimate percentilesOf(const QuantileSketch& sketch) {
  const double median = sketch.quantile(0.5);
  return {median,
          sketch.mean(),
          sketch.deviation(),
          sketch.quantile(kBelowOneSigma),
          median,
          sketch.quantile(1 - kBelowOneSigma),
          sketch.quantile(0.05),
          sketch.quantile(0.95)};
}

// Gives the density next to each end of the prior, as a share of the peak's.
std::array<double, 2> densitiesAtEnds(const QuantileSketch& sketch, const Prior& prior) {
  constexpr int kSteps = 20;
  const auto placeAt = [&](int step) {
    return prior.shareBelow(sketch.quantile(static_cast<double>(step) / kSteps));
  };
  double narrowest = 1;
  for (int step = 0; step + 2 <= kSteps; ++step)
    narrowest = std::min(narrowest, (placeAt(step + 2) - placeAt(step)) / 2);
  return {narrowest / std::max(placeAt(1), narrowest),
          narrowest / std::max(1 - placeAt(kSteps - 1), narrowest)};
}

// This is the Kolmogorov–Smirnov distance between the two.
bool repeatsPrior(const QuantileSketch& sketch, const Prior& prior) {
  constexpr double kAlike = 0.12;
  constexpr int kSteps = 20;
  for (int step = 1; step < kSteps; ++step) {
    const double share = static_cast<double>(step) / kSteps;
    if (std::abs(prior.shareBelow(sketch.quantile(share)) - share) > kAlike) return false;
  }
  return true;
}

bool repeatsGiven(const Estimate& found, const Measurement& given) {
  const double width = given.plus + given.minus;
  return found.p84 - found.p16 > 0.85 * width && std::abs(found.median - given.value) < width / 4;
}

StatedColumn stateColumn(const Target& target, const Column& column, const QuantileSketch& sketch,
                         Prior prior) {
  constexpr double kPiledUp = 0.5; // as where a Gaussian is cut 1.4σ from its peak
  constexpr double kReaches = 0.2;
  const auto& given = target.dataOf(column).given[column.quantity];
  const Estimate found = percentilesOf(sketch);
  const auto end = [](double value, bool isOfRange = false) {
    return End{value, isOfRange ? Edge::Range : Edge::Data, false};
  };
  StatedColumn stated{column.quantity,
                      {.best = found.median,
                       .ci68 = {{end(found.p16), end(found.p84)}},
                       .ci95 = {{end(sketch.quantile(0.025)), end(sketch.quantile(0.975))}}}};
  Statement& said = stated.statement;
  if (given && given->exact()) {
    said.kind = Kind::Given;
    said.value = given->value;
    said.low = said.high = end(given->value);
    return stated;
  }
  const bool hasPrior = std::isfinite(prior.high - prior.low);
  const auto [atLow, atHigh] = hasPrior ? densitiesAtEnds(sketch, prior) : std::array<double, 2>{};
  if (hasPrior && (repeatsPrior(sketch, prior) || std::min(atLow, atHigh) > kPiledUp)) {
    said.kind = Kind::Unconstrained;
    stated.echo = Echo::Prior;
    return stated;
  }
  if (given && repeatsGiven(found, *given)) stated.echo = Echo::Given;
  said.kind = atLow > kPiledUp                                                  ? Kind::UpperLimit
              : atHigh > kPiledUp                                               ? Kind::LowerLimit
              : areLopsided(found.p84 - found.median, found.median - found.p16) ? Kind::Range
                                                                                : Kind::Value;
  const bool isLimit = std::max(atLow, atHigh) > kPiledUp;
  if (said.kind == Kind::Value) said.value = found.median;
  said.low = end(isLimit ? found.p5 : found.p16, atLow > kReaches);
  said.high = end(isLimit ? found.p95 : found.p84, atHigh > kReaches);
  said.confidence = isLimit ? 95 : 68;
  return stated;
}

void markIdle(const ForwardModel& forward, std::vector<StatedColumn>& quantities) {
  if (!forward.undeformed) return;
  const auto vanishes = [&](const StatedColumn& one) {
    return isDeformation(one.quantity) && forward.parameters[indexOf(one.quantity)].vanishesInKerr;
  };
  const auto excludesZero = [&](const StatedColumn& one) {
    const auto [low, high] = hullOf(one.statement.ci95);
    // A limit's far end lies a little inside its range.
    const double margin = (high.value - low.value) / 20;
    return vanishes(one) && (low.value > margin || high.value < -margin);
  };
  if (std::any_of(quantities.begin(), quantities.end(), excludesZero)) return;
  for (StatedColumn& one : quantities) {
    if (!isDeformation(one.quantity) || vanishes(one) || one.echo ||
        one.statement.kind == Kind::Given)
      continue;
    one = {one.quantity,
           {Kind::Unconstrained,
            {},
            {},
            {},
            {},
            {},
            one.statement.best,
            one.statement.ci68,
            one.statement.ci95},
           Echo::Idle};
  }
}

// Gives the strongest correlation among the deformations and a source's mass and spin.
std::optional<Degeneracy> degeneracyOf(const Target& target, const Harvest& harvest,
                                       const Mode& mode) {
  double strongest = 0.9;
  std::vector<int> columns(target.sharedCount());
  std::iota(columns.begin(), columns.end(), 0);
  if (mode.source >= 0) {
    columns.insert(columns.end(),
                   {target.massColumns[mode.source], target.massColumns[mode.source] + 1});
  }
  std::erase_if(columns, [&](int k) {
    return target.dataOf(target.columns[k]).isFixed(target.columns[k].quantity);
  });
  std::vector<Eigen::ArrayXd> gaps; // from the mean, scaled so that their products are correlations
  for (const int column : columns) {
    const std::vector<Weighted> all = columnOf(harvest.kept, column, harvest.lnUnit, &mode);
    const Eigen::Map<const Eigen::Array2Xd> pairs(&all.front().value, 2,
                                                  static_cast<int>(all.size()));
    const double mean = (pairs.row(0) * pairs.row(1)).sum() / pairs.row(1).sum();
    Eigen::ArrayXd& gap =
        gaps.emplace_back(((pairs.row(0) - mean) * pairs.row(1).sqrt()).transpose());
    gap /= std::sqrt(gap.square().sum());
  }
  std::optional<Degeneracy> degeneracy;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    for (std::size_t j = i + 1; j < columns.size(); ++j) {
      const double correlation = (gaps[i] * gaps[j]).sum();
      if (!(std::abs(correlation) > strongest)) continue;
      strongest = std::abs(correlation);
      degeneracy = {target.columns[columns[i]].quantity, target.columns[columns[j]].quantity,
                    correlation};
    }
  }
  return degeneracy;
}

StatedMode stateMode(const Target& target, const Harvest& harvest, const Mode& mode) {
  constexpr double kOneWay = 0.025; // a mode with less on the other side of a = 0 has a direction
  const double prograde = mode.progradeWeight / mode.weight();
  const double sign = mode.source < 0          ? 0
                      : prograde > 1 - kOneWay ? 1
                      : prograde < kOneWay     ? -1
                                               : 0;
  const double probability = mode.weight() / harvest.sketches.front().weight();
  StatedMode stated{
      mode.source, sign, std::min(probability, 1.0), prograde, probability < kThreeSigmas, {}};
  // A deformation's range may depend on the spins.
  std::vector<double> spins;
  for (int source = 0; source < target.sourceCount(); ++source) {
    const int column = target.massColumns[source] + 1;
    spins.push_back(
        (source == mode.source ? mode.sketches[column - mode.first] : harvest.sketches[column])
            .quantile(0.5));
  }
  const auto [low, high] = target.rangesAt(spins);
  for (std::size_t k = 0; k < mode.box.size(); ++k) {
    const Column& column = target.columns[mode.first + k];
    const Prior prior = isDeformation(column.quantity)
                            ? Prior{low[indexOf(column.quantity)], high[indexOf(column.quantity)]}
                            : target.priorOf(column);
    stated.quantities.push_back(stateColumn(target, column, mode.sketches[k], prior));
  }
  markIdle(target.sources[0].forward(), stated.quantities);
  stated.degeneracy = degeneracyOf(target, harvest, mode);
  return stated;
}

// A horizon is slow to find, so this counts about a thousand draws of equal weight.
std::optional<double> shareWithoutHorizon(const Target& target, const Harvest& harvest) {
  constexpr double kCounted = 1000;
  const Draws& kept = harvest.kept;
  double weight = 0;
  for (const Weighted& one : columnOf(kept, 0, harvest.lnUnit)) weight += one.weight;
  double carry = 0.5;
  const auto picked = resample(kept, harvest.lnUnit + std::log(weight / kCounted), carry);
  double lacking = 0;
  for (const std::size_t i : picked) {
    for (int source = 0; source < target.sourceCount(); ++source) {
      const Parameters point = target.parametersIn(kept.values(i), source);
      const double horizon =
          target.sources[source].forward().horizon({point, signOf(point[kSpin])});
      if (std::isnan(horizon)) return std::nullopt;
      if (horizon > 0) continue;
      ++lacking;
      break;
    }
  }
  return lacking / static_cast<double>(picked.size());
}

} // namespace

Report reportOf(const Target& target, Harvest harvest, bool hasEnded, bool plots) {
  constexpr double kFewestSamples = 30; // with fewer, a mode's percentiles would be noise
  constexpr double kLeastProbability = 1e-3;
  harvest.settle(target);
  Report report{{},
                std::vector<double>(target.sources.size()),
                {},
                {harvest.lnEvidence(), harvest.lnEvidenceError()},
                harvest.effectiveCount()};
  for (const QuantileSketch& sketch : harvest.sketches)
    report.percentiles.push_back(percentilesOf(sketch));
  std::vector<Mode>& modes = harvest.modes;
  std::stable_sort(modes.begin(), modes.end(), [](const Mode& a, const Mode& b) {
    return a.source != b.source ? a.source < b.source : a.weight() > b.weight();
  });
  std::vector<const Mode*> leading;
  for (const Mode& mode : modes) {
    if (leading.empty() || leading.back()->source != mode.source) leading.push_back(&mode);
  }
  for (const Mode& mode : modes) {
    const double share = mode.weight() / harvest.sketches.front().weight();
    if (mode.source >= 0)
      report.progradeShares[mode.source] += mode.progradeWeight / mode.weight() * share;
    const bool leads = std::count(leading.begin(), leading.end(), &mode) > 0;
    if (!leads && (share < kLeastProbability || mode.effectiveCount() < kFewestSamples)) continue;
    StatedMode& stated = report.modes.emplace_back(stateMode(target, harvest, mode));
    // The first source's modes, or the deformations', each get a plot. Other sources lead in it.
    if (!plots || mode.source != modes.front().source) continue;
    std::vector<const Mode*> shown = leading;
    shown.front() = &mode;
    stated.corner = cornerOf(target, harvest, shown);
  }
  for (double& share : report.progradeShares) share = std::min(share, 1.0);
  if (!hasEnded) return report;
  const double chiSquare = leastChiSquare(target, harvest.kept);
  const double pValue = chiSquareTail(chiSquare, target.degreesOfFreedom());
  report.goodness = {chiSquare, target.degreesOfFreedom(), pValue, pValue < kPoorFit};
  report.shareWithoutHorizon = shareWithoutHorizon(target, harvest);
  return report;
}

BayesFactor bayesFactorOf(const Evidence& model, const Evidence& rival) {
  const double ln = model.value - rival.value;
  const double size = std::abs(ln);
  return {{ln, std::hypot(model.error, rival.error)},
          size < 1     ? Strength::Inconclusive
          : size < 2.5 ? Strength::Weak
          : size < 5   ? Strength::Moderate
                       : Strength::Strong};
}

} // namespace precess::posterior
