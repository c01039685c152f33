// What the user gave, and the method that it selects.
#pragma once

#include "model/forward_model.hpp"

#include <bitset>
#include <optional>

namespace precess {

// Errors are 1σ once `atOneSigma` has been applied.
struct Measurement {
  double value = 0, plus = 0, minus = 0;
  bool isBroad = false; // it is a hump of noise that is taken to follow a QPO's track

  [[nodiscard]] bool exact() const { return plus == 0 && minus == 0; }
  // The error on the side that faces `other`.
  [[nodiscard]] double errorTowards(double other) const { return other > value ? plus : minus; }

  // A draw is value + z(plus + minus)/2 + h(z)(plus − minus)/2, for a normal z. With h = |z| that
  // is Barlow's dimidiated Gaussian, whose density has a step at the value. Rounding off the corner
  // of h within 1σ removes the step, and keeps the median, the 68% interval and the tails.
  [[nodiscard]] double drawAt(double z) const {
    const double size = std::abs(z);
    const double bend = (isSmoothed() & (size < 1)) ? z * z * (2 - size) : size;
    return value + z * ((plus + minus) / 2) + bend * ((plus - minus) / 2);
  }
  // The rounded draw piles up as the errors near sevenfold, where it stops being monotonic.
  [[nodiscard]] bool isSmoothed() const {
    return std::max(plus, minus) <= 5 * std::min(plus, minus);
  }
};

inline constexpr double kSigmasIn90Percent = 1.6448536269514722;

inline double sigmasIn(int errorLevel) { return errorLevel == 90 ? kSigmasIn90Percent : 1; }

inline Measurement atOneSigma(const Measurement& quoted, int errorLevel) {
  const double sigmas = sigmasIn(errorLevel);
  return {quoted.value, quoted.plus / sigmas, quoted.minus / sigmas};
}

// The values that the user allows a quantity.
struct AllowedRange {
  double low = -HUGE_VAL, high = HUGE_VAL;

  [[nodiscard]] bool isOpen() const { return low == -HUGE_VAL && high == HUGE_VAL; }
  [[nodiscard]] bool endsAt(double value) const { return value == low || value == high; }
  [[nodiscard]] double clamped(double value) const { return std::clamp(value, low, high); }
};

struct Conventions {
  Model model;
  bool prograde = true, retrograde = true;
  std::uint64_t seed = 1;
  SharedModel forward = kerrParticle();
  std::array<AllowedRange, kQuantityCount> ranges = {}; // of the parameters and the radius
  bool highestAtIsco = false; // the highest type-C comes from the ISCO itself

  [[nodiscard]] bool allows(double sign) const { return sign > 0 ? prograde : retrograde; }

  // The tracks and the draws know of neither of those two, so the likelihood then does their work.
  [[nodiscard]] bool hasClosedForms() const;

  // Gives the ends of deformation `k` that both the model and the user allow.
  [[nodiscard]] std::array<Bound, 2> range(int k, double spin) const;

  // Whether the deformations' ranges can give limits, where the data are too few to fix them.
  [[nodiscard]] bool rangesGiveLimits() const;
};

inline constexpr std::array<double, 2> kSigns{1.0, -1.0}; // prograde comes first

using Given = std::array<std::optional<Measurement>, kQuantityCount>;

// By their names, the lower QPO cannot pass the upper, and no type-C can pass the highest.
inline bool isInOrder(const Given& given) {
  const auto passes = [&](Quantity slower, Quantity faster) {
    return given[slower] && given[faster] && given[slower]->value > given[faster]->value;
  };
  return !passes(Lower, Upper) && !passes(TypeC, TypeCAtIsco);
}

struct Problem {
  Given given;
  Conventions conventions;
  double minMass = 3;
};

enum class Method : std::uint8_t {
  Triplet,
  PairMass,
  PairSpin,
  Limits,
  SpinLimit,
  Radius,
  MassLimit,
  HighestAtIsco
};

constexpr bool isLimit(Method method) {
  return method == Method::Limits || method == Method::SpinLimit || method == Method::MassLimit;
}

// The one-parameter families of orbits; see solver/track.hpp.
enum class Family : std::uint8_t { Oblique, PeriastronOrbital, NodalOrbital, AtIsco, Radial };

struct Pair {
  Quantity first, second, missing;
};

inline constexpr std::array<Pair, 3> kPairs{
    {{Lower, Upper, TypeC}, {TypeC, Upper, Lower}, {TypeC, Lower, Upper}}};

// What a track needs of the model, for the QPOs that are given. A lone QPO is its pair's `first`.
struct Frame {
  Family family = Family::Oblique;
  Pair pair{};
  Weights first{}, second{}, missing{}; // the motions per Hz of each
  Weights row{};                        // the first QPO, in motions
  double beta = 0, harmonic = 1;
  bool isDirect = true; // each QPO that is given is one motion, and the orbits keep them in order

  // The type-C can never be this many times as fast as another QPO.
  double typeCReach = 1;

  static Frame of(const Model& model, const Pair& pair);
  static Frame of(const Model& model, Family family, Quantity lone);
};

// The numbers that one solve takes: the two that fix a track, then what picks a point on it.
using Operands = std::array<double, 3>;

struct Setup {
  Method method = Method::Triplet;
  Frame frame;
  std::array<std::optional<Quantity>, 3> operands;
  std::bitset<kQuantityCount> further = {}; // the inputs that a free deformation calls for

  [[nodiscard]] bool uses(Quantity quantity) const {
    return further[quantity] ||
           std::find(operands.begin(), operands.end(), quantity) != operands.end();
  }
  [[nodiscard]] bool limitsByHighQpo() const {
    return frame.family == Family::AtIsco && frame.pair.first != TypeC;
  }
  // Draws describe only the boundary point of a limit, and these would each need a slow search.
  [[nodiscard]] bool isSampled() const {
    return method != Method::MassLimit && !(limitsByHighQpo() && !frame.isDirect);
  }
  // Counter-rotation is a separate solution wherever a type-C QPO or a limit hides the sign.
  [[nodiscard]] bool dataFixSign() const {
    return method == Method::Radius || (frame.pair.first != TypeC && method != Method::Limits);
  }
};

// Gives the first method that fits, or nothing if the inputs are too few. One QPO with a mass and a
// spin may give a limit or a radius; `seeksRadius` puts the radius first.
std::optional<Setup> chooseSetup(const Given& given, const Model& model, bool seeksRadius = false);

// This does the same under the problem's forward model, whose deformations are more unknowns. Each
// must be given or measured, unless its range is narrow enough to give limits.
std::optional<Setup> chooseSetup(const Problem& problem, bool seeksRadius);

// An absent operand is an exact zero.
std::array<Measurement, 3> operandMeasurements(const Given& given, const Setup& setup);
Operands centralOperands(const Given& given, const Setup& setup);

} // namespace precess
