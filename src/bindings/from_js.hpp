// Reading arguments, which web/read and web/domain have already checked.
#pragma once

#include "bindings/to_js.hpp"

#include <string>

namespace precess {

inline std::optional<Measurement> readMeasurement(const val& source, const val& options) {
  if (source.isUndefined()) return std::nullopt;
  return atOneSigma(
      {source["value"].as<double>(), source["plus"].as<double>(), source["minus"].as<double>()},
      options["errorLevel"].as<int>());
}

inline Model readModel(const val& options) {
  const auto name = options["model"].as<std::string>();
  const double beta = options["constants"].as<std::string>() == "paper" ? kBetaPaper : kBetaIau2015;
  return Model::of(*std::find_if(kReadings.begin(), kReadings.end(),
                                 [&](const Reading& reading) { return reading.name == name; }),
                   beta, options["harmonic"].as<double>(), options["redshift"].as<double>());
}

inline Conventions readConventions(const val& options) {
  const auto direction = options["direction"].as<std::string>();
  return {readModel(options), direction != "retrograde", direction != "prograde",
          static_cast<std::uint64_t>(options["seed"].as<double>())};
}

inline Shapes readShapes(const val& source) {
  const auto name = source.as<std::string>();
  return name == "outlines" ? Shapes::Outlines : name == "curves" ? Shapes::Curves : Shapes::None;
}

template <class T> std::vector<T> readArray(const val& source) {
  std::vector<T> values(source["length"].as<std::size_t>());
  val(typed_memory_view(values.size(), values.data())).call<void>("set", source);
  return values;
}

inline Bytes readBytes(const val& source) { return readArray<std::uint8_t>(source); }

} // namespace precess
