#include "report/comparison.hpp"

namespace precess {

std::vector<Standing> standingsOf(const std::vector<Contender>& models, const Freedom& freedom) {
  double least = HUGE_VAL;
  for (const Contender& model : models) least = std::min(least, model.qpoChiSquare);
  // Noise puts the true model behind a rival only along the one direction in which they differ. The
  // rival's χ² measures the noise in all the others, which makes this Student's test.
  const auto lagOf = [&](const Contender& model) -> double {
    const double excess = model.qpoChiSquare - least;
    if (!(excess > 0) || !freedom.mayScatter) return excess > 0 ? std::sqrt(excess) : 0;
    const int dof = freedom.qpos - 1;
    return dof > 0 ? studentSigmas(excess / std::max(least / dof, 1.0), dof) : 0;
  };
  std::vector<Standing> standings;
  for (const Contender& model : models) {
    const double withScatter = std::max(model.conflict, lagOf(model));
    const double tension = std::max(sigmasOf(model.chiSquare, freedom.all), withScatter);
    standings.push_back({tension < kNoTension ? 0 : tension,
                         model.needsScatter ? std::max(verdictOf(withScatter), Verdict::InTension)
                                            : verdictOf(tension)});
  }
  return standings;
}

} // namespace precess
