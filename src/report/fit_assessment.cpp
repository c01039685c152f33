#include "report/fit_assessment.hpp"

namespace precess {
namespace {

// A best fit at a = 0 is only the other direction's slope, if that was searched too.
std::vector<Minimum> solutionsAmong(const std::vector<Minimum>& minima) {
  std::vector<Minimum> solutions;
  const double least = leastOf(minima);
  for (const double sign : kSigns) {
    const std::size_t first = solutions.size();
    for (const Minimum& minimum : minima) {
      const double chiSquare = minimum.chiSquare;
      const bool isSlope = minimum.parameters[kSpin] == 0 && (chiSquare > least || first > 0);
      if (minimum.sign != sign || isSlope || solutions.size() == first + 2) continue;
      if (solutions.size() == first || chiSquare <= solutions[first].chiSquare + kDecisiveLead)
        solutions.push_back(minimum);
    }
  }
  return solutions;
}

// A short table's radii are profiled. A long one fixes mass and spin well enough to be linear.
std::pair<double, double> intervalOfRow(const FitData& data, const Minimum& minimum,
                                        const Covariance& covariance, std::size_t row) {
  constexpr std::size_t kMostProfiled = 24;
  if (data.observations.size() <= kMostProfiled) return radiusInterval(data, minimum, row);
  const FittedRadius& radius = minimum.radii[row];
  const double error = std::sqrt(radius.variance + radius.slopes.dot(covariance * radius.slopes));
  const double spread = std::exp(std::min(error, kOpenDistance));
  Parameters faster = minimum.parameters;
  faster[kSpin] = std::min(faster[kSpin] + std::sqrt(covariance(kSpin, kSpin)), 1.0);
  return {std::max(radius.value / spread, valuesOf(data, faster)[Isco]), radius.value * spread};
}

std::vector<FittedRow> rowsOf(const FitData& data, const Minimum& minimum,
                              const std::vector<ObservationFit>& fits) {
  const std::size_t count = fits.size() - (data.endsWithHighest ? 1 : 0);
  // Beyond 3σ, and beyond what one in twenty tables of this length would show by chance.
  const double threshold = std::min(kThreeSigmas, 0.05 / static_cast<double>(count));
  const Covariance covariance = covarianceAt(data, minimum);
  std::vector<FittedRow> rows;
  for (std::size_t i = 0; i < count; ++i) {
    const auto [low, high] = intervalOfRow(data, minimum, covariance, i);
    const double radius = fits[i].radius;
    rows.push_back(
        {fits[i], std::max(high - radius, 0.0), std::max(radius - low, 0.0),
         chiSquareTail(fits[i].chiSquare, qpoCount(data.observations[i]) - 1) < threshold});
  }
  return rows;
}

// A lone QPO says nothing unless it is faster than the ISCO allows. The highest type-C and the
// worst such row are checked against the fit of the other rows.
std::vector<Check> checksOf(const FitData& data, const Minimum& minimum,
                            const std::vector<ObservationFit>& fits) {
  FitData rest = data;
  Minimum base = minimum;
  rest.observations.clear();
  base.radii.clear();
  std::vector<std::size_t> checked;
  const std::size_t highest = fits.size() - (data.endsWithHighest ? 1 : 0);
  for (std::size_t i = 0; i < highest; ++i) {
    if (qpoCount(data.observations[i]) > 1) {
      rest.observations.push_back(data.observations[i]);
      base.radii.push_back(minimum.radii[i]);
    } else if (fits[i].atIsco &&
               (checked.empty() || fits[i].chiSquare > fits[checked[0]].chiSquare)) {
      checked = {i};
    }
  }
  if (data.endsWithHighest) checked.push_back(highest);
  if (checked.empty()) return {};
  descend(rest, base, kForBestFit);
  const Values values = valuesOf(rest, base.parameters);
  const auto atIsco = data.conventions.model.qposAt(values[Mass], values[Spin], values[Isco]);
  std::vector<Check> checks;
  for (const std::size_t row : checked) {
    const Observation& lone = data.observations[row];
    FitData with = rest;
    Minimum moved = base;
    with.observations.push_back(lone);
    moved.radii.push_back(minimum.radii[row]);
    descend(with, moved, kForBestFit);
    const Quantity qpo =
        *std::find_if(kQpos.begin(), kQpos.end(), [&](Quantity q) { return lone[q].has_value(); });
    checks.push_back(checkOf(row == highest ? TypeCAtIsco : qpo, lone[qpo]->value, atIsco[qpo],
                             true, moved.score() - base.chiSquare));
    if (row != highest) checks.back().row = row;
  }
  return checks;
}

std::optional<double> priorPull(const std::optional<Measurement>& prior, double model) {
  if (!prior || prior->exact()) return std::nullopt;
  return (prior->value - model) / prior->errorTowards(model);
}

FitQuality qualityOf(const Fitting& fitting, const Minimum& minimum) {
  const FitData data = oneWay(fitting.widened, minimum.sign);
  Minimum plain = minimum;
  if (fitting.scatter > 0) descend(oneWay(fitting.given, minimum.sign), plain, kForBestFit);
  const Values values = valuesOf(data, minimum.parameters);
  const std::vector<ObservationFit> fits = describeObservations(data, minimum);
  FitQuality quality{};
  quality.chiSquare = plain.chiSquare;
  quality.dof = degreesOfFreedom(data);
  quality.pValue = chiSquareTail(quality.chiSquare, quality.dof);
  quality.poor = quality.pValue < kPoorFit;
  quality.weak = covarianceAt(data, minimum).diagonal().maxCoeff() > 0.25 * 0.25;
  quality.atSpinLimit = std::abs(values[Spin]) >= kFastestFitSpin;
  quality.rows = rowsOf(fitting.widened, minimum, fits);
  quality.massPull = priorPull(data.mass, values[Mass]);
  quality.spinPull = priorPull(data.spin, values[Spin]);
  quality.checks = checksOf(data, minimum, fits);
  return quality;
}

} // namespace

Fitting::Fitting(FitData data, std::optional<double> share)
    : given(std::move(data)), widened(given), scatter(share.value_or(0)) {
  if (scatter == 0) minima = findMinima(given);
  if (!share) scatter = scatterNeeded(given, minima);
  if (scatter > 0) {
    widened = withScatter(given, scatter);
    minima = findMinima(widened);
  }
  solutions = solutionsAmong(minima);
}

FitAssessment assessFit(const Fitting& fitting, Shapes shapes) {
  const FitData& data = fitting.widened;
  FitAssessment assessment{assess({data,
                                   {Mass, Spin, TypeCAtIsco},
                                   fitting.minima,
                                   fitting.solutions,
                                   HUGE_VAL,
                                   shapes,
                                   true}),
                           {}};
  const double ceiling = leastOf(fitting.minima) + chiSquareAt(kThreeSigmas, 1);
  for (Answer& answer : assessment.answers) answer.ruledOut = answer.chiSquare > ceiling;
  std::erase_if(assessment.answers,
                [](const Answer& answer) { return answer.solutions.empty() && answer.ruledOut; });
  rank(assessment, data.conventions, fitting.solutions,
       chiSquareAt(kPoorFit, degreesOfFreedom(data)));
  for (const Minimum& minimum : fitting.solutions)
    assessment.qualities.push_back(qualityOf(fitting, minimum));
  return assessment;
}

} // namespace precess
