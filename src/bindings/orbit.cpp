// The quick calls: the forward model with its bounds, and errors at 1σ.
#include "bindings/from_js.hpp"

namespace precess {

namespace {

val allowed(double spin, const val& options) {
  const ForwardModel forward = readForwardModel(options);
  const double fastest = forward.fastestSpin();
  const auto [low, high] = forward.deformationRange(std::min(std::abs(spin), fastest));
  return object("fastestSpin", fastest, "low", low.value, "high", high.value);
}

// The sizes hold at any radius, and the frequencies from the inner one outwards.
val orbit(const val& input, const val& options) {
  const Model model = readModel(options);
  const ForwardModel forward = readForwardModel(options);
  const auto read = [&](Quantity quantity) { return input[kQuantities[quantity]].as<double>(); };
  const Source source{{0, read(Spin), read(Deformation)}, signOf(read(Spin)), read(Mass)};
  const Prediction isco = forward.isco(source);
  const Prediction inner = forward.innermost(source, isco);
  const auto qpos = forward.qposAt(model, source, inner, read(Radius));
  const double rate = model.beta / source.mass;
  const Motions<Dual> whole = forward.motionsAt(source, inner, read(Radius));
  const Motions<Dual> ring =
      ForwardModel{forward.spacetime, std::nullopt}.motionsAt(source, isco, read(Radius));
  val frequencies = object("nodal", rate * whole.nodal.value(), "radialEpicyclic",
                           rate * ring.radialEpicyclic().value(), "verticalEpicyclic",
                           rate * ring.verticalEpicyclic().value());
  for (const Quantity qpo : kQpos) put(frequencies, kQuantities[qpo], qpos[qpo].value + 0.0);
  val sizes = object("isco", isco.value, "horizon",
                     forward.spacetime != nullptr
                         ? forward.spacetime->horizon(read(Spin), read(Deformation))
                         : horizonRadius(read(Spin)),
                     "kmPerRadius", gravitationalRadiusKm(source.mass));
  if (forward.flow) put(sizes, "innerRadius", inner.value);
  return object("sizes", sizes, "frequencies", frequencies);
}

} // namespace

EMSCRIPTEN_BINDINGS(orbit) {
  emscripten::function("sigmasIn", &sigmasIn);
  emscripten::function("allowed", &allowed);
  emscripten::function("orbit", &orbit);
}

} // namespace precess
