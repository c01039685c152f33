#include "model/inspection.hpp"

namespace precess {
namespace {

constexpr std::size_t kComponents = 5;

template <class Test> bool anywhere(const Spacetime& spacetime, const Test& test) {
  for (const Source& source : spacetime.samples()) {
    for (int step = 0; step < 24; ++step) {
      if (test(Spacetime::inputsAt(source, 2.3 * std::pow(1.4, step)))) return true;
    }
  }
  return false;
}

// A component that slopes in θ pushes an orbit out of the equator.
bool isTilted(const Tape& g) {
  constexpr double kRounding = 1e-9;
  for (std::size_t i = 0; i < kComponents; ++i) {
    if (std::abs(g[kComponents + i]) > kRounding * std::abs(g[i])) return true;
  }
  return false;
}

bool isFlatFarAway(const Metric& metric, const Source& source) {
  constexpr double kFar = 1e12;
  constexpr double kNear = 1e-3;
  const auto differs = [](double value, double flat) { return std::abs(value - flat) > kNear; };
  const Tape::Inputs far = Spacetime::inputsAt(source, kFar);
  if (metric.components.size() == 0)
    return !differs(metric.rates.run(far)[0] * std::pow(kFar, 1.5), 1);
  const Tape& g = metric.components.run(far);
  return !(differs(g[0], -1) || differs(g[1] / kFar, 0) || differs(g[2] / kFar / kFar, 1) ||
           differs(g[3], 1) || differs(g[4] / kFar / kFar, 1));
}

} // namespace

Inspection inspect(const Spacetime& spacetime) {
  for (int k = kDeformation; k < spacetime.parameterCount(); ++k) {
    const auto [low, high] = spacetime.range(k, 0);
    if (!(low.value < high.value)) return {Flaw::EmptyRange, k - kDeformation};
  }
  const Metric& metric = spacetime.metric;
  const bool hasComponents = metric.components.size() > 0;
  const auto isFinite = [&](const Tape::Inputs& at) {
    const Tape& given = (hasComponents ? metric.components : metric.rates).run(at);
    double sum = 0;
    for (std::size_t i = 0; i < given.size(); ++i) sum += given[i];
    return std::isfinite(sum);
  };
  if (!anywhere(spacetime, isFinite)) return {Flaw::NoNumber};
  if (hasComponents &&
      anywhere(spacetime, [&](const auto& at) { return isTilted(metric.components.run(at)); }))
    return {Flaw::NoEquator};
  if (!anywhere(spacetime, [&](const auto& at) { return metric.rates.run(at)[0] > 0; }))
    return {Flaw::NoOrbits};
  if (!anywhere(spacetime, [&](const auto& at) { return leastOf(metric.margins.run(at)) > 0; }))
    return {Flaw::NoStableOrbits};
  const std::vector<Source> sources = spacetime.samples();
  return {.isFlatFarAway = std::all_of(sources.begin(), sources.end(), [&](const Source& source) {
            return isFlatFarAway(metric, source);
          })};
}

} // namespace precess
