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
