#include "likelihood/outliers.hpp"

#include <numeric>

namespace precess {
namespace {

// An outlier is beyond 3σ, and beyond what this share of tables would show by chance.
constexpr double kFalseAlarm = 0.05;

// In a longer table no one row moves the fit, so each row's own χ² judges it.
constexpr std::size_t kMostLeftOutInTurn = 24;

int freedomOf(const Observation& observation) { return std::max(qpoCount(observation) - 1, 1); }

// `rows` rise.
template <class T> void eraseRows(std::vector<T>& items, const std::vector<std::size_t>& rows) {
  std::size_t index = 0;
  std::erase_if(items,
                [&](const T&) { return std::binary_search(rows.begin(), rows.end(), index++); });
}

std::vector<std::size_t> farRows(const ScatterFit& fit, double chance) {
  std::vector<std::size_t> rows;
  const std::vector<ObservationFit> fits = describeObservations(fit.widened, bestOf(fit.minima));
  for (std::size_t i = 0; i < fits.size(); ++i) {
    if (chiSquareTail(fits[i].chiSquare, freedomOf(fit.given.observations[i])) <
        std::min(kThreeSigmas, chance))
      rows.push_back(i);
  }
  return rows;
}

// The row without which the rest fit best, if they can still be tested.
std::vector<std::size_t> worstRow(const ScatterFit& fit) {
  std::vector<std::size_t> worst;
  double least = HUGE_VAL;
  for (std::size_t i = 0; i < fit.given.observations.size(); ++i) {
    FitData rest = fit.widened;
    eraseRows(rest.observations, {i});
    if (degreesOfFreedom(rest) < 1) continue;
    for (Minimum minimum : fit.minima) {
      eraseRows(minimum.radii, {i});
      descend(rest, minimum, kForErrors);
      const double perDegree = minimum.chiSquare / degreesOfFreedom(rest);
      if (perDegree < least) worst = {i};
      least = std::min(least, perDegree);
    }
  }
  return worst;
}

// The second test allows for errors that are all too small, which a few rows cannot rule out.
bool standsApart(const ScatterFit& all, const ScatterFit& rest, std::size_t row, double chance) {
  const Observation observation =
      all.widen(all.given, rest.scatter, rest.broadScatter).observations[row];
  const Minimum& best = bestOf(rest.minima);
  const double rise = riseWith(rest.widened, best, observation);
  const int dof = degreesOfFreedom(rest.given);
  return chiSquareTail(rise, freedomOf(observation)) < kThreeSigmas &&
         fisherTail(rise * dof / best.chiSquare, freedomOf(observation), dof) < chance;
}

} // namespace

double riseWith(FitData data, Minimum best, const Observation& observation, bool isHighest) {
  const double before = best.chiSquare;
  data.observations.push_back(observation);
  data.endsWithHighest = isHighest;
  best.radii.emplace_back();
  descend(data, best, kForBestFit);
  return std::max(best.score() - before, 0.0);
}

// One outlier can mask another, so the search goes on past a row that fails (Rosner 1983).
std::vector<std::size_t> findOutliers(const ScatterFit& fit, std::optional<double> share) {
  constexpr std::size_t kMostMasked = 2;
  const std::size_t count = fit.given.observations.size();
  const double chance = kFalseAlarm / static_cast<double>(count);
  const bool isShort = count <= kMostLeftOutInTurn;
  std::vector<std::size_t> kept(count);
  std::iota(kept.begin(), kept.end(), 0);
  std::vector<std::size_t> leftOut;
  std::size_t confirmed = 0;
  ScatterFit current = fit;
  // Beyond a third of the rows, it is no longer clear which are the odd ones.
  while (!current.minima.empty() && 3 * leftOut.size() < count - 1 &&
         leftOut.size() <= confirmed + kMostMasked) {
    std::vector<std::size_t> suspects = farRows(current, chance);
    const bool isPoor =
        (!share && current.scatter > 0) ||
        chiSquareTail(leastOf(current.minima), degreesOfFreedom(current.given)) < kPoorFit;
    if (isShort && (isPoor || !suspects.empty())) suspects = worstRow(current);
    if (suspects.empty()) break;
    for (const std::size_t row : suspects) leftOut.push_back(kept[row]);
    eraseRows(kept, suspects);
    FitData data = current.given;
    eraseRows(data.observations, suspects);
    if (!isShort) confirmed = leftOut.size();
    if (kept.empty()) break;
    ScatterFit rest(std::move(data), share);
    if (isShort && !rest.minima.empty() && standsApart(current, rest, suspects[0], chance))
      confirmed = leftOut.size();
    current = std::move(rest);
  }
  leftOut.resize(confirmed);
  return leftOut;
}

} // namespace precess
