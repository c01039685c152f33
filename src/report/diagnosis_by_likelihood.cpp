// Each input in turn is let go, while the others are held. The fit then brings it as near to its
// given value as any orbit can, and the bound that stops it is the cause.
#include "likelihood/exact_solutions.hpp"
#include "likelihood/minima.hpp"
#include "likelihood/profile.hpp"
#include "report/diagnosis.hpp"

namespace precess {
namespace {

Measurement& inputIn(FitData& data, Quantity input) {
  if (input == TypeCAtIsco) return *data.observations.back()[TypeC];
  return input < kQpoCount ? *data.observations.front()[input] : *data.given[input];
}

double fittedValue(const FitData& data, const Minimum& minimum, Quantity input) {
  if (input == TypeCAtIsco) return valuesOf(data, minimum, data.observations.size() - 1)[TypeC];
  return valuesOf(data, minimum, 0)[input];
}

bool hasExactFit(const FitData& data) {
  return leastOf(findMinima(evenlyWeighted(data))) < kExactFit;
}

Cause obstacleOf(const FitData& data, const Minimum& minimum) {
  const ForwardModel& forward = data.forward();
  if (std::any_of(minimum.radii.begin(), minimum.radii.end() - (data.hasRowOnIsco() ? 1 : 0),
                  [](const FittedRadius& radius) { return radius.atIsco; }))
    return Cause::InsideIsco;
  if (restsOnRange(data, minimum)) return Cause::Bounds;
  const double spin = minimum.parameters[kSpin];
  const Bounds bounds(data, minimum.sign);
  if (!data.isFixed(Spin) && bounds.isFastestSpin(spin)) {
    const bool isExtreme =
        std::abs(spin) >= forward.fastestSpin.value && !forward.fastestSpin.isCap;
    return isExtreme ? Cause::Overspun : Cause::Bounds;
  }
  if (!data.isFixed(Spin) && spin != 0 && bounds.underSpin(spin)) return Cause::Bounds;
  for (int k = kDeformation; k < forward.parameterCount(); ++k) {
    if (bounds.under(minimum.parameters, k)) return Cause::Bounds;
  }
  return Cause::BeyondTurn;
}

// `works` says whether the problem has a solution with another value of the input.
template <class Works>
std::optional<Diagnosis> lettingGo(FitData data, Quantity input, const Works& works) {
  data = evenlyWeighted(std::move(data));
  Measurement& loose = inputIn(data, input);
  loose.plus = loose.minus = hasSign(input) ? std::max(std::abs(loose.value), 1.0) : loose.value;
  const std::vector<Minimum> minima = findMinima(data);
  if (minima.empty()) return std::nullopt;
  // A value that lies many of those errors away would drag the other inputs with it.
  Minimum best = bestOf(minima);
  loose.plus = loose.minus = std::max(loose.plus, std::abs(fittedValue(data, best, input)));
  descend(data, best, kForBestFit);
  const double closest = fittedValue(data, best, input);
  Nearest nearest{input, closest, closest < loose.value};
  for (const int figures : {3, 4, 5, 2}) {
    nearest.works = justInside(nearest, figures);
    if ((hasSign(input) || nearest.works > 0) && works(nearest.works))
      return Diagnosis{obstacleOf(data, best), nearest, std::nullopt};
  }
  return std::nullopt;
}

// A radius is asked of a known source, so its QPO is doubted first. Otherwise the QPOs come last.
std::vector<Quantity> suspectsOf(const Setup& setup) {
  std::vector<Quantity> suspects = inputsOf(setup);
  std::stable_partition(suspects.begin(), suspects.end(), [&](Quantity input) {
    return (input < kQpoCount) == (setup.method == Method::Radius);
  });
  return suspects;
}

} // namespace

Diagnosis diagnoseByLikelihood(const Problem& problem, const Setup& setup) {
  const FitData data = dataOf(problem, setup.method, inputsOf(setup));
  FitData eitherWay = data;
  eitherWay.conventions.prograde = eitherWay.conventions.retrograde = true;
  const bool isOneWay = data.conventions.prograde != data.conventions.retrograde;
  if (isOneWay && hasExactFit(eitherWay))
    return {Cause::OtherDirection, std::nullopt, std::nullopt};

  FitData light = data;
  light.minMass = 0;
  if (data.minMass > 0 && hasExactFit(light)) {
    light.given[Mass] = data.given[Mass].value_or(Measurement{data.minMass});
    const auto found = lettingGo(light, Mass, [&](double minMass) {
      FitData changed = data;
      changed.minMass = minMass;
      return hasExactFit(changed);
    });
    return {Cause::MinMass, found ? found->nearest : std::nullopt, std::nullopt};
  }

  for (const Quantity input : suspectsOf(setup)) {
    auto found = lettingGo(data, input, [&](double value) {
      Problem changed = problem;
      changed.given[input] = Measurement{value};
      return isInOrder(changed.given) &&
             problem.conventions.ranges[input].clamped(value) == value &&
             hasExactFit(dataOf(changed, setup.method, inputsOf(setup)));
    });
    if (!found) continue;
    // A lone QPO around a known source is simply beyond the greatest that the model gives.
    if (setup.method == Method::Radius && input < kQpoCount) found->cause = Cause::BeyondTurn;
    return *found;
  }
  FitData unbounded = data;
  unbounded.conventions.ranges = {};
  return {hasExactFit(unbounded) ? Cause::Bounds : Cause::BeyondTurn, std::nullopt, std::nullopt};
}

} // namespace precess
