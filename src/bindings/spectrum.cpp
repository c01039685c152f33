// Power spectra, and the QPOs in them.
#include "bindings/from_js.hpp"
#include "numeric/statistics.hpp"
#include "spectrum/averaging.hpp"
#include "spectrum/find.hpp"
#include "spectrum/light_curve.hpp"
#include "spectrum/simulate.hpp"

namespace precess {

val convert(const DisplayBin& b) {
  return object("low", b.low, "high", b.high, "signal", b.signal, "error", b.error, "pull", b.pull);
}

val convert(const Pulsation& p) {
  return object("frequency", object("value", p.frequency, "plus", p.error, "minus", p.error),
                "power", p.power, "significance", p.significance, "harmonic", p.harmonic);
}

constexpr std::array kAveragings{"given", "errors", "scatter", "unknown"};
constexpr std::array kStatuses{"noise", "candidate", "detection"};
constexpr std::array kDoubts{"edge",  "pulsation", "dead-time", "instrument",
                             "flare", "segment",   "simulation"};
constexpr std::array kRoles{"none", "typeC", "lower", "upper", "harmonic", "subharmonic"};
constexpr std::array<std::pair<const char*, double Bin::*>, 5> kBinFields{
    {{"low", &Bin::low},
     {"high", &Bin::high},
     {"power", &Bin::power},
     {"error", &Bin::error},
     {"averaged", &Bin::averaged}}};

namespace {

template <class Read> std::vector<double> overBins(const Spectrum& spectrum, const Read& read) {
  std::vector<double> values(spectrum.size());
  std::transform(spectrum.begin(), spectrum.end(), values.begin(), read);
  return values;
}

Spectrum readBins(const val& source) {
  Spectrum spectrum(source["low"]["length"].as<std::size_t>());
  for (const auto& [name, field] : kBinFields) {
    const auto values = readArray<double>(source[name]);
    for (std::size_t i = 0; i < std::min(values.size(), spectrum.size()); ++i)
      spectrum[i].*field = values[i];
  }
  return spectrum;
}

val binsToJs(const Spectrum& spectrum) {
  val bins = val::object();
  for (const auto& entry : kBinFields)
    put(bins, entry.first, overBins(spectrum, [&](const Bin& bin) { return bin.*entry.second; }));
  return bins;
}

double numberAt(const val& source, const char* key) { return source[key].as<double>(); }

val transform(const val& counts, const val& second, std::size_t length, std::size_t parts,
              std::size_t blocks) {
  const auto [sum, curves, bands] =
      transformSegments(readArray<float>(counts), readArray<float>(second), length, parts, blocks);
  val totals = object("squares", copyOf(sum.squares), "differences", copyOf(sum.differences));
  std::vector<double> octaves;
  for (const OctaveSums& one : sum.octaves)
    octaves.insert(octaves.end(), {one.variances, one.squares, one.blocks, one.samples});
  put(totals, "halves", copyOf(sum.halves), "octaves", copyOf(octaves));
  put(totals, "photons", sum.photons, "secondPhotons", sum.secondPhotons, "segments", sum.segments,
      "exposedBins", sum.exposedBins);
  return object("sum", totals, "curves", copyOf(curves), "bands", copyOf(bands));
}

val bandsOf(std::size_t length) { return toJs(bandEdges(length)); }

val rateChanges(const val& curves, std::size_t parts) {
  const RateChanges changes = rateChangesIn(readArray<float>(curves), parts);
  return object("unsteady", changes.unsteady, "effectiveShare", changes.effectiveShare);
}

TimeScale readTimeScale(const val& scale) {
  const val sum = scale["sum"];
  const auto numbers = readArray<double>(sum["octaves"]);
  std::vector<OctaveSums> octaves;
  for (auto next = numbers.begin(); next != numbers.end(); next += 4)
    octaves.push_back({next[0], next[1], next[2], next[3]});
  return {{readArray<double>(sum["squares"]), readArray<double>(sum["differences"]),
           readArray<double>(sum["halves"]), octaves, numberAt(sum, "photons"),
           numberAt(sum, "secondPhotons"), numberAt(sum, "segments"), numberAt(sum, "exposedBins")},
          numberAt(scale, "seconds"),
          scale["length"].as<std::size_t>()};
}

Rebinning readRebinning(const val& source) {
  return {numberAt(source, "share"), source["resolvesPeaks"].isTrue()};
}

val checksToJs(const Checks& checks) {
  std::vector<val> halves;
  std::vector<val> shares;
  for (const Spectrum& spectrum : checks.halves) halves.push_back(binsToJs(spectrum));
  for (const TimeShare& one : checks.timeShares)
    shares.push_back(object("frequency", one.frequency, "share", one.share));
  return object("halves", halves, "timeShares", shares);
}

Checks readChecks(const val& source) {
  Checks checks;
  for (const val& bins : emscripten::vecFromJSArray<val>(source["halves"]))
    checks.halves.push_back(readBins(bins));
  for (const val& one : emscripten::vecFromJSArray<val>(source["timeShares"]))
    checks.timeShares.push_back({numberAt(one, "frequency"), numberAt(one, "share")});
  return checks;
}

val average(const val& given, const val& settings) {
  std::vector<TimeScale> scales(given["length"].as<std::size_t>());
  for (std::size_t s = 0; s < scales.size(); ++s) scales[s] = readTimeScale(given[s]);
  const Detector detector{numberAt(settings, "deadTime"), numberAt(settings, "rate"),
                          numberAt(settings, "resolution"), settings["isCounted"].isTrue()};
  const AveragedSpectrum averaged = averageSpectrum(scales, numberAt(settings, "effectiveShare"),
                                                    detector, readRebinning(settings["rebin"]));
  return object("bins", binsToJs(averaged.spectrum), "coherent", averaged.pulsations, "deadTime",
                averaged.deadTime, "below", averaged.below, "checks", checksToJs(averaged.checks));
}

val prepare(const val& source, const val& rebin) {
  Spectrum spectrum = readBins(source);
  const Averaging averaging = completeErrors(spectrum);
  const std::vector<Pulsation> pulsations = takePulsations(spectrum);
  return object("coherent", pulsations, "bins",
                binsToJs(rebinnedForFit(spectrum, readRebinning(rebin))), "averaging",
                named(kAveragings, averaging));
}

val simulate(double seconds, double seed, double rebin) {
  return object("bins",
                binsToJs(simulateObservation(seconds, static_cast<std::uint64_t>(seed), rebin)),
                "rate", kSimulatedRate, "segment", kSimulatedSegment);
}

val partToJs(const Lorentzian& part) {
  return object("centre", part.centre, "width", part.width, "power", part.power);
}

val componentToJs(const Followed& peak, Role role, const SpectralData& data, const Mixture& mixture,
                  double rmsScale) {
  const Component& c = peak.component;
  const Lorentzian& part = c.part;
  const Spectrum& spectrum = data.spectrum;
  const double binningShare = binningShareOf(part, spectrum, data.resolution);
  rmsScale /= binningShare;
  const double rms = std::sqrt(part.power * rmsScale);
  val component =
      object("centroid",
             object("value", c.centroid.value, "plus", c.centroid.plus, "minus", c.centroid.minus),
             "width", part.width, "widthError", c.widthError, "power", part.power, "quality",
             part.centre / part.width, "nuMax", part.nuMax(), "nuMaxError", c.nuMaxError);
  put(component, "rms", rmsScale > 0 ? val(rms) : val::null(), "rmsError",
      rms > 0 ? val(c.powerError * rmsScale / (2 * rms)) : val::null(), "significance",
      c.significance, "chance", c.chance, "significanceAfterTrials", c.afterTrials);
  const auto curveAt = [&](const Bin& bin) {
    double sum = 0;
    for (const std::size_t j : peak.parts) sum += mixture.parts[j].meanOver(bin);
    return sum;
  };
  put(component, "status", named(kStatuses, c.status), "role", named(kRoles, role), "curve",
      overBins(spectrum, curveAt), "isUnresolved", c.isUnresolved, "sources", peak.parts);
  put(component, "binningShare", binningShare, "timeShare",
      timeShareAt(data.checks.timeShares, part.centre));
  if (c.doubt) put(component, "doubt", named(kDoubts, *c.doubt));
  if (peak.drift) put(component, "drift", std::vector{peak.drift->first, peak.drift->second});
  return component;
}

Mixture readMixture(const val& source) {
  Mixture mixture{numberAt(source, "level"), {}, {}};
  if (const val law = source["powerLaw"]; !law.isUndefined())
    mixture.powerLaw = {numberAt(law, "power"), numberAt(law, "index"), numberAt(law, "pivot")};
  for (std::size_t j = 0; j < source["parts"]["length"].as<std::size_t>(); ++j) {
    const val part = source["parts"][j];
    mixture.parts.push_back(
        {numberAt(part, "centre"), numberAt(part, "width"), numberAt(part, "power")});
  }
  return mixture;
}

val mixtureToJs(const Mixture& mixture) {
  val parts = val::array();
  for (const Lorentzian& part : mixture.parts) parts.call<void>("push", partToJs(part));
  val all = object("level", mixture.level, "parts", parts);
  if (const auto& law = mixture.powerLaw)
    put(all, "powerLaw", object("power", law->power, "index", law->index, "pivot", law->pivot));
  return all;
}

DynamicalSpectrum readColumns(const val& source) {
  if (source.isUndefined()) return {};
  const auto edges = readArray<double>(source["edges"]);
  const auto segments = readArray<double>(source["segments"]);
  DynamicalSpectrum columns(segments.size());
  for (std::size_t c = 0; c < columns.size(); ++c) {
    const auto powers = readArray<double>(source["powers"][c]);
    for (std::size_t i = 0; i < powers.size(); ++i) {
      const double joined = (edges[i + 1] - edges[i]) / (edges[1] - edges[0]);
      columns[c].push_back({edges[i], edges[i + 1], powers[i], 0, segments[c] * joined});
    }
  }
  return columns;
}

SearchRequest readRequest(const val& source) {
  SearchRequest request;
  request.added = numberAt(source, "add");
  if (const val start = source["start"]; !start.isUndefined()) {
    request.start = readMixture(start);
    for (std::size_t j = 0; j < request.start->parts.size(); ++j)
      request.asked.push_back(start["parts"][j]["asked"].isTrue());
  }
  for (const val& one : emscripten::vecFromJSArray<val>(source["simulated"])) {
    request.simulated.push_back(
        {one["part"].as<std::size_t>(), one["simulations"].as<int>(), one["asGood"].as<int>()});
  }
  return request;
}

val fitSpectrum(const val& source, const val& asked) {
  const SpectralData data{readBins(source["bins"]),
                          readColumns(source["dynamical"]),
                          {readArray<double>(source["pulsations"]), numberAt(source, "deadTime"),
                           readArray<double>(source["periods"])},
                          readChecks(source["checks"]),
                          numberAt(source, "resolution")};
  const SearchRequest request = readRequest(asked);
  const FoundQpos found = findQpos(data, request);
  const Spectrum& spectrum = data.spectrum;
  const Mixture& mixture = found.mixture;
  const double rmsScale = numberAt(source, "rmsScale");
  std::vector<val> components;
  for (std::size_t j = 0; j < found.peaks.size(); ++j) {
    const Followed& peak = found.peaks[j];
    components.push_back(componentToJs(peak, found.suggested.roles[j], data, mixture, rmsScale));
    for (const Simulated& one : request.simulated) {
      if (one.part != peak.parts.front()) continue;
      put(components.back(), "simulated",
          object("simulations", one.simulations, "asGood", one.asGood, "chance", one.chance(),
                 "significance", sigmasAbove(one.chance()), "seed", asked["seed"]));
    }
  }
  std::vector<val> limits;
  for (const UpperLimit& limit : found.upperLimits) {
    if (rmsScale == 0) break;
    limits.push_back(
        object("from", limit.from, "to", limit.to, "rms", std::sqrt(limit.power * rmsScale)));
  }
  const Goodness& goodness = found.goodness;
  val fitted = object("components", components, "mixture", mixtureToJs(mixture), "pulls",
                      goodness.pulls, "chiSquare", goodness.chiSquare, "dof", goodness.dof);
  put(fitted, "poor", goodness.poor, "mayBeTypeB", found.suggested.mayBeTypeB, "converged",
      mixture.converged, "rebinned", found.display, "excesses", found.excesses, "upperLimits",
      limits);
  put(fitted, "isStar", found.suggested.isStar);
  if (const auto& law = mixture.powerLaw) {
    put(fitted, "lawCurve",
        overBins(spectrum, [&](const Bin& bin) { return law->at(bin.middle()); }));
  }
  return fitted;
}

int simulatePeak(const val& bins, const val& fitted, std::size_t part, double seed, double first,
                 int count) {
  Spectrum spectrum = readBins(bins);
  Mixture mixture = readMixture(fitted);
  mixture.level += restoreNoise(spectrum);
  const MixtureFit fit(spectrum);
  mixture.cost = fit.costOf(mixture);
  return countAsGood(fit, mixture, part, static_cast<std::uint64_t>(seed),
                     static_cast<std::uint64_t>(first), count);
}

} // namespace

EMSCRIPTEN_BINDINGS(spectrum) {
  emscripten::function("transformSegments", &transform);
  emscripten::function("bandEdges", &bandsOf);
  emscripten::function("rateChanges", &rateChanges);
  emscripten::function("simulatePeak", &simulatePeak);
  emscripten::function("averagePowers", &average);
  emscripten::function("prepareSpectrum", &prepare);
  emscripten::function("simulateSpectrum", &simulate);
  emscripten::function("fitSpectrum", &fitSpectrum);
}

} // namespace precess
