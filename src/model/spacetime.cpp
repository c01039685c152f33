#include "model/spacetime.hpp"

namespace precess {
namespace {

// No deformation is sought beyond this size, unless its range is given by plain numbers.
constexpr double kLargestDeformation = 1000;

// Where no orbit is unstable and there is no horizon, the search for them ends at this radius.
constexpr double kLeastRadius = 0.01;

// The searches for the horizon and the ISCO begin well outside both.
double farFrom(const Source& source) {
  constexpr double kBeyondKerr = 30;
  const auto deformations = source.parameters.tail<kMostParameters - kDeformation>();
  return kBeyondKerr + 3 * std::sqrt(deformations.cwiseAbs().maxCoeff());
}

Dual<kMostParameters> outputOf(const Tape& tape, std::size_t output) {
  Dual<kMostParameters> number(tape[output]);
  for (int k = 0; k < kMostParameters; ++k) {
    const double slope = tape.slope(output, k);
    number.derivatives()[k] = std::isfinite(slope) ? slope : 0; // a step on the way may overflow
  }
  return number;
}

} // namespace

Spacetime::Spacetime(const MetricDefinition& definition)
    : ForwardModel({.parameters = {{Mass}, {Spin}}, .derived = {{Isco}}}), metric(definition) {
  spins = definition.fastestSpin > 0;
  const bool isKerrs = !spins || definition.fastestSpin == 1;
  fastestSpin = {isKerrs ? kFastestFitSpin : definition.fastestSpin};
  for (const double size : {0.08, 0.25, 0.5, 0.75, 0.95})
    parameters[kSpin].starts.push_back(size * std::min(fastestSpin.value, 1.0));
  for (std::size_t i = 0; i < metric.ranges.size(); ++i)
    parameters.push_back(deformation(parameterCount()));
  // The fastest spin is a law only if no source that spins a little faster has a horizon.
  for (Source source : samples()) {
    source.parameters[kSpin] = 1.001 * fastestSpin.value;
    fastestSpin.isCap = fastestSpin.isCap || !isKerrs || Spacetime::horizon(source) != 0;
  }
  findKerr();
}

Parameter Spacetime::deformation(int k) const {
  const auto [low, high] = Spacetime::range(k, 0);
  const double width = high.value - low.value;
  Parameter parameter{.quantity = kParameterQuantities[k], .starts = {-4, -1, 0, 0.5, 3, 20}};
  if (low.isCap || high.isCap || !(width > 0)) return parameter;
  parameter.scale = width / 10;
  parameter.starts.clear();
  for (const double share : {0.05, 0.3, 0.5, 0.7, 0.95})
    parameter.starts.push_back(low.value + share * width);
  return parameter;
}

std::vector<Source> Spacetime::samples() const {
  std::vector<Source> sources;
  for (const double size : {0.37, -0.61}) {
    const double spin = spins ? size * std::min(fastestSpin.value, 1.0) : 0;
    std::vector<Parameters> all{parametersOf(1, spin)};
    for (int k = kDeformation; k < parameterCount(); ++k) {
      const auto [low, high] = Spacetime::range(k, spin);
      const std::vector<double>& starts = parameters[k].starts;
      for (Parameters one : std::exchange(all, {})) {
        for (const double start : {starts.front(), starts[starts.size() / 2], starts.back()}) {
          one[k] = std::min(std::max(start, low.value), high.value);
          all.push_back(one);
        }
      }
    }
    for (const Parameters& one : all) sources.push_back({one, signOf(spin)});
  }
  return sources;
}

// Orbits are matched by their orbital rate, so that any radial coordinate will do.
bool Spacetime::isKerrWithout(const std::vector<int>& deformations) const {
  constexpr double kSame = 1e-9;
  for (Source source : samples()) {
    for (const int k : deformations) source.parameters[k] = 0;
    const double spin = source.parameters[kSpin];
    for (const double radius : {11.0, 23.0, 70.0}) {
      const Motions<double> own = Spacetime::motionsAt(source, radius);
      const Motions<double> kerr = motionsOf(1, spin, std::pow(1 / own.orbital - spin, 2 / 3.0));
      const double gap = std::hypot(own.nodal - kerr.nodal, own.periastron - kerr.periastron);
      if (!(gap < kSame * own.orbital)) return false;
    }
  }
  return true;
}

// A deformation need not vanish if it acts only through another, as the reach of a hair does.
void Spacetime::findKerr() {
  std::vector<int> vanishing;
  for (int k = kDeformation; k < parameterCount(); ++k) vanishing.push_back(k);
  const auto holdsZero = [this](int k) {
    const auto [low, high] = Spacetime::range(k, 0);
    return low.value <= 0 && high.value >= 0;
  };
  std::stable_partition(vanishing.begin(), vanishing.end(), [&](int k) { return !holdsZero(k); });
  for (const int k : std::vector(vanishing)) {
    std::vector<int> fewer = vanishing;
    std::erase(fewer, k);
    if (isKerrWithout(fewer)) vanishing = fewer;
  }
  if (!isKerrWithout(vanishing)) return;
  undeformed = kerrParticle();
  for (const int k : vanishing) parameters[k].vanishesInKerr = true;
}

Tape::Inputs Spacetime::inputsAt(const Source& source, double radius) {
  const Parameters& p = source.parameters;
  return {radius, p[1], p[2], p[3], p[4]};
}

// In the formula of an end, `a` is the spin's size.
std::array<Bound, 2> Spacetime::range(int k, double spin) const {
  const Tape& ends = metric.ranges[k - kDeformation].runWithSlopes({0, std::abs(spin)});
  const auto boundOf = [&](std::size_t end) -> Bound {
    const double value = ends[end];
    const double slope = signOf(spin) * ends.slope(end, kSpinInput);
    if (std::abs(value) < kLargestDeformation) return {value, slope};
    const bool isPlain = slope == 0 && std::isfinite(value);
    return {isPlain ? value : std::copysign(kLargestDeformation, value), 0, true};
  };
  return {boundOf(0), boundOf(1)};
}

double Spacetime::horizon(const Source& source) const {
  constexpr double kSmall = 1e-3;
  if (metric.lapseAndSize.size() == 0) return NAN;
  const auto at = [&](double r) -> const Tape& {
    return metric.lapseAndSize.run(inputsAt(source, r));
  };
  const auto edge =
      outermostFailure([&](double r) { return leastOf(at(r)); }, kLeastRadius, farFrom(source));
  // An edge whose circumference vanishes is a singularity.
  return edge && !(std::abs(at(*edge)[0]) > kSmall) && at(*edge)[1] > kSmall ? *edge : 0;
}

Prediction Spacetime::isco(const Source& source) const {
  constexpr double kAtRoot = 1e-6;
  constexpr double kClearOfHorizon = 2.5; // further out, the steps need not know where it is
  const auto margin = [&](double r) { return leastOf(metric.margins.run(inputsAt(source, r))); };
  // Out there the search may stop early, since one step of Newton's method below ends it.
  const auto roughly = [&](double r) {
    constexpr double kNearRoot = 1e-8;
    const double found = margin(r);
    return std::abs(found) < kNearRoot ? 0 : found;
  };
  auto radius = outermostFailure(roughly, 0, farFrom(source), kClearOfHorizon);
  if (!radius) {
    const double floor = std::fmax(horizon(source), kLeastRadius);
    radius = outermostFailure(margin, floor, floor + kClearOfHorizon);
    if (!radius) return {(1 + kAtRoot) * floor};
  }
  // The margin stays zero as the parameters move, which gives the ISCO's slopes.
  const Tape& margins = metric.margins.runWithSlopes(inputsAt(source, *radius));
  const double least = leastOf(margins);
  for (std::size_t i = 0; i < margins.size(); ++i) {
    const Prediction failing = predictionOf<kMostParameters>(outputOf(margins, i));
    if (failing.value == least && std::abs(least) < kAtRoot && failing.radialSlope > 0) {
      return {*radius -
                  std::clamp(least / failing.radialSlope, -kAtRoot * *radius, kAtRoot * *radius),
              -failing.slopes / failing.radialSlope};
    }
  }
  return {*radius};
}

Motions<double> Spacetime::motionsAt(const Source& source, double radius) const {
  const auto [nodal, periastron, orbital] = motionsWithSlopes(source, radius);
  return {nodal.value(), periastron.value(), orbital.value()};
}

std::array<Prediction, kQpoCount> Spacetime::qposAt(const Model& model, const Source& source,
                                                    const Prediction& /*innermost*/,
                                                    double radius) const {
  return inHertz(model.qposOf(motionsWithSlopes(source, radius), source.sign), model, source);
}

// An orbit that does not exist, or is unstable, has no motions.
Motions<Spacetime::Rate> Spacetime::motionsWithSlopes(const Source& source, double radius) const {
  constexpr double kRounding = 1e-14; // of the orbital rate: what is left of no precession
  constexpr double kUnstable = -1e-6; // of its square: further from the ISCO than rounding reaches
  const Tape& rates = metric.rates.runWithSlopes(inputsAt(source, radius));
  const double least = kUnstable * rates[0] * rates[0];
  if (!(rates[0] > 0 && rates[1] > least && rates[2] > least) ||
      !std::isfinite(rates[0] + rates[1] + rates[2]))
    return {Rate(0), Rate(0), Rate(0)};
  const auto root = [](const Rate& x) { return x > 0.0 ? Rate(sqrt(x)) : Rate(0); };
  const Rate orbital = outputOf(rates, 0);
  Rate nodal = orbital - root(outputOf(rates, 2));
  if (std::abs(nodal.value()) < kRounding * orbital.value()) nodal.value() = 0;
  return {nodal, orbital - root(outputOf(rates, 1)), orbital};
}

} // namespace precess
