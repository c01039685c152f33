// The lesson's simulated light.
#include "spectrum/flicker.hpp"

#include "bindings/from_js.hpp"

namespace precess {
namespace {

std::vector<Lorentzian> readLorentzians(const val& list) {
  std::vector<Lorentzian> parts(list["length"].as<std::size_t>());
  for (std::size_t i = 0; i < parts.size(); ++i) {
    parts[i] = {list[i]["centre"].as<double>(), list[i]["width"].as<double>(),
                list[i]["power"].as<double>()};
  }
  return parts;
}

val flickerOf(const val& parts, double rate, double bin, std::size_t length) {
  std::vector<float> counts(length);
  Flicker(readLorentzians(parts), rate, bin, 1).fill(counts);
  return copyOf(counts);
}

val exposuresOf(const val& parts, double rate, const val& seconds) {
  const auto [frequencies, excesses] =
      expose(readLorentzians(parts), rate, readArray<int>(seconds), 1);
  return object("frequencies", frequencies, "excesses", excesses);
}

} // namespace

EMSCRIPTEN_BINDINGS(flicker) {
  emscripten::function("simulateFlicker", &flickerOf);
  emscripten::function("simulatePowers", &exposuresOf);
}

} // namespace precess
