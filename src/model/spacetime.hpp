// The forward model of a test particle in any metric. Each built-in metric is a file of
// spacetimes/.
#pragma once

#include "model/differentiate.hpp"
#include "model/metric.hpp"

#include <string_view>

namespace precess {

// A `Definition` gives `metric`, `horizon`, the `ranges` of its deformations and `kFastestSpin`. It
// is Kerr's metric when the deformations are zero.
template <class Definition> class Spacetime : public ForwardModel {
public:
  static constexpr int kDeformations = std::tuple_size_v<decltype(Definition::ranges({}))>;
  static constexpr int N = kDeformation + kDeformations;
  static_assert(N <= kMostParameters);

  Spacetime()
      : ForwardModel({.parameters = {{Mass}, {Spin}},
                      .derived = {{Isco}},
                      .fastestSpin = {Definition::kFastestSpin, 0,
                                      Definition::kFastestSpin != kFastestFitSpin},
                      .undeformed = kerrParticle()}) {
    for (const double size : {0.08, 0.25, 0.5, 0.75, 0.95})
      parameters[kSpin].starts.push_back(size * std::min(Definition::kFastestSpin, 1.0));
    for (int k = kDeformation; k < N; ++k)
      parameters.push_back(
          {.quantity = kParameterQuantities[k], .starts = {-4, -1, 0, 0.5, 3, 20}});
  }

  [[nodiscard]] std::array<Bound, 2> range(int k, double spin) const override {
    const auto boundOf = [](const Dual<1>& end) -> Bound {
      return {end.value(), end.derivatives()[0], std::abs(end.value()) >= kLargestDeformation};
    };
    const DeformationRange ends = Definition::ranges({spin, 1, 0})[k - kDeformation];
    return {boundOf(ends.low), boundOf(ends.high)};
  }

  [[nodiscard]] double horizon(const Source& source) const override {
    return Definition::horizon(source.parameters[kSpin],
                               {&source.parameters[kDeformation], kDeformations});
  }

  [[nodiscard]] Prediction isco(const Source& source) const override {
    constexpr double kBeyondKerr = 12; // Kerr's ISCO is at most 9
    const double largest =
        source.parameters.tail<kMostParameters - kDeformation>().cwiseAbs().maxCoeff();
    const double radius = outermostFailure([&](double r) { return orbitAt(source, r).margin; },
                                           horizon(source), kBeyondKerr + 3 * std::sqrt(largest));
    // The margin stays zero as the parameters move, which gives the ISCO's slopes.
    const Prediction margin = predictionOf<N>(orbitAt(source, radiusOf<N>(radius)).margin);
    return {radius, -margin.slopes / margin.radialSlope};
  }

  [[nodiscard]] Motions<double> motionsAt(const Source& source, double radius) const override {
    const auto [nodal, periastron, orbital] = motionsWithSlopes(source, radius);
    return {nodal.value(), periastron.value(), orbital.value()};
  }

  [[nodiscard]] std::array<Prediction, kQpoCount> qposAt(const Model& model, const Source& source,
                                                         const Prediction& /*innermost*/,
                                                         double radius) const override {
    return inHertz(model.qposOf(motionsWithSlopes(source, radius), source.sign), model, source);
  }

private:
  template <class T> static Geodesic<T> orbitAt(const Source& source, const T& r) {
    const auto parameter = [&](int k) -> Jet<T> {
      if constexpr (std::is_same_v<T, double>)
        return {source.parameters[k]};
      else
        return {parameterOf<N>(source, k)};
    };
    const T zero(0.0);
    const T one(1.0);
    std::array<Jet<T>, kDeformations> deformations;
    for (int k = kDeformation; k < N; ++k) deformations[k - kDeformation] = parameter(k);
    const MetricArguments<Jet<T>> at{
        parameter(kSpin), deformations, {r, one}, {zero, zero, zero, one}};
    return geodesicOf(Definition::metric(at), r);
  }

  static Motions<Dual<N>> motionsWithSlopes(const Source& source, double radius) {
    constexpr double kRounding = 1e-14; // of the orbital rate: what is left of no precession
    const Geodesic<Dual<N>> orbit = orbitAt(source, radiusOf<N>(radius));
    const auto root = [](const Dual<N>& x) { return x > 0.0 ? Dual<N>(sqrt(x)) : Dual<N>(0); };
    Dual<N> nodal = orbit.orbital - root(orbit.verticalSquared);
    if (std::abs(nodal.value()) < kRounding * orbit.orbital.value()) nodal.value() = 0;
    return {nodal, orbit.orbital - root(orbit.radialSquared), orbit.orbital};
  }
};

// Gives "kerr", or the model of a file in spacetimes/. A star whose spin frequency is known has a
// known surface too, inside which there are no orbits.
SharedModel particleIn(std::string_view spacetime, bool knowsSpinFrequency = false);

} // namespace precess
