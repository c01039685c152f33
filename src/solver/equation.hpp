// The one equation that picks a point on a track, shared by the careful and the fast solver.
#pragma once

#include "model/isco_table.hpp"
#include "solver/track.hpp"

namespace precess {

// Which solution of a problem is meant. Draws are solved on the branch of the central solution.
struct Branch {
  double sign = 1;
  bool far = false; // the side of the track's turn
};

enum class Rejection : std::uint8_t {
  NotPositive,
  OutOfOrder,
  InsideIsco,
  Overspun,
  NoRoot,
  OtherDirection
};
inline constexpr std::size_t kRejectionCount = 6;

// The quantity that the third operand gives.
constexpr Quantity targetOf(Method method) {
  if (method == Method::PairSpin) return Spin;
  return method == Method::Limits ? TypeCAtIsco : Mass;
}

struct Equation {
  Family family;
  Quantity target;
  double goal;

  // The goal is scaled here, once, so that `miss` divides by nothing.
  static Equation reaching(Family family, Quantity target, double value, double sign, double beta) {
    if (target == Mass) return {family, target, value * (1 / beta)};
    if (target == TypeCAtIsco) return {family, target, sign / value};
    return {family, target, family == Family::PeriastronOrbital ? value : 1 / value};
  }

  // Zero at the solution. Relative, except for a spin that may itself be zero.
  [[nodiscard]] double miss(double spin, double rate, const IscoTable& table) const {
    if (target == Mass) return goal * rate - 1;
    if (target == TypeCAtIsco) return goal * rate * table.at(spin).nodal - 1;
    return family == Family::PeriastronOrbital ? spin - goal : spin * goal - 1;
  }

  [[nodiscard]] double miss(const Orbit& orbit) const {
    return miss(orbit.spin(), orbit.rate(), IscoTable::shared());
  }
};

// These two use & so that the fast solver's loops have no branches.
inline bool allPositive(Method method, bool hasThird, const Operands& x) {
  return (x[0] > 0) & (method == Method::SpinLimit || x[1] > 0) &
         (method == Method::PairSpin || !hasThird || x[2] > 0);
}

// The two high-frequency QPOs meet at the ISCO; the type-C never reaches either.
inline bool inOrder(Method method, Family family, const Operands& x) {
  if (method == Method::Triplet) return (x[0] < x[1]) & (x[1] <= x[2]);
  if (method == Method::SpinLimit) return true;
  return family == Family::PeriastronOrbital ? x[0] <= x[1] : x[0] < x[1];
}

} // namespace precess
