#include "model/problem.hpp"

namespace precess {

namespace {

// A type-C on the ISCO is one constraint. A pair of QPOs, a mass or a spin is the other.
std::optional<Setup> setupAtIsco(const Given& given, const Model& model,
                                 const std::optional<Setup>& limit) {
  const bool hasPair = limit && limit->method == Method::Limits;
  if (!hasPair && !given[Mass] && !given[Spin]) return std::nullopt;
  Setup setup{Method::HighestAtIsco,
              hasPair ? limit->frame : Frame::of(model, Family::AtIsco, TypeC),
              {TypeCAtIsco}};
  if (!hasPair) setup.operands[1] = given[Mass] ? Mass : Spin;
  for (const Quantity qpo : kQpos) setup.further[qpo] = given[qpo].has_value();
  return setup;
}

} // namespace

bool Conventions::hasClosedForms() const {
  return forward->hasClosedForms && !highestAtIsco &&
         std::all_of(ranges.begin(), ranges.end(),
                     [](const AllowedRange& one) { return one.isOpen(); });
}

std::array<Bound, 2> Conventions::range(int k, double spin) const {
  std::array<Bound, 2> ends = forward->range(k, spin);
  const auto [low, high] = ranges[kParameterQuantities[k]];
  if (low > ends[0].value) ends[0] = {.value = low, .isGiven = true};
  if (high < ends[1].value) ends[1] = {.value = high, .isGiven = true};
  // At the fastest spin that leaves any room, rounding may cross the two.
  ends[1].value = std::max(ends[0].value, ends[1].value);
  return ends;
}

bool Conventions::rangesGiveLimits() const {
  bool isBounded = forward->parameterCount() > kDeformation;
  for (int k = kDeformation; k < forward->parameterCount(); ++k) {
    for (const Bound& end : range(k, 0)) isBounded = isBounded && !end.isCap;
  }
  return isBounded || forward->rangesGiveLimits;
}

Frame Frame::of(const Model& model, const Pair& pair) {
  const Family family = !model.isDirect || pair.missing == Upper ? Family::Oblique
                        : pair.missing == TypeC                  ? Family::PeriastronOrbital
                                                                 : Family::NodalOrbital;
  return {family,
          pair,
          model.columns[pair.first],
          model.columns[pair.second],
          model.columns[pair.missing],
          model.rows[pair.first],
          model.beta,
          model.harmonic,
          model.isDirect,
          model.isDirect ? model.harmonic : HUGE_VAL};
}

Frame Frame::of(const Model& model, Family family, Quantity lone) {
  Frame frame = of(model, {lone, lone, lone});
  frame.family = family;
  frame.isDirect = model.isDirect || lone == TypeC; // which is the same motion in every model
  return frame;
}

std::optional<Setup> chooseSetup(const Given& given, const Model& model, bool seeksRadius) {
  const auto ifGiven = [&](Quantity quantity) {
    return given[quantity] ? std::optional(quantity) : std::nullopt;
  };
  if (given[TypeC] && given[Lower] && given[Upper])
    return Setup{Method::Triplet, Frame::of(model, kPairs.back()), {TypeC, Lower, Upper}};
  for (const Pair& pair : kPairs) {
    if (!given[pair.first] || !given[pair.second]) continue;
    const Frame frame = Frame::of(model, pair);
    if (given[Mass]) return Setup{Method::PairMass, frame, {pair.first, pair.second, Mass}};
    if (given[Spin]) return Setup{Method::PairSpin, frame, {pair.first, pair.second, Spin}};
    return Setup{Method::Limits, frame, {pair.first, pair.second, ifGiven(TypeCAtIsco)}};
  }
  const Quantity lone = given[Upper] ? Upper : given[Lower] ? Lower : TypeC;
  const Quantity highest = given[TypeCAtIsco] ? TypeCAtIsco : lone;
  if (!given[Mass] && lone != TypeC) {
    return Setup{Method::MassLimit,
                 Frame::of(model, Family::AtIsco, lone),
                 {lone, ifGiven(Spin), ifGiven(TypeCAtIsco)}};
  }
  if (!given[Mass] || !given[highest]) return std::nullopt;
  const bool isHigh = highest == Lower || highest == Upper;
  if (given[Spin] && given[lone] && (seeksRadius || isHigh))
    return Setup{Method::Radius, Frame::of(model, Family::Radial, lone), {Mass, Spin, lone}};
  return Setup{Method::SpinLimit,
               Frame::of(model, Family::AtIsco, isHigh ? lone : TypeC),
               {highest, std::nullopt, Mass}};
}

std::optional<Setup> chooseSetup(const Problem& problem, bool seeksRadius) {
  const auto& [given, conventions, minMass] = problem;
  const ForwardModel& forward = *conventions.forward;
  // A spin that is no measurement cannot be kept for a check, so a pair takes it before the mass.
  Given first = given;
  if (!forward.spins && given[Lower] && given[Upper]) first[Mass].reset();
  std::optional<Setup> setup =
      chooseSetup(first, conventions.model, seeksRadius || !conventions.hasClosedForms());
  if (conventions.highestAtIsco && given[TypeCAtIsco] && (!setup || isLimit(setup->method))) {
    if (const auto measured = setupAtIsco(given, conventions.model, setup)) setup = measured;
  }
  // A least mass is enough for a type-C to limit the spin.
  if (!setup && conventions.ranges[Mass].low > 0 && (given[TypeC] || given[TypeCAtIsco])) {
    setup = Setup{Method::SpinLimit,
                  Frame::of(conventions.model, Family::AtIsco, TypeC),
                  {given[TypeCAtIsco] ? TypeCAtIsco : TypeC}};
  }
  const int deformations = forward.parameterCount() - kDeformation;
  if (!setup || deformations == 0) return setup;
  int unknowns = deformations + (isLimit(setup->method) ? 1 : 0);
  int free = deformations;
  for (const Quantity input :
       {Deformation, SecondDeformation, ThirdDeformation, SpinFrequency, Mass, Spin}) {
    if (!given[input] || setup->uses(input) || unknowns == 0) continue;
    setup->further.set(input);
    --unknowns;
    free -= isDeformation(input) ? 1 : 0;
  }
  if (unknowns == 0 && setup->method == Method::Limits) {
    setup->method = Method::PairSpin; // the quadrupole and the spin frequency stand for the spin
    setup->operands[2].reset();
  }
  if (unknowns == 0 || free == 0) return setup;
  if (!conventions.rangesGiveLimits() || setup->method == Method::Radius) return std::nullopt;
  if (!isLimit(setup->method)) setup->method = Method::Limits;
  return setup;
}

std::array<Measurement, 3> operandMeasurements(const Given& given, const Setup& setup) {
  std::array<Measurement, 3> measurements;
  for (std::size_t i = 0; i < measurements.size(); ++i) {
    if (const auto quantity = setup.operands[i]) measurements[i] = *given[*quantity];
  }
  return measurements;
}

Operands centralOperands(const Given& given, const Setup& setup) {
  const auto measurements = operandMeasurements(given, setup);
  return {measurements[0].value, measurements[1].value, measurements[2].value};
}

} // namespace precess
