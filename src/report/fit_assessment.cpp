#include "report/fit_assessment.hpp"

#include "likelihood/outliers.hpp"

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
                                        const Covariance& covariance, double innermost,
                                        std::size_t row) {
  constexpr std::size_t kMostProfiled = 24;
  if (data.observations.size() <= kMostProfiled) return radiusInterval(data, minimum, row);
  const FittedRadius& radius = minimum.radii[row];
  const double error = std::sqrt(radius.variance + radius.slopes.dot(covariance * radius.slopes));
  const double spread = std::exp(std::min(error, kOpenDistance));
  const AllowedRange allowed = data.radiiOf(row);
  return {allowed.clamped(std::max(radius.value / spread, innermost)),
          allowed.clamped(radius.value * spread)};
}

std::vector<FittedRow> rowsOf(const FitData& data, const Minimum& minimum,
                              const std::vector<ObservationFit>& fits) {
  const std::size_t count = fits.size() - (data.endsWithHighest ? 1 : 0);
  const Covariance covariance = covarianceAt(data, minimum);
  // No radius is below the least that the innermost orbit can be within 1σ.
  const Source source{minimum.parameters, minimum.sign};
  const Parameters slopes = data.forward().innermost(source, data.forward().isco(source)).slopes;
  const double spread = std::sqrt(slopes.dot(covariance * slopes));
  const Parameters inwards = (spread > 0 ? -1 / spread : 0) * (covariance * slopes);
  const double innermost =
      valuesOf(data, Bounds(data, minimum.sign).clamped(minimum.parameters + inwards))[InnerRadius];
  std::vector<FittedRow> rows;
  for (std::size_t i = 0; i < count; ++i) {
    const auto [low, high] = intervalOfRow(data, minimum, covariance, innermost, i);
    const double radius = fits[i].radius;
    rows.push_back({fits[i], std::max(high - radius, 0.0), std::max(radius - low, 0.0), false});
  }
  return rows;
}

// The minima of the QPOs alone serve, if there is nothing else.
std::vector<Minimum> minimaOf(const FitData& data, const ScatterFit& qpos) {
  return data.givenCount() > qpos.given.givenCount() || data.endsWithHighest ? findMinima(data)
                                                                             : qpos.minima;
}

// A lone QPO says nothing unless it is faster than the ISCO allows. The highest type-C and the
// worst such row are checked against the fit of the other rows.
std::vector<Check> loneChecks(const FitData& data, const Minimum& minimum,
                              const std::vector<ObservationFit>& fits) {
  FitData rest = data;
  Minimum base = minimum;
  rest.observations.clear();
  rest.endsWithHighest = false;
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
  // An input that closes the problem would only seem to agree.
  if (data.endsWithHighest && (!data.hasRowOnIsco() || hasEnoughConstraints(rest)))
    checked.push_back(highest);
  if (checked.empty()) return {};
  descend(rest, base, kForBestFit);
  const Values atIsco =
      valuesOf(rest, base.parameters, base.sign, valuesOf(rest, base.parameters)[InnerRadius]);
  std::vector<Check> checks;
  for (const std::size_t row : checked) {
    const Observation& lone = data.observations[row];
    const Quantity qpo =
        *std::find_if(kQpos.begin(), kQpos.end(), [&](Quantity q) { return lone[q].has_value(); });
    checks.push_back(checkOf(row == highest ? TypeCAtIsco : qpo, lone[qpo]->value, atIsco[qpo],
                             row != highest || !data.hasRowOnIsco(),
                             riseWith(rest, base, lone, row == highest)));
    if (row != highest) checks.back().row = row;
  }
  return checks;
}

// Each of the source's inputs is checked against the fit without any, so that one is not blamed for
// another. If all pass they may still conflict together, so each is then checked against the fit of
// all the rest.
std::vector<Check> sourceChecks(const Fitting& fitting) {
  const auto minimaWith = [&](const FitData& data) {
    return data.givenCount() == fitting.given.givenCount() ? fitting.minima
                                                           : minimaOf(data, fitting.qpos);
  };
  std::vector<Check> checks;
  for (const bool withOthers : {false, true}) {
    checks.clear();
    for (const Quantity quantity : kSourceInputs) {
      const auto& given = fitting.given.given[quantity];
      if (!given || fitting.qpos.given.given[quantity]) continue;
      FitData data = fitting.widened;
      if (!withOthers) data.given = fitting.qpos.given.given;
      data.given[quantity].reset();
      const auto without = minimaWith(data);
      const bool isNeeded =
          !hasEnoughConstraints(data) && data.forward().parameterCount() > kDeformation;
      data.given[quantity] = given;
      if (without.empty()) continue;
      const double rise = leastOf(minimaWith(data)) - leastOf(without);
      // An input that closes the problem would only seem to agree.
      if (isNeeded && rise < kSameChiSquare) continue;
      const double fitted = valuesOf(fitting.qpos.given, bestOf(without).parameters)[quantity];
      // This share of the variance rests on the measured scatter (Welch 1947).
      const double share =
          1 - rise * std::pow(given->errorTowards(fitted) / (given->value - fitted), 2);
      checks.push_back(checkOf(quantity, given->value, fitted, false, rise,
                               share > 0 ? fitting.scatterDof() / (share * share) : HUGE_VAL));
    }
    const auto agrees = [](const Check& check) { return check.verdict == Verdict::Agrees; };
    if (fitting.given.givenCount() < 2 || !std::all_of(checks.begin(), checks.end(), agrees)) break;
  }
  return checks;
}

