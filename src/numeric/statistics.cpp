#include "numeric/statistics.hpp"

#include "numeric/roots.hpp"

#include <algorithm>
#include <cfloat>
#include <numbers>
#include <unsupported/Eigen/SpecialFunctions>

namespace precess {
namespace {

// `otherwise` stands in where the tail is too small for a double, beyond about 37σ.
double deviateOf(double tail, double otherwise) {
  return tail > DBL_MIN ? std::abs(Eigen::numext::ndtri(tail / 2)) : otherwise;
}

} // namespace

double chanceAbove(double sigmas) { return std::erfc(sigmas / std::numbers::sqrt2) / 2; }

double sigmasAbove(double chance) {
  constexpr double kMostSigmas = 31; // whose chance is 1e-210
  return findRoot([&](double z) { return std::log(chanceAbove(z) / chance); }, 0, kMostSigmas)
      .value_or(0);
}

double medianOf(std::vector<double> values) {
  std::erase_if(values, [](double value) { return std::isnan(value); });
  std::sort(values.begin(), values.end());
  return values.empty() ? NAN : (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

// With no freedom χ² is zero unless a bound holds the fit, and the bound then acts as one degree.
double chiSquareTail(double chiSquare, int dof) {
  constexpr double kZero = 1e-8; // what a search leaves of a χ² of zero
  if (chiSquare < kZero) return 1;
  return std::isinf(chiSquare) ? 0 : Eigen::numext::igammac(std::max(dof, 1) / 2.0, chiSquare / 2);
}

double chiSquareAt(double tail, int dof) {
  return *findRoot([&](double chiSquare) { return chiSquareTail(chiSquare, dof) - tail; }, 0,
                   100 + 10.0 * std::max(dof, 0));
}

double sigmasOf(double chiSquare, int dof) {
  return deviateOf(chiSquareTail(chiSquare, dof), std::sqrt(chiSquare - dof));
}

double fisherTail(double chiSquare, int dof, double errorDof) {
  return Eigen::numext::betainc(errorDof / 2, dof / 2.0, errorDof / (errorDof + chiSquare));
}

double studentSigmas(double rise, double errorDof, int dof) {
  constexpr double kAsGoodAsKnown = 1e5; // degrees of freedom, from which t is normal
  if (std::isinf(rise)) return rise;
  if (errorDof < kAsGoodAsKnown) return deviateOf(fisherTail(rise, dof, errorDof), std::sqrt(rise));
  return dof == 1 ? std::sqrt(rise) : sigmasOf(rise, dof);
}

} // namespace precess
