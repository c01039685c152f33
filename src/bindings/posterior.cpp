// A posterior, one step of its sampler at a time. web/engine/posterior.ts makes the calls.
#include "report/posterior.hpp"

#include "bindings/from_js.hpp"

namespace precess::posterior {

using precess::convert;

constexpr std::array kEchoes{"prior", "given", "idle"};
constexpr std::array kStrengths{"inconclusive", "weak", "moderate", "strong"};

val convert(const Evidence& e) { return object("value", e.value, "error", e.error); }

val convert(const Goodness& g) {
  return object("chiSquare", g.chiSquare, "dof", g.dof, "pValue", g.pValue, "isPoor", g.isPoor);
}

val convert(const Degeneracy& d) {
  return object("x", d.first, "y", d.second, "correlation", d.correlation);
}

val convert(const Corner::Marginal& m) {
  val marginal = convert(m.density);
  put(marginal, "column", m.column, "isLog", m.isLog);
  return marginal;
}

val convert(const Corner::Plane& p) { return object("x", p.x, "y", p.y, "contours", p.contours); }

val convert(const Corner& c) { return object("marginals", c.marginals, "planes", c.planes); }

val convert(const StatedMode& m) {
  val quantities = val::object();
  for (const auto& [quantity, statement, echo] : m.quantities) {
    val said = convert(statement);
    if (echo) put(said, "repeats", named(kEchoes, *echo));
    put(quantities, kQuantities[quantity], said);
  }
  return object("source", m.source, "direction", directionOf(m.sign), "probability", m.probability,
                "progradeShare", m.progradeShare, "ruledOut", m.ruledOut, "quantities", quantities,
                "degeneracy", m.degeneracy, "plots", m.corner);
}

namespace {

// Each source is a pair of its input and its options. `widened` has the observations with any
// scatter added, once the first step has found it.
Target readTarget(const val& problem) {
  std::vector<FitData> sources;
  const val list = problem["sources"];
  for (int i = 0; i < list["length"].as<int>(); ++i)
    sources.push_back(readFitData(list[i][0], list[i][1]));
  if (const val widened = problem["widened"]; !widened.isUndefined()) {
    auto observations = unpack<std::vector<std::vector<Observation>>>(readBytes(widened));
    for (std::size_t i = 0; i < sources.size(); ++i)
      sources[i].observations = std::move(observations[i]);
  }
  const Target target(std::move(sources));
  return problem["isKerr"].isTrue() ? target.underKerr() : target;
}

val prepare(const val& problem) {
  const Target target = readTarget(problem);
  std::vector<std::vector<Observation>> widened;
  std::vector<double> broadScatters;
  for (const FitData& data : target.sources) {
    const auto [observations, broadScatter] =
        withScatter(data, readScatter(problem["sources"][0][1]).value_or(0));
    widened.push_back(observations);
    broadScatters.push_back(broadScatter);
  }
  std::vector<val> columns;
  for (const Column& column : target.columns) {
    const auto [low, high, isLog, followsSpin] = target.priorOf(column);
    val& one = columns.emplace_back(object("quantity", column.quantity, "source", column.source));
    if (!std::isfinite(high - low)) continue;
    put(one, "prior",
        object("low", low, "high", high, "isLog", isLog, "followsSpin",
               followsSpin ? std::optional(true) : std::nullopt));
  }
  return object("widened", pack(widened), "broadScatters", broadScatters, "columns", columns,
                "canCompareWithKerr", target.canCompareWithKerr());
}

val stepOf(const Sampler& sampler) {
  const Harvest& harvest = sampler.harvest;
  return object("sampler", pack(sampler), "proposals", pack(sampler.proposals), "first",
                sampler.first, "blocks", sampler.blocks, "counted", harvest.drawn / kBlock,
                "effectiveSamples", harvest.effectiveCount());
}

val start(const val& problem, double wanted) {
  return stepOf(Sampler::start(readTarget(problem), wanted));
}

val draw(const val& problem, const val& proposals, std::uint32_t first, std::uint32_t count) {
  return copyOf(
      drawBlocks(readTarget(problem), unpack<Proposals>(readBytes(proposals)), first, count)
          .numbers);
}

val advance(const val& problem, const val& state, const val& numbers) {
  const Target target = readTarget(problem);
  auto sampler = unpack<Sampler>(readBytes(state));
  sampler.advance(target, {target.columns.size(), readArray<double>(numbers)});
  return stepOf(sampler);
}

val describe(const val& problem, const val& state, bool plots) {
  auto sampler = unpack<Sampler>(readBytes(state));
  const Report r =
      reportOf(readTarget(problem), std::move(sampler.harvest), sampler.blocks == 0, plots);
  std::vector<val> percentiles;
  for (const Estimate& e : r.percentiles) {
    percentiles.push_back(object("p5", e.p5, "p16", e.p16, "median", e.median, "p84", e.p84, "p95",
                                 e.p95, "mean", e.mean, "sd", e.sd));
  }
  return object("percentiles", percentiles, "progradeShares", r.progradeShares, "modes", r.modes,
                "lnEvidence", r.evidence, "effectiveSamples", r.effectiveSamples, "bestFit",
                r.goodness, "shareWithoutHorizon", r.shareWithoutHorizon);
}

// Gives a column of equal-weight samples for each of the draws'. The whole run gives `count`.
val equalWeights(const val& state, const val& numbers, double count, double carry) {
  const Harvest harvest = unpack<Sampler>(readBytes(state)).harvest;
  const Draws draws{harvest.sketches.size(), readArray<double>(numbers)};
  const auto picked = resample(draws, harvest.lnUnit + std::log(harvest.weight / count), carry);
  std::vector<val> columns;
  std::vector<double> values(picked.size());
  for (std::size_t column = 0; column < draws.columns; ++column) {
    for (std::size_t i = 0; i < picked.size(); ++i) values[i] = draws.values(picked[i])[column];
    columns.push_back(copyOf(values));
  }
  return object("columns", columns, "carry", carry);
}

val bayesFactor(const val& model, const val& rival) {
  const auto read = [](const val& one) {
    return Evidence{one["value"].as<double>(), one["error"].as<double>()};
  };
  const auto [ln, strength] = bayesFactorOf(read(model), read(rival));
  return object("value", ln.value, "error", ln.error, "strength", named(kStrengths, strength));
}

} // namespace

EMSCRIPTEN_BINDINGS(posterior) {
  emscripten::function("preparePosterior", &prepare);
  emscripten::function("startPosterior", &start);
  emscripten::function("drawPosterior", &draw);
  emscripten::function("advancePosterior", &advance);
  emscripten::function("describePosterior", &describe);
  emscripten::function("equalWeights", &equalWeights);
  emscripten::function("bayesFactor", &bayesFactor);
}

} // namespace precess::posterior
