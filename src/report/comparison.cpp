#include "report/comparison.hpp"

namespace precess {

std::vector<Standing> standingsOf(const std::vector<double>& chiSquares, int dof, bool mayScatter) {
  const double least = *std::min_element(chiSquares.begin(), chiSquares.end());
  const bool scaled =
      mayScatter && dof > 0 && std::isfinite(least) && chiSquareTail(least, dof) < kPoorFit;
  // The χ² of one degree of freedom that is as unlikely.
  const auto riseOf = [&](double chiSquare) {
    if (scaled) return (chiSquare - least) * dof / least;
    if (dof <= 1 || std::isinf(chiSquare)) return chiSquare;
    const double tail = chiSquareTail(chiSquare, dof);
    return tail > 0.97 ? 0 : tail < 1e-20 ? chiSquare - dof : chiSquareAt(tail, 1);
  };
  std::vector<Standing> standings;
  for (const double chiSquare : chiSquares) {
    const Check check = checkOf(Mass, 0, 0, false, riseOf(chiSquare));
    standings.push_back({check.tension, check.verdict});
  }
  return standings;
}

} // namespace precess
