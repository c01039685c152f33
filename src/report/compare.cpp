#include "report/compare.hpp"

#include "report/fit_assessment.hpp"

namespace precess {
namespace {

FitData underModel(FitData data, const Model& model) {
  data.conventions.model = model;
  return data;
}

Contender contenderOf(const FitData& data, std::optional<double> share) {
  const Fitting fitting(data, share);
  const double scatter = fitting.qpos.scatter;
  Contender contender{leastOf(fitting.minima), share ? 0 : scatter, 0, leastOf(fitting.qpos.minima),
                      scatter};
  if (contender.scatter > 0) {
    contender.chiSquare = HUGE_VAL;
    for (const Minimum& solution : fitting.solutions)
      contender.chiSquare = std::min(contender.chiSquare, fitting.chiSquareAsGiven(solution));
  }
  // With one degree of freedom, no conflict can say more than χ² itself does.
  if (fitting.minima.empty() || (degreesOfFreedom(data) <= 1 && contender.scatter == 0))
    return contender;
  for (const Check& check : fitting.checks(bestOf(fitting.minima)))
    contender.conflict = std::max(contender.conflict, check.tension);
  return contender;
}

std::vector<Standing> standingsOf(const Comparison& comparison,
                                  const std::vector<Contender>& models) {
  double least = HUGE_VAL;
  for (const Contender& model : models) least = std::min(least, model.qpoChiSquare);
  // Noise puts the true model behind a rival only along the one direction in which they differ. The
  // rival's χ² measures the noise in all the others, which makes this Student's test.
  const int dof = degreesOfFreedom(qposAlone(comparison.data)) - 1;
  const auto lagOf = [&](const Contender& model) -> double {
    const double excess = model.qpoChiSquare - least;
    if (!(excess > 0) || comparison.share) return excess > 0 ? std::sqrt(excess) : 0;
    return dof > 0 ? studentSigmas(excess / std::max(least / dof, 1.0), dof) : 0;
  };
  std::vector<Standing> standings;
  for (const Contender& model : models) {
    const double withScatter = std::max(model.conflict, lagOf(model));
    const double tension =
        std::max(sigmasOf(model.chiSquare, degreesOfFreedom(comparison.data)), withScatter);
    standings.push_back({model.chiSquare, model.scatter, tension < kNoTension ? 0 : tension,
                         model.scatter > 0 ? std::max(verdictOf(withScatter), Verdict::InTension)
                                           : verdictOf(tension)});
  }
  return standings;
}

} // namespace

std::optional<std::vector<Standing>> Comparison::advance(std::vector<Contender>& contenders) const {
  if (contenders.size() < models.size()) {
    contenders.push_back(contenderOf(underModel(data, models[contenders.size()]), share));
    return std::nullopt;
  }
  // Each model has a scatter of its own, so their QPOs are fitted again with the least of them.
  double common = HUGE_VAL;
  for (const Contender& model : contenders) {
    if (std::isfinite(model.chiSquare)) common = std::min(common, model.qpoScatter);
  }
  for (std::size_t i = 0; i < models.size() && std::isfinite(common); ++i) {
    if (contenders[i].qpoScatter == common) continue;
    const ScatterFit refit(qposAlone(underModel(data, models[i])), common);
    contenders[i].qpoChiSquare = leastOf(refit.minima);
    contenders[i].qpoScatter = common;
    return std::nullopt;
  }
  return standingsOf(*this, contenders);
}

std::vector<Standing> compare(const Comparison& comparison) {
  std::vector<Contender> contenders;
  while (true) {
    if (auto standings = comparison.advance(contenders)) return std::move(*standings);
  }
}

} // namespace precess
