// The one equation that picks a point on a track, shared by the careful and the fast solver.
#pragma once

#include "model/isco_table.hpp"
#include "solver/track.hpp"

namespace precess {

// Which solution of a problem is meant. Draws are solved on the branch of the central solution.
struct Branch {
  double sign = 1;
  bool rising = false; // which tells the two sides of a turn apart
  double t = 0;        // its place on the track, which tells any further sides apart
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

// The quantity that the third operand gives. TypeC stands for whichever QPO is the frame's.
constexpr Quantity targetOf(Method method) {
  if (method == Method::PairSpin) return Spin;
  if (method == Method::Radius) return TypeC;
  return method == Method::Limits ? TypeCAtIsco : Mass;
}

struct Equation {
  Quantity target;
  double goal;

  // With no type-C the spin may be zero, and its miss cannot be relative.
  static bool isAbsolute(const Frame& frame) { return frame.pair.missing == TypeC; }

  // The goal is scaled here, once, so that `miss` divides by nothing.
  static Equation reaching(const Frame& frame, Quantity target, double value, double sign) {
    if (target == Mass) return {target, value * (1 / frame.beta)};
    if (target == TypeCAtIsco) return {target, sign * frame.harmonic / value};
    return {target, target == Spin && isAbsolute(frame) ? value : 1 / value};
  }

  // Zero at the solution. The orbit's spin and rate cost a root, and so are passed in.
  [[nodiscard, gnu::always_inline]] double miss(const Frame& frame, const Orbit& orbit, double spin,
                                                double rate, const IscoTable& table) const {
    if (target == Mass) return goal * rate - 1;
    if (target == TypeCAtIsco) return goal * rate * table.at(spin).nodal - 1;
    if (target == Spin) return isAbsolute(frame) ? spin - goal : spin * goal - 1;
    return goal * std::abs(weighted(frame.row, orbit.motions())) - 1;
  }

  [[nodiscard]] double miss(const Track& track, double t) const {
    const Orbit orbit = track.at(t);
    return miss(track.frame, orbit, orbit.spin(), orbit.rate(), IscoTable::shared());
  }
};

constexpr bool hasOneQpo(Method method) {
  return method == Method::SpinLimit || method == Method::MassLimit || method == Method::Radius;
}

// These use & so that the fast solver's loops have no branches.
inline bool allPositive(Method method, bool hasThird, const Operands& x) {
  return (x[0] > 0) & (hasOneQpo(method) || x[1] > 0) &
         (method == Method::PairSpin || !hasThird || x[2] > 0);
}

// The two high-frequency QPOs may meet. The type-C may pass them only where the model lets it.
inline bool inOrder(Method method, const Frame& frame, const Operands& x) {
  if (method == Method::Triplet) return (x[0] < frame.typeCReach * x[1]) & (x[1] <= x[2]);
  if (hasOneQpo(method)) return true;
  return frame.pair.missing == TypeC ? x[0] <= x[1] : x[0] < frame.typeCReach * x[1];
}

} // namespace precess
