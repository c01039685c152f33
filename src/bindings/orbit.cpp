// The quick calls: the forward model, and errors at 1σ.
#include "bindings/from_js.hpp"

namespace precess {

namespace {

val oneSigma(const val& measurement, const val& options) {
  const Measurement m = *readMeasurement(measurement, options);
  return object("value", m.value, "plus", m.plus, "minus", m.minus);
}

val geometry(double mass, double spin) {
  return object("isco", iscoRadius(spin), "horizon", horizonRadius(spin), "kmPerRadius",
                gravitationalRadiusKm(mass));
}

val frequencies(double mass, double spin, double radius, const val& options) {
  const Model model = readModel(options);
  const auto motions = motionsOf(model.beta / mass, spin, radius);
  val target = keyed(kQuantities, model.qposOf(motions, signOf(spin)));
  put(target, "nodal", motions.nodal, "radialEpicyclic", motions.radialEpicyclic(),
      "verticalEpicyclic", motions.verticalEpicyclic());
  return target;
}

} // namespace

EMSCRIPTEN_BINDINGS(orbit) {
  emscripten::function("oneSigma", &oneSigma);
  emscripten::function("geometry", &geometry);
  emscripten::function("frequencies", &frequencies);
}

} // namespace precess
