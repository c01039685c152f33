// Johannsen's deviation α₂₂, which changes frame dragging, and so does nothing without a spin.
#pragma once

#include "model/johannsen.hpp"

namespace precess {

struct Johannsen22 : Johannsen {
  static constexpr std::string_view kName = "johannsen-22";
  static constexpr std::string_view kLabel = "Johannsen α₂₂";
  static constexpr std::string_view kTitle = "Johannsen's metric, which departs from Kerr's by α₂₂";
  static constexpr std::string_view kSymbol = "α₂₂";

  template <class T> static Metric<T> metric(const MetricArguments<T>& at) {
    return deformedKerr(at, T{0.0}, T{0.0}, at.deformations[0]);
  }

  static std::array<DeformationRange, 1> ranges(const Dual<1>& a) {
    const Dual<1> h2 = horizonSquared(a);
    const Dual<1> inverseOfHigh = a * a / (h2 * h2);
    return {DeformationRange{-h2, inverseOfHigh * kLargestDeformation > 1.0
                                      ? Dual<1>(1.0 / inverseOfHigh)
                                      : Dual<1>(kLargestDeformation)}};
  }
};

} // namespace precess
