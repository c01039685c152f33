// Johannsen's deviation α₁₃, which moves the ISCO and all three frequencies.
#pragma once

#include "model/johannsen.hpp"

namespace precess {

struct Johannsen13 : Johannsen {
  static constexpr std::string_view kName = "johannsen-13";
  static constexpr std::string_view kLabel = "Johannsen α₁₃";
  static constexpr std::string_view kTitle = "Johannsen's metric, which departs from Kerr's by α₁₃";
  static constexpr std::string_view kSymbol = "α₁₃";

  template <class T> static Metric<T> metric(const MetricArguments<T>& at) {
    return deformedKerr(at, T{0.0}, at.deformations[0], T{0.0});
  }

  static std::array<DeformationRange, 1> ranges(const Dual<1>& a) {
    const Dual<1> h2 = horizonSquared(a);
    return {DeformationRange{-0.5 * h2 * h2, kLargestDeformation}};
  }
};

} // namespace precess
