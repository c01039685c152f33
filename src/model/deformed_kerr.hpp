// Kerr's metric with a charge and two of the deviations of Johannsen 2013 (PRD 88, 044002).
#pragma once

#include "model/kerr.hpp"
#include "model/metric.hpp"

#include <string_view>

namespace precess {

template <class T>
Metric<T> deformedKerr(const MetricArguments<T>& at, const T& charge, const T& alpha13,
                       const T& alpha22) {
  const T& a = at.spin;
  const T a2 = a * a;
  const T r2 = at.r * at.r;
  const T perR2 = inverse(r2);
  const T s = 1 - at.u;
  const T sigma = r2 + a2 * at.u;
  const T delta = r2 - 2 * at.r + a2 + charge;
  const T b = (r2 + a2) * (alpha13 * at.r * perR2 * perR2 + 1);
  const T c = a * (alpha22 * perR2 + 1);
  const T under = b - a * c * s;
  const T k = sigma * inverse(under * under);
  return {k * (c * c * s - delta), k * s * (a * delta - b * c), k * s * (b * b - a2 * delta * s),
          sigma * inverse(delta), sigma};
}

} // namespace precess
