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

inline double readBeta(const val& options) {
  return options["constants"].as<std::string>() == "paper" ? kBetaPaper : kBetaIau2015;
}

inline Conventions readConventions(const val& options) {
  const auto direction = options["direction"].as<std::string>();
  return {readBeta(options), direction != "retrograde", direction != "prograde",
          static_cast<std::uint64_t>(options["seed"].as<double>())};
}

inline Shapes readShapes(const val& source) {
  const auto name = source.as<std::string>();
  return name == "outlines" ? Shapes::Outlines : name == "curves" ? Shapes::Curves : Shapes::None;
}

inline Bytes readBytes(const val& source) {
  Bytes bytes(source["length"].as<std::size_t>());
  val(typed_memory_view(bytes.size(), bytes.data())).call<void>("set", source);
  return bytes;
}

inline std::vector<Tally> readTallies(const val& source) {
  return source.isUndefined() ? std::vector<Tally>{}
                              : unpack<std::vector<Tally>>(readBytes(source));
}

} // namespace precess
