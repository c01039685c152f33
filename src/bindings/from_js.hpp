// Reading arguments, which web/read and web/domain have already checked.
#pragma once

#include "bindings/to_js.hpp"
#include "model/flow.hpp"
#include "model/star.hpp"

#include <string>

namespace precess {

template <class T> std::vector<T> readArray(const val& source) {
  std::vector<T> values(source["length"].as<std::size_t>());
  val(typed_memory_view(values.size(), values.data())).call<void>("set", source);
  return values;
}

inline std::optional<Measurement> readMeasurement(const val& source, const val& options) {
  if (source.isUndefined()) return std::nullopt;
  return atOneSigma(
      {source["value"].as<double>(), source["plus"].as<double>(), source["minus"].as<double>()},
      options["errorLevel"].as<int>());
}

inline Model readModel(const val& options, const Reading& reading) {
  const double beta = options["constants"].as<std::string>() == "paper" ? kBetaPaper : kBetaIau2015;
  return Model::of(reading, beta, options["harmonic"].as<double>(),
                   options["redshift"].as<double>());
}

// web/domain/metric/compile.ts makes this.
inline MetricDefinition readMetric(const val& source) {
  MetricDefinition definition{{},
                              readArray<int>(source["formulas"]),
                              readArray<int>(source["ends"]),
                              source["fastestSpin"].as<double>()};
  const auto numbers = readArray<double>(source["operations"]);
  for (auto next = numbers.begin(); next != numbers.end(); next += 4) {
    definition.operations.push_back(
        {static_cast<Op>(next[0]), static_cast<int>(next[1]), static_cast<int>(next[2]), next[3]});
  }
  return definition;
}

inline SharedModel readForwardModel(const val& options,
                                    const std::optional<Measurement>& spinFrequency) {
  if (const val metric = options["program"]; !metric.isUndefined()) {
    if (metric["isStar"].isTrue())
      return std::make_shared<Star>(readMetric(metric), spinFrequency.has_value());
    return std::make_shared<Spacetime>(readMetric(metric));
  }
  if (spinFrequency) return std::make_shared<KerrStar>(spinFrequency->value);
  if (options["precession"].as<std::string>() != "flow") return kerrParticle();
  const val edge = options["innerEdge"];
  const bool hasWaves = edge.isString() && edge.as<std::string>() == "bending-wave";
  return precessingFlow({edge.isNumber() ? edge.as<double>() : 0,
                         hasWaves ? options["thickness"].as<double>() : 0,
                         options["slope"].as<double>()});
}

// An end that is open is null.
inline auto readRanges(const val& source) {
  decltype(Conventions::ranges) ranges;
  for (std::size_t q = 0; q < kQuantityCount && !source.isUndefined(); ++q) {
    const val ends = source[kQuantities[q]];
    if (ends.isUndefined()) continue;
    if (ends[0].isNumber()) ranges[q].low = ends[0].as<double>();
    if (ends[1].isNumber()) ranges[q].high = ends[1].as<double>();
  }
  return ranges;
}

// Reads the inputs of one observation, or those of a table's source, with the conventions.
inline Problem readProblem(const val& input, const val& options) {
  Given given;
  for (const Quantity quantity : {TypeC, Lower, Upper, TypeCAtIsco})
    given[quantity] = readMeasurement(input[inputName(quantity)], options);
  for (const Quantity quantity : kSourceInputs)
    given[quantity] = readMeasurement(input[inputName(quantity)], options);
  const auto name = options["model"].as<std::string>();
  const Reading& reading = *std::find_if(kReadings.begin(), kReadings.end(),
                                         [&](const Reading& one) { return one.name == name; });
  const SharedModel forward = readForwardModel(options, given[SpinFrequency]);
  if (options["program"].isUndefined()) given[SpinFrequency].reset(); // it is no datum under Kerr
  const auto direction = options["direction"].as<std::string>();
  return {given,
          {readModel(options, reading), direction != "retrograde", direction != "prograde",
           static_cast<std::uint64_t>(options["seed"].as<double>()), forward,
           readRanges(options["ranges"]), options["highestAtIsco"].isTrue()},
          options["minMass"].as<double>()};
}

inline Shapes readShapes(const val& source) {
  const auto name = source.as<std::string>();
  return name == "outlines" ? Shapes::Outlines : name == "curves" ? Shapes::Curves : Shapes::None;
}

inline Bytes readBytes(const val& source) { return readArray<std::uint8_t>(source); }

inline FitData readFitData(const val& input, const val& options) {
  const Problem source = readProblem(input, options);
  FitData data{{}, source.given, source.conventions};
  const int errorLevel = options["errorLevel"].as<int>();
  // Each QPO has its value, its two errors and whether it is broad, or else NaN.
  const auto numbers = readArray<double>(input["observations"]);
  for (auto next = numbers.begin(); next != numbers.end();) {
    for (auto& qpo : data.observations.emplace_back()) {
      if (!std::isnan(*next)) qpo = atOneSigma({next[0], next[1], next[2]}, errorLevel);
      if (qpo) qpo->isBroad = next[3] != 0;
      next += 4;
    }
  }
  data.addHighest(source.given[TypeCAtIsco]);
  return data;
}

inline std::optional<double> readScatter(const val& options) {
  const val scatter = options["scatter"];
  return scatter.isNumber() ? std::optional(scatter.as<double>()) : std::nullopt;
}

} // namespace precess
