#include "likelihood/scatter.hpp"

#include "numeric/roots.hpp"

#include <unsupported/Eigen/SpecialFunctions>

namespace precess {

// With no freedom χ² is zero unless a bound holds the fit, and the bound then acts as one degree.
double chiSquareTail(double chiSquare, int dof) {
  if (chiSquare < 1e-8) return 1;
  return Eigen::numext::igammac(std::max(dof, 1) / 2.0, chiSquare / 2);
}

double chiSquareAt(double tail, int dof) {
  return *findRoot([&](double chiSquare) { return chiSquareTail(chiSquare, dof) - tail; }, 1e-3,
                   100 + 10.0 * std::max(dof, 0));
}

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
