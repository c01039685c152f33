// Power spectra, and the QPOs in them.
#include "bindings/from_js.hpp"
#include "spectrum/display.hpp"
#include "spectrum/fourier.hpp"
#include "spectrum/roles.hpp"
#include "spectrum/search.hpp"
#include "spectrum/simulate.hpp"

namespace precess {

val convert(const DisplayBin& b) {
  return object("low", b.low, "high", b.high, "signal", b.signal, "error", b.error, "pull", b.pull);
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

val powers(const val& counts, std::size_t length) {
  const PowerSum sum = sumPowers(readArray<float>(counts), length);
  return object("squares", copyOf(sum.squares), "photons", sum.photons, "segments", sum.segments);
}

val average(const val& sum, double seconds, double rebin) {
  const PowerSum total{readArray<double>(sum["squares"]), sum["photons"].as<double>(),
                       sum["segments"].as<double>()};
  return binsToJs(rebinned(leahySpectrum(total, seconds), rebin));
}

val prepare(const val& source, double rebin) {
  Spectrum spectrum = readBins(source);
  const Averaging averaging = completeErrors(spectrum);
  return object("bins", binsToJs(rebinned(spectrum, rebin)), "averaging",
                named(kAveragings, averaging));
}

val simulate(double seconds, double seed, double rebin) {
  return object("bins",
                binsToJs(simulateObservation(seconds, static_cast<std::uint64_t>(seed), rebin)),
                "rate", kSimulatedRate, "segment", kSimulatedSegment);
}

val componentToJs(const Component& c, Role role, const Spectrum& spectrum, double rmsScale) {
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
  put(component, "status", named(kStatuses, c.status), "role", named(kRoles, role), "curve",
      overBins(spectrum, [&](const Bin& bin) { return part.meanOver(bin); }));
  return component;
}

// Without a `start` the search is blind.
val fitSpectrum(const val& bins, double rmsScale, const val& start, double added) {
  Spectrum spectrum = readBins(bins);
  const double noise = restoreNoise(spectrum);
  const MixtureFit fit(spectrum);
  Mixture mixture =
      start.isUndefined() ? searchBlindly(fit) : Mixture{start["level"].as<double>() + noise, {}};
  std::vector<bool> asked(mixture.parts.size());
  for (std::size_t j = 0;
       !start.isUndefined() && j < start["components"]["length"].as<std::size_t>(); ++j) {
    const val source = start["components"][j];
    mixture.parts.push_back({source["centroid"]["value"].as<double>(), source["width"].as<double>(),
                             source["power"].as<double>()});
    asked.push_back(source["asked"].isTrue());
  }
  if (!std::isfinite(fit.costOf(mixture)))
    mixture.level = spectrum.back().power; // all that was there has been removed
  if (added > 0) mixture = addPeakNear(fit, mixture, added);
  asked.resize(mixture.parts.size(), true);
  mixture = fit.descend(mixture, kForMeasuring);
  const std::vector<Component> components = measure(fit, mixture, asked);
  const Roles suggested = suggestRoles(components);
  val list = val::array();
  for (std::size_t j = 0; j < components.size(); ++j)
    list.call<void>("push", componentToJs(components[j], suggested.roles[j], spectrum, rmsScale));
  const Goodness goodness = goodnessOf(fit, mixture);
  return object("components", list, "level", mixture.level - noise, "pulls", goodness.pulls,
                "chiSquare", goodness.chiSquare, "dof", goodness.dof, "poor", goodness.poor,
                "mayBeTypeB", suggested.mayBeTypeB, "converged", mixture.converged, "rebinned",
                forDisplay(fit, mixture));
}

} // namespace

EMSCRIPTEN_BINDINGS(spectrum) {
  emscripten::function("sumPowers", &powers);
  emscripten::function("averagePowers", &average);
  emscripten::function("prepareSpectrum", &prepare);
  emscripten::function("simulateSpectrum", &simulate);
  emscripten::function("fitSpectrum", &fitSpectrum);
}

} // namespace precess
