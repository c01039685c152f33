// Between a source's parameters and the numbers that carry derivatives by them. A model with N
// parameters uses a Dual<N>. Every frequency is β/M times a rate, so the mass needs no derivative,
// and the radius takes its place.
#pragma once

#include "model/forward_model.hpp"
#include "numeric/dual.hpp"

namespace precess {

template <int N> Dual<N> radiusOf(double radius) { return {radius, N, 0}; }

template <int N> Dual<N> parameterOf(const Source& source, int k) {
  return {source.parameters[k], N, k};
}

template <int N> Prediction predictionOf(const Dual<N>& x) {
  Prediction prediction{x.value(), Parameters::Zero(), x.derivatives()[0]};
  for (int k = kSpin; k < N; ++k) prediction.slopes[k] = x.derivatives()[k];
  return prediction;
}

template <int N> Prediction inHertz(const Dual<N>& rate, const Model& model, const Source& source) {
  Prediction frequency = predictionOf<N>(rate * (model.beta / source.mass));
  frequency.slopes[kLnMass] = -frequency.value;
  return frequency;
}

template <int N>
std::array<Prediction, kQpoCount> inHertz(const std::array<Dual<N>, kQpoCount>& rates,
                                          const Model& model, const Source& source) {
  return {inHertz(rates[TypeC], model, source), inHertz(rates[Lower], model, source),
          inHertz(rates[Upper], model, source)};
}

} // namespace precess
