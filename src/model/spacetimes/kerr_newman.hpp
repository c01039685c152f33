// A charged black hole. The deformation q is Q²/M², and may be negative, as a tidal charge is.
#pragma once

#include "model/deformed_kerr.hpp"

namespace precess {

struct KerrNewman {
  static constexpr std::string_view kName = "kerr-newman";
  static constexpr std::string_view kLabel = "Kerr–Newman";
  static constexpr std::string_view kTitle =
      "the Kerr–Newman metric, which departs from Kerr's by q = Q²/M²";
  static constexpr std::string_view kSymbol = "q";
  static constexpr std::string_view kPaper = R"(@article{Newman1965,
  author = {Newman, E. T. and others},
  title = {{Metric of a Rotating, Charged Mass}},
  journal = {J. Math. Phys.},
  year = {1965},
  volume = {6},
  pages = {918}
})";
  static constexpr double kFastestSpin = 30; // which a q of −900 allows
  static constexpr bool kIsStar = false;

  template <class T> static Metric<T> metric(const MetricArguments<T>& at) {
    return deformedKerr(at, at.deformations[0], T{0.0}, T{0.0});
  }

  // A horizon needs a² + q ≤ 1.
  static std::array<DeformationRange, 1> ranges(const Dual<1>& a) {
    return {DeformationRange{-kLargestDeformation, kFastestFitSpin * kFastestFitSpin - a * a}};
  }

  static double horizon(double a, std::span<const double> q) {
    return 1 + std::sqrt(std::max(1 - a * a - q[0], 0.0));
  }
};

} // namespace precess
