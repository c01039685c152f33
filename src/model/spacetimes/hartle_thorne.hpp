// The metric outside a slowly turning star (Hartle & Thorne 1968). The spin is j, and the
// deformation is the quadrupole q, which is positive for a flattened star. Kerr has q = j².
#pragma once

#include "model/kerr.hpp"
#include "model/metric.hpp"

#include <string_view>

namespace precess {

struct HartleThorne {
  static constexpr std::string_view kName = "hartle-thorne";
  static constexpr std::string_view kLabel = "Hartle–Thorne";
  static constexpr std::string_view kTitle =
      "the Hartle–Thorne metric of a slowly turning neutron star";
  static constexpr std::string_view kSymbol = "q";
  static constexpr std::string_view kPaper = R"(@article{HartleThorne1968,
  author = {Hartle, J. B. and Thorne, K. S.},
  title = {{Slowly Rotating Relativistic Stars. II. Models for Neutron Stars and Supermassive Stars}},
  journal = {ApJ},
  year = {1968},
  volume = {153},
  pages = {807}
})";
  static constexpr double kFastestSpin = 0.5; // the metric is only of second order in j
  static constexpr bool kIsStar = true;

  template <class T> static Metric<T> metric(const MetricArguments<T>& at) {
    const T& r = at.r;
    const T j2 = at.spin * at.spin;
    const T perR = inverse(r);
    const T perR2 = perR * perR;
    const T drag = j2 * perR2 * perR2;
    const T f = 1 - 2 * perR;
    const T perF = inverse(f);
    const T s = 1 - at.u;
    const T p = 3 * at.u - 1;
    const T excess = 0.625 * (at.deformations[0] - j2);
    const auto [q1, q2] = legendreTerms(r - 1);
    const T hh = r * r * (p * (excess * (q1 - q2) - drag * (r + 2)) + 1);
    return {drag * (4 * s - 2) - f * (p * (drag * (r + 1) + excess * q2) + 1),
            -2 * (at.spin * s * perR), s * hh,
            (1 - p * (drag * (r - 5) + excess * q2) - 2 * (drag * perF)) * perF, hh};
  }

  // The range runs from a black hole's quadrupole to that of the stiffest stars.
  static std::array<DeformationRange, 1> ranges(const Dual<1>& j) {
    return {DeformationRange{j * j, 10.0 * j * j}};
  }

  static double horizon(double /*j*/, std::span<const double> /*q*/) { return 2; }

private:
  // 2Q₂¹(x)/√(x² − 1) and Q₂²(x), as series in 1/x². Their logarithmic forms cancel far out.
  template <class T> static std::pair<T, T> legendreTerms(const T& x) {
    constexpr double kDigits = 20; // half of the logarithm of 1e17
    constexpr double kMostTerms = 60;
    const T perX = inverse(x);
    const T y = perX * perX;
    T first{0.0};
    T second{0.0};
    const double terms = std::min(kDigits / std::log(valueOf(x.value)) + 2, kMostTerms);
    for (int k = static_cast<int>(terms); k > 0; --k) {
      first = (first + 4.0 * (k - 1) / (2 * k + 1)) * y;
      second = (second + 8.0 * k * (k + 2) / ((2 * k + 1) * (2 * k + 3))) * y;
    }
    return {first, second * perX};
  }
};

} // namespace precess
