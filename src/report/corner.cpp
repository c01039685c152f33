// The histograms and contours of a posterior's corner plot.
#include "report/posterior.hpp"

namespace precess::posterior {
namespace {

// More would not be legible on a page.
constexpr std::size_t kMostPlotted = 7;

// The deformations come first, then the masses and spins, and the rest if there is one source.
std::vector<int> plottedColumns(const Target& target) {
  std::vector<int> columns;
  for (int k = 0; k < target.massColumns.back() && columns.size() < kMostPlotted; ++k) {
    const Column& column = target.columns[k];
    if (!target.dataOf(column).isFixed(column.quantity) &&
        (isParameter(column.quantity) || target.sourceCount() == 1))
      columns.push_back(k);
  }
  return columns;
}

// The bins stop short of a long tail, but reach an end of the range that is near.
Density histogramOf(Quantity quantity, std::vector<double> values, const AllowedRange& range) {
  constexpr int kBins = 30;
  constexpr double kTail = 1e-3;
  std::sort(values.begin(), values.end());
  const auto count = static_cast<double>(values.size());
  const auto quantile = [&](double share) {
    return values[static_cast<std::size_t>(share * (count - 1))];
  };
  const auto reach = [&](double share) {
    return quantile(0.5) + 2 * (quantile(share) - quantile(0.5));
  };
  const double low = std::max(quantile(kTail), reach(0.025));
  const double high = std::min(quantile(1 - kTail), reach(0.975));
  const double margin = (high - low) / kBins;
  Density density{quantity, low - margin < range.low ? range.low : low - margin,
                  high + margin > range.high ? range.high : high + margin,
                  std::vector<double>(kBins)};
  const double width = (density.high - density.low) / kBins;
  for (const double value : values) {
    const double bin = std::floor((value - density.low) / width);
    if (bin >= 0 && bin < kBins)
      density.heights[static_cast<std::size_t>(bin)] += 1 / (count * width);
  }
  return density;
}

std::vector<Contour> contoursOf(const std::vector<double>& xs, const std::vector<double>& ys) {
  constexpr std::size_t kEnoughForGrid = 2000;
  const std::size_t pilot = std::min(xs.size(), kEnoughForGrid);
  const PlaneGrid grid = PlaneGrid::covering({xs.data(), pilot}, {ys.data(), pilot});
  if (!grid.varies) return {};
  PlaneHistogram histogram;
  for (std::size_t i = 0; i < xs.size(); ++i) ++histogram.counts[grid.cellOf({xs[i], ys[i]})];
  return traceContours(grid, histogram);
}

} // namespace

Corner cornerOf(const Target& target, const Harvest& harvest,
                const std::vector<const Mode*>& modes) {
  constexpr double kDecades = 20; // a quantity that spans this factor is drawn by its logarithm
  const Draws& kept = harvest.kept;
  Draws held{kept.columns};
  for (std::size_t i = 0; i < kept.size(); ++i) {
    if (std::all_of(modes.begin(), modes.end(),
                    [&](const Mode* mode) { return mode->holds(kept.values(i)); }))
      held.numbers.insert(held.numbers.end(), kept.row(i), kept.values(i) + kept.columns);
  }
  double weight = 0;
  for (const Weighted& one : columnOf(held, 0, harvest.lnUnit)) weight += one.weight;
  if (!(weight > 0)) return {};
  double carry = 0.5;
  const auto picked =
      resample(held, harvest.lnUnit + std::log(weight / static_cast<double>(held.size())), carry);

  Corner corner;
  std::vector<std::vector<double>> series;
  for (const int column : plottedColumns(target)) {
    const Quantity quantity = target.columns[column].quantity;
    std::vector<double>& values = series.emplace_back();
    for (const std::size_t i : picked) values.push_back(held.values(i)[column]);
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    const bool isLog = !hasSign(quantity) && *most > kDecades * *least;
    const Prior prior = target.priorOf(target.columns[column]);
    AllowedRange range{prior.low, prior.high};
    if (isLog) {
      for (double& value : values) value = std::log(value);
      range = {range.low > 0 ? std::log(range.low) : -HUGE_VAL, std::log(range.high)};
    }
    Density density = histogramOf(quantity, values, range);
    if (isLog) density = {quantity, std::exp(density.low), std::exp(density.high), density.heights};
    corner.marginals.push_back({column, isLog, std::move(density)});
  }
  for (std::size_t j = 0; j < series.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      const Corner::Marginal& x = corner.marginals[i];
      const Corner::Marginal& y = corner.marginals[j];
      std::vector<Contour> contours = contoursOf(series[i], series[j]);
      for (Contour& contour : contours) {
        for (Path& ring : contour.rings) {
          for (Point& point : ring)
            point = {x.isLog ? std::exp(point.x) : point.x, y.isLog ? std::exp(point.y) : point.y};
        }
      }
      corner.planes.push_back({x.column, y.column, std::move(contours)});
    }
  }
  return corner;
}

} // namespace precess::posterior
