#include "likelihood/scatter.hpp"

#include "numeric/roots.hpp"

namespace precess {

double scatterNeeded(const FitData& data, std::vector<Minimum> minima) {
  const int dof = degreesOfFreedom(data);
  if (dof <= 0 || minima.empty() || chiSquareTail(leastOf(minima), dof) >= kPoorFit) return 0;
  const auto excess = [&](double share) {
    const FitData widened = withScatter(data, share);
    for (Minimum& minimum : minima) descend(widened, minimum, kForErrors);
    const double ratio = std::log(leastOf(minima) / dof + 1e-300);
    return std::abs(ratio) < 1e-7 ? 0 : ratio; // which ends the search
  };
  // Errors of ten times the frequency take the blame for anything.
  const auto solve = [&] { return findRoot(excess, 1e-3 * finestError(data), 10).value_or(0); };
  const double share = solve();
  // Wider errors can uncover a better minimum than any that was followed.
  minima = findMinima(withScatter(data, share));
  return leastOf(minima) < dof * (1 - 1e-4) ? solve() : share;
}

} // namespace precess
