// Power spectra, and the QPOs in them.
#include "bindings/from_js.hpp"
#include "numeric/statistics.hpp"
#include "spectrum/averaging.hpp"
#include "spectrum/display.hpp"
#include "spectrum/drift.hpp"
#include "spectrum/light_curve.hpp"
#include "spectrum/roles.hpp"
#include "spectrum/search.hpp"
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

val transform(const val& counts, const val& second, std::size_t length, std::size_t parts) {
  const auto [sum, curves, bands] =
      transformSegments(readArray<float>(counts), readArray<float>(second), length, parts);
  val totals = object("squares", copyOf(sum.squares), "differences", copyOf(sum.differences));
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
  return {{readArray<double>(sum["squares"]), readArray<double>(sum["differences"]),
           numberAt(sum, "photons"), numberAt(sum, "secondPhotons"), numberAt(sum, "segments"),
           numberAt(sum, "exposedBins")},
          numberAt(scale, "seconds")};
}

val average(const val& given, const val& settings) {
  std::vector<TimeScale> scales(given["length"].as<std::size_t>());
  for (std::size_t s = 0; s < scales.size(); ++s) scales[s] = readTimeScale(given[s]);
  const Detector detector{numberAt(settings, "deadTime"), numberAt(settings, "rate"),
                          numberAt(settings, "resolution"), settings["isCounted"].isTrue()};
  const AveragedSpectrum averaged = averageSpectrum(scales, numberAt(settings, "effectiveShare"),
                                                    detector, numberAt(settings, "rebin"));
  return object("bins", binsToJs(averaged.spectrum), "coherent", averaged.pulsations, "deadTime",
                averaged.deadTime, "below", averaged.below);
}

val prepare(const val& source, double rebin) {
  Spectrum spectrum = readBins(source);
  const Averaging averaging = completeErrors(spectrum);
  const std::vector<Pulsation> pulsations = takePulsations(spectrum);
  return object("coherent", pulsations, "bins", binsToJs(rebinned(spectrum, rebin)), "averaging",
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

val componentToJs(const Followed& peak, Role role, const Spectrum& spectrum, const Mixture& mixture,
                  double rmsScale) {
  const Component& c = peak.component;
  const Lorentzian& part = c.part;
  const double rms = std::sqrt(part.power * rmsScale);
  val component =
      object("centroid",
             object("value", c.centroid.value, "plus", c.centroid.plus, "minus", c.centroid.minus),
             "width", part.width, "widthError", c.widthError, "power", part.power, "quality",
             part.centre / part.width, "nuMax", std::hypot(part.centre, part.width / 2));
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
  if (peak.drift) put(component, "drift", std::vector{peak.drift->first, peak.drift->second});
  return component;
}

Mixture readMixture(const val& source, double noise) {
  Mixture mixture{numberAt(source, "level") + noise, {}, {}};
  if (const val law = source["powerLaw"]; !law.isUndefined())
    mixture.powerLaw = {numberAt(law, "power"), numberAt(law, "index"), numberAt(law, "pivot")};
  for (std::size_t j = 0; j < source["parts"]["length"].as<std::size_t>(); ++j) {
    const val part = source["parts"][j];
    mixture.parts.push_back(
        {numberAt(part, "centre"), numberAt(part, "width"), numberAt(part, "power")});
  }
  return mixture;
}

val mixtureToJs(const Mixture& mixture, double noise) {
  val parts = val::array();
  for (const Lorentzian& part : mixture.parts) parts.call<void>("push", partToJs(part));
  val all = object("level", mixture.level - noise, "parts", parts);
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

// Without a `start` the search is blind.
val fitSpectrum(const val& source, const val& start, double added) {
  Spectrum spectrum = readBins(source["bins"]);
  const double rmsScale = numberAt(source, "rmsScale");
  const double noise = restoreNoise(spectrum);
  const MixtureFit fit(spectrum);
  Mixture mixture = start.isUndefined() ? searchBlindly(fit) : readMixture(start, noise);
  std::vector<bool> asked(mixture.parts.size());
  for (std::size_t j = 0; !start.isUndefined() && j < asked.size(); ++j)
    asked[j] = start["parts"][j]["asked"].isTrue();
  if (!std::isfinite(fit.costOf(mixture)))
    mixture.level = spectrum.back().power; // all that was there has been removed
  if (added > 0) mixture = addPeakNear(fit, mixture, added);
  asked.resize(mixture.parts.size(), true);
  mixture = fit.descend(mixture, kForMeasuring);

  DynamicalSpectrum columns = readColumns(source["dynamical"]);
  matchToMean(columns, spectrum, mixture);
  std::vector<Followed> peaks = followPeaks(columns, mixture, measure(fit, mixture, asked));
  const auto pulsations = readArray<double>(source["pulsations"]);
  std::vector<Component> components;
  for (Followed& peak : peaks) {
    discountArtefacts(pulsations, numberAt(source, "deadTime"), peak.component);
    components.push_back(peak.component);
  }
  const Roles suggested = suggestRoles(components);
  val list = val::array();
  for (std::size_t j = 0; j < peaks.size(); ++j) {
    list.call<void>("push",
                    componentToJs(peaks[j], suggested.roles[j], spectrum, mixture, rmsScale));
  }
  const Goodness goodness = goodnessOf(fit, mixture);
  val fitted =
      object("components", list, "mixture", mixtureToJs(mixture, noise), "pulls", goodness.pulls,
             "chiSquare", goodness.chiSquare, "dof", goodness.dof, "poor", goodness.poor);
  put(fitted, "mayBeTypeB", suggested.mayBeTypeB, "converged", mixture.converged, "rebinned",
      forDisplay(fit, mixture), "excesses", excessesOf(columns, mixture));
  if (const auto& law = mixture.powerLaw) {
    put(fitted, "lawCurve",
        overBins(spectrum, [&](const Bin& bin) { return law->at(bin.middle()); }));
  }
  const bool hasQpo = std::any_of(components.begin(), components.end(),
                                  [](const Component& c) { return c.status == Status::Detection; });
  val limits = val::array();
  for (const UpperLimit& limit :
       hasQpo || rmsScale == 0 ? std::vector<UpperLimit>{} : upperLimitsOf(fit, mixture)) {
    limits.call<void>("push", object("from", limit.from, "to", limit.to, "rms",
                                     std::sqrt(limit.power * rmsScale)));
  }
  put(fitted, "upperLimits", limits);
  return fitted;
}

int simulatePeak(const val& bins, const val& fitted, std::size_t part, double seed, double first,
                 int count) {
  Spectrum spectrum = readBins(bins);
  Mixture mixture = readMixture(fitted, restoreNoise(spectrum));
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
  emscripten::function("sigmasAbove", &sigmasAbove);
  emscripten::function("averagePowers", &average);
  emscripten::function("prepareSpectrum", &prepare);
  emscripten::function("simulateSpectrum", &simulate);
  emscripten::function("fitSpectrum", &fitSpectrum);
}

} // namespace precess
