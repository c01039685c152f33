// What the user gave, and the method that it selects.
#pragma once

#include "model/quantities.hpp"

#include <optional>

namespace precess {

// Errors are 1σ once `atOneSigma` has been applied.
struct Measurement {
  double value = 0, plus = 0, minus = 0;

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

inline Measurement atOneSigma(const Measurement& quoted, int errorLevel) {
  const double sigmas = errorLevel == 90 ? kSigmasIn90Percent : 1;
  return {quoted.value, quoted.plus / sigmas, quoted.minus / sigmas};
}

struct Conventions {
  double beta = kBetaIau2015;
  bool prograde = true, retrograde = true;
  std::uint64_t seed = 1;

  [[nodiscard]] bool allows(double sign) const { return sign > 0 ? prograde : retrograde; }
};

inline constexpr std::array<double, 2> kSigns{1.0, -1.0}; // prograde comes first

using Given = std::array<std::optional<Measurement>, kInputCount>;

struct Problem {
  Given given;
  Conventions conventions;
  double minMass = 3;
};

enum class Method : std::uint8_t { Triplet, PairMass, PairSpin, Limits, SpinLimit };

// The one-parameter families of orbits; see solver/track.hpp.
enum class Family : std::uint8_t { PeriastronOrbital, NodalOrbital, NodalPeriastron, NodalAtIsco };

// The numbers that one solve takes: a family's two frequencies, then what picks a point on it.
using Operands = std::array<double, 3>;

struct Setup {
  Method method = Method::Triplet;
  Family family = Family::NodalPeriastron;
  std::array<std::optional<Quantity>, 3> operands;

  [[nodiscard]] bool uses(Quantity quantity) const {
    return std::find(operands.begin(), operands.end(), quantity) != operands.end();
  }
  // Counter-rotation is a separate solution wherever a type-C QPO or a limit hides the sign.
  [[nodiscard]] bool dataFixSign() const {
    return family == Family::PeriastronOrbital && method != Method::Limits;
  }
};

struct Pair {
  Family family;
  Quantity first, second, missing;
};

inline constexpr std::array<Pair, 3> kPairs{{
    {Family::PeriastronOrbital, kPeriastronQpo, kOrbitalQpo, kNodalQpo},
    {Family::NodalOrbital, kNodalQpo, kOrbitalQpo, kPeriastronQpo},
    {Family::NodalPeriastron, kNodalQpo, kPeriastronQpo, kOrbitalQpo},
}};

// For NodalAtIsco the orbital QPO is missing too, and equals the periastron one.
constexpr Quantity missingQpo(Family family) {
  return family == Family::NodalAtIsco ? kOrbitalQpo
                                       : kPairs[static_cast<std::size_t>(family)].missing;
}

// The first method that fits, or nothing if the inputs are too few.
std::optional<Setup> chooseSetup(const Given& given);

// An absent operand is an exact zero.
std::array<Measurement, 3> operandMeasurements(const Given& given, const Setup& setup);
Operands centralOperands(const Given& given, const Setup& setup);

} // namespace precess
