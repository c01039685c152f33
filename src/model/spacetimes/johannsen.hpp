// Johannsen 2013, with one deviation at a time. The bounds keep the outside of the horizon regular.
#pragma once

#include "model/spacetimes/deformed_kerr.hpp"

namespace precess {

struct Johannsen {
  static constexpr double kFastestSpin = kFastestFitSpin;
  static constexpr bool kIsStar = false;

  static double horizon(double a, double /*alpha*/) { return horizonRadius(a); }

  static Dual horizonSquared(const Dual& a) {
    const Dual radius = 1.0 + sqrt(1.0 - a * a);
    return radius * radius;
  }
};

struct Johannsen13 : Johannsen {
  static constexpr std::string_view kName = "johannsen-13";

  template <class T> static Metric<T> metric(const MetricArguments<T>& at) {
    return deformedKerr(at, T{0.0}, at.deformation, T{0.0});
  }

  static DeformationRange range(const Dual& a) {
    const Dual h2 = horizonSquared(a);
    return {-0.5 * h2 * h2, kLargestDeformation};
  }
};

struct Johannsen22 : Johannsen {
  static constexpr std::string_view kName = "johannsen-22";

  template <class T> static Metric<T> metric(const MetricArguments<T>& at) {
    return deformedKerr(at, T{0.0}, T{0.0}, at.deformation);
  }

  static DeformationRange range(const Dual& a) {
    const Dual h2 = horizonSquared(a);
    const Dual inverseOfHigh = a * a / (h2 * h2);
    return {-h2, inverseOfHigh * kLargestDeformation > 1.0 ? Dual(1.0 / inverseOfHigh)
                                                           : Dual(kLargestDeformation)};
  }
};

} // namespace precess