std::optional<double> priorPull(const std::optional<Measurement>& prior, double model) {
  if (!prior || prior->exact()) return std::nullopt;
  return (prior->value - model) / prior->errorTowards(model);
}

// This is judged by the intervals that are stated, so that the two cannot disagree.
std::vector<Quantity> weakQuantities(const Answer* answer) {
  constexpr double kWeakError = 0.25; // on ln M or the spin
  std::vector<Quantity> weak;
  if (answer == nullptr) return weak;
  for (const Quantity quantity : {Mass, Spin}) {
    const auto [low, high] = hullOf(answer->region.spans[quantity]->ci68);
    const double width =
        quantity == Mass ? std::log(high.value / low.value) : high.value - low.value;
    if (width > 2 * kWeakError) weak.push_back(quantity);
  }
  return weak;
}

FitQuality qualityOf(const Fitting& fitting, const Minimum& minimum) {
  const FitData data = oneWay(fitting.widened, minimum.sign);
  const Values values = valuesOf(data, minimum.parameters);
  const std::vector<ObservationFit> fits = describeObservations(data, minimum);
  FitQuality quality{};
  quality.chiSquare = fitting.chiSquareAsGiven(minimum);
  quality.dof = degreesOfFreedom(data);
  quality.pValue = chiSquareTail(quality.chiSquare, quality.dof);
  quality.poor = quality.pValue < kPoorFit;
  quality.atSpinLimit = Bounds(data, minimum.sign).isFastestSpin(values[Spin]);
  quality.rows = rowsOf(fitting.widened, minimum, fits);
  quality.massPull = priorPull(data.given[Mass], values[Mass]);
  quality.spinPull = priorPull(data.given[Spin], values[Spin]);
  quality.checks = loneChecks(data, minimum, fits);
  return quality;
}

} // namespace

Fitting::Fitting(const FitData& data, std::optional<double> asked)
    : share(asked), qpos(qposAlone(data), asked) {
  if (auto wider = !asked && isTestOfKerr(data) ? withKerrScatter(qpos) : std::nullopt) {
    qpos = std::move(*wider);
    hasKerrScatter = true;
  }
  given = qpos.widen(data, 0);
  widened = qpos.widen(data, qpos.scatter);
  minima = minimaOf(widened, qpos);
  solutions = solutionsAmong(minima);
}

double Fitting::scatterDof() const {
  // Where the QPOs cannot fix the parameters, the broad components do.
  if (qpos.qpoDof < 0 && qpos.broadScatter > 0) return degreesOfFreedom(qpos.given);
  if (share || qpos.scatter == 0) return HUGE_VAL;
  return qpos.qpoDof + (hasKerrScatter ? deformationCount(given) : 0);
}

double Fitting::chiSquareAsGiven(Minimum minimum) const {
  if (qpos.scatter > 0) descend(oneWay(given, minimum.sign), minimum, kForBestFit);
  return minimum.chiSquare;
}

std::vector<Check> Fitting::checks(const Minimum& minimum) const {
  const FitData data = oneWay(widened, minimum.sign);
  std::vector<Check> all = loneChecks(data, minimum, describeObservations(data, minimum));
  for (const Check& check : sourceChecks(*this)) all.push_back(check);
  return all;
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
  for (Answer& answer : assessment.answers) {
    if (answer.solutions.empty())
      answer.misfit = std::sqrt(std::max(answer.chiSquare - leastOf(fitting.minima), 0.0));
  }
  assessment.kerrTest = testKerr(data, fitting.minima, fitting.scatterDof());
  rank(assessment, data, fitting.solutions, chiSquareAt(kPoorFit, degreesOfFreedom(data)));
  assessment.converged = assessment.converged && fitting.qpos.converged;
  if (fitting.solutions.empty()) return assessment;
  const std::vector<std::size_t> outliers = findOutliers(fitting.qpos, fitting.share);
  for (const Minimum& minimum : fitting.solutions) {
    FitQuality& quality = assessment.qualities.emplace_back(qualityOf(fitting, minimum));
    quality.weak = weakQuantities(answerHolding(assessment, assessment.qualities.size() - 1));
    for (const std::size_t row : outliers) quality.rows[row].outlier = true;
  }
  std::vector<Check>& checks = assessment.qualities[assessment.preferred].checks;
  for (const Check& check : sourceChecks(fitting)) checks.push_back(check);
  // The best fit then holds an input that the QPOs reject, however well the other rows dilute it.
  if (std::any_of(checks.begin(), checks.end(), [](const Check& check) {
        return !check.row && check.verdict == Verdict::RuledOut;
      })) {
    for (Answer& answer : assessment.answers) answer.ruledOut = true;
    assessment.favoured = Favoured::Neither;
    assessment.kerrTest.reset();
    assessment.weakDeformations.clear();
  }
  return assessment;
}

} // namespace precess
