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

inline ForwardModel readForwardModel(const val& options) {
  ForwardModel forward{Spacetime::named(options["spacetime"].as<std::string>()), std::nullopt};
  if (options["precession"].as<std::string>() != "flow") return forward;
  const val edge = options["innerEdge"];
  const bool hasWaves = edge.isString() && edge.as<std::string>() == "bending-wave";
  forward.flow = {edge.isNumber() ? edge.as<double>() : 0,
                  hasWaves ? options["thickness"].as<double>() : 0, options["slope"].as<double>()};
  return forward;
}

// The inputs of one observation, or those of a table's source, with the conventions.
inline Problem readProblem(const val& input, const val& options) {
  const auto direction = options["direction"].as<std::string>();
  Problem problem{{},
                  {readModel(options), direction != "retrograde", direction != "prograde",
                   static_cast<std::uint64_t>(options["seed"].as<double>()),
                   readForwardModel(options)},
                  options["minMass"].as<double>()};
  for (const Quantity quantity :
       {TypeC, Lower, Upper, Mass, Spin, TypeCAtIsco, Deformation, SpinFrequency})
    problem.given[quantity] = readMeasurement(input[inputName(quantity)], options);
  problem.conventions.forward.hasSurface = problem.given[SpinFrequency].has_value();
  return problem;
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
