#include "report/estimates.hpp"

#include "numeric/roots.hpp"
#include "numeric/statistics.hpp"

namespace precess {
namespace {

Estimate estimateOf(double value, const Axis& axis, const Histogram& histogram,
                    const Function& quantile, double count) {
  const double shift = histogram.sum.value() / count;
  const double squares = histogram.sumOfSquares.value() - count * shift * shift;
  return {value,
          axis.centre + shift,
          std::sqrt(std::max(squares, 0.0) / std::max(count - 1, 1.0)),
          quantile(kBelowOneSigma),
          quantile(0.5),
          quantile(1 - kBelowOneSigma),
          quantile(0.05),
          quantile(0.95)};
}

// The moments and percentiles of `drawAt`.
Estimate estimateOf(const Measurement& m) {
  // E[h] and E[h²], from the moments of the normal density between 0 and 1.
  const double atZero = 1 / std::sqrt(2 * std::numbers::pi);
  const double atOne = atZero * std::exp(-0.5);
  std::array<double, 7> inner{0.5 - kBelowOneSigma, atZero - atOne};
  for (int k = 2; k < 7; ++k) inner[k] = (k - 1) * inner[k - 2] - atOne;
  const double bend = m.isSmoothed() ? 2 * (2 * inner[2] - inner[3] + atOne) : 2 * atZero;
  const double squared =
      m.isSmoothed() ? 1 + 2 * (4 * inner[4] - 4 * inner[5] + inner[6] - inner[2]) : 1;
  const double middle = (m.plus + m.minus) / 2;
  const double skew = (m.plus - m.minus) / 2;
  const double shift = skew * bend;
  const double variance = middle * middle + skew * skew * squared - shift * shift;
  return {m.value, m.value + shift, std::sqrt(variance),           m.drawAt(-1),
          m.value, m.drawAt(1),     m.drawAt(-kSigmasIn90Percent), m.drawAt(kSigmasIn90Percent)};
}

// The bins span ±3.7σ of a Gaussian, and stop short of a long tail.
Density densityOf(Quantity quantity, const Cumulative& cumulative, double count) {
  constexpr double kTail = 1e-4;
  const double median = cumulative.quantile(0.5);
  const auto reach = [&](double share) {
    return median + 2 * (cumulative.quantile(share) - median);
  };
  const double low = std::max(cumulative.quantile(kTail), reach(0.025));
  const double high = std::min(cumulative.quantile(1 - kTail), reach(0.975));
  const int bins = static_cast<int>(std::clamp(2 * std::cbrt(count), 8.0, 64.0));
  const double width = (high - low) / bins;
  Density density{quantity, low, high, {}};
  for (int bin = 0; bin < bins && width > 0; ++bin) {
    const double left = low + bin * width;
    density.heights.push_back((cumulative.shareBelow(left + width) - cumulative.shareBelow(left)) /
                              width);
  }
  return density;
}

Drawn drawnFrom(const Values& central, const Layout& layout, const Tally& tally, bool plots) {
  Drawn drawn{};
  drawn.rejected = tally.rejected;
  const double kept = tally.kept;
  drawn.accepted = tally.drawn() == 0 ? 1 : kept / tally.drawn();
  drawn.conditional = drawn.accepted < 0.99;
  drawn.sparse =
      tally.drawn() > 0 && tally.kept < 100 &&
      (layout.axes[Mass].varies || layout.axes[Spin].varies || layout.axes[Radius].varies);
  for (std::size_t q = 0; q < kDrawnCount; ++q) {
    const double value = central[q];
    drawn.estimates[q] = {value, value, 0, value, value, value, value, value};
    if (q < kQpoCount && layout.uncut[q] && tally.kept > 0)
      drawn.estimates[q] = estimateOf(*layout.uncut[q]);
    if (!layout.axes[q].varies || tally.kept == 0) continue;
    const std::size_t binned = q == Isco ? std::size_t{Spin} : q;
    const Cumulative cumulative(layout.axes[binned], tally.histograms[binned]);
    const auto quantile = [&](double share) {
      return q == Isco ? iscoRadius(std::clamp(cumulative.quantile(1 - share), -1.0, 1.0))
                       : cumulative.quantile(share);
    };
    drawn.estimates[q] = estimateOf(value, layout.axes[q], tally.histograms[q], quantile, kept);
    if (plots && (q == Mass || q == Spin || q == Radius)) {
      Density density = densityOf(static_cast<Quantity>(q), cumulative, kept);
      if (!density.heights.empty()) drawn.densities.push_back(std::move(density));
    }
  }
  for (std::size_t i = 0; plots && i < kPlanes.size(); ++i) {
    if (!layout.planes[i].varies || tally.kept == 0) continue;
    drawn.planes.push_back({kPlanes[i], traceContours(layout.planes[i], tally.planes[i])});
  }
  return drawn;
}

} // namespace

std::vector<Drawn> describeDraws(const Plan& plan, std::vector<Tally> tallies, bool plots) {
  tallies.resize(plan.solutions.size());
  std::vector<Drawn> all;
  for (const PlannedSolution& solution : plan.solutions)
    all.push_back(drawnFrom(solution.root.values, solution.layout, tallies[all.size()], plots));
  return all;
}

std::vector<Drawn> describeDraws(const FitPlan& plan, std::vector<Tally> tallies, bool plots) {
  tallies.resize(plan.solutions.size());
  std::vector<Drawn> all;
  for (const PlannedFit& solution : plan.solutions)
    all.push_back(drawnFrom(solution.central, solution.layout, tallies[all.size()], plots));
  return all;
}

} // namespace precess
