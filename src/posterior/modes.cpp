#include "posterior/modes.hpp"

namespace precess::posterior {
namespace {

struct Valley {
  double depth = 1; // above 1, it is deeper than noise could make it
  double place = 0;
};

// Steps of equal weight are widest where the density is least.
Valley deepestValley(std::vector<Weighted> values, bool isLog) {
  constexpr int kSteps = 40;
  constexpr double kContrast = 1.6; // between the lower peak and the valley, were there no noise
  const double needed = kContrast * std::exp(3.5 * std::sqrt(kSteps / effectiveCount(values)));
  for (Weighted& one : values) one.value = isLog ? std::log(one.value) : one.value;
  QuantileSketch sketch;
  sketch.add(values);
  std::array<double, kSteps + 1> ends{};
  std::array<double, kSteps> widths{};
  for (int i = 0; i <= kSteps; ++i) ends[i] = sketch.quantile(static_cast<double>(i) / kSteps);
  for (int i = 0; i < kSteps; ++i) widths[i] = ends[i + 1] - ends[i];
  double depth = 1;
  int deepest = 0;
  for (int i = 1; i + 1 < kSteps; ++i) {
    const double peak = std::max(*std::min_element(widths.begin(), widths.begin() + i),
                                 *std::min_element(widths.begin() + i + 1, widths.end()));
    if (!(widths[i] > depth * needed * peak && peak > 0)) continue;
    depth = widths[i] / (needed * peak);
    deepest = i;
  }
  if (deepest == 0) return {};
  // The cut goes through the emptiest part of that step and its neighbours.
  constexpr int kBins = 16;
  const double low = ends[deepest - 1];
  const double width = (ends[deepest + 2] - low) / kBins;
  std::array<double, kBins> weights{};
  for (const auto& [value, weight] : values) {
    if (value >= low && value < low + kBins * width)
      weights[std::min(static_cast<int>((value - low) / width), kBins - 1)] += weight;
  }
  const auto emptiest =
      static_cast<double>(std::min_element(weights.begin(), weights.end()) - weights.begin());
  const double place = low + (emptiest + 0.5) * width;
  return {depth, isLog ? std::exp(place) : place};
}

struct Cutter {
  const Target& target;
  const Draws& draws;
  double lnUnit = draws.greatestLnWeight();
  std::vector<Mode> modes = {};

  void cut(const Mode& mode, std::size_t k, double place, int cutsLeft) {
    Mode part = mode;
    part.box[k].low = place;
    divide(part, cutsLeft);
    part.box[k] = {mode.box[k].low, place};
    divide(part, cutsLeft);
  }

  void divide(const Mode& mode, int cutsLeft) {
    if (columnOf(draws, mode.first, lnUnit, &mode).empty()) return;
    Valley deepest;
    std::size_t across = 0;
    for (std::size_t k = 0; k < mode.box.size() && cutsLeft > 0; ++k) {
      const int column = mode.first + static_cast<int>(k);
      const Valley valley = deepestValley(columnOf(draws, column, lnUnit, &mode),
                                          !hasSign(target.columns[column].quantity));
      if (valley.depth <= deepest.depth) continue;
      deepest = valley;
      across = k;
    }
    if (deepest.depth > 1) return cut(mode, across, deepest.place, cutsLeft - 1);
    modes.push_back(mode);
    modes.back().sketches.resize(mode.box.size());
  }
};

bool hasTypeC(const FitData& data) {
  return std::any_of(data.observations.begin(), data.observations.end(),
                     [](const Observation& row) { return row[TypeC].has_value(); });
}

} // namespace

bool Mode::holds(const double* values) const {
  for (std::size_t k = 0; k < box.size(); ++k) {
    if (!(values[first + k] >= box[k].low && values[first + k] < box[k].high)) return false;
  }
  return true;
}

std::vector<Mode> findModes(const Target& target, const Draws& draws) {
  constexpr int kMostCuts = 3;
  Cutter cutter{target, draws};
  const bool isAlone = target.sourceCount() == 1;
  if (!isAlone && target.sharedCount() > 0)
    cutter.divide({-1, 0, std::vector<AllowedRange>(target.sharedCount())}, kMostCuts);
  for (int source = 0; source < target.sourceCount(); ++source) {
    const int first = isAlone ? 0 : target.massColumns[source];
    const Mode whole{source, first,
                     std::vector<AllowedRange>(target.massColumns[source + 1] - first)};
    // A type-C needs a spin, so it always parts the two directions.
    if (hasTypeC(target.sources[source])) {
      cutter.cut(whole, target.massColumns[source] + 1 - first, 0, kMostCuts);
    } else {
      cutter.divide(whole, kMostCuts);
    }
  }
  return std::move(cutter.modes);
}

std::vector<Weighted> columnOf(const Draws& draws, int column, double lnUnit, const Mode* mode) {
  constexpr double kLeastLnWeight = -25;
  std::vector<Weighted> values;
  values.reserve(draws.size());
  for (std::size_t i = 0; i < draws.size(); ++i) {
    const double lnWeight = draws.lnWeight(i) - lnUnit;
    if (lnWeight > kLeastLnWeight && (mode == nullptr || mode->holds(draws.values(i))))
      values.push_back({draws.values(i)[column], std::exp(lnWeight)});
  }
  return values;
}

} // namespace precess::posterior
