// What is allowed beyond a limit's boundary point (Ingram & Motta 2014, §4).
//
// The paper quotes the boundary point as a limit on every quantity, but a quantity can turn along
// the track: for XTE J1550-564 the spin falls from 0.341 to 0.3345, then rises past 0.341.
#pragma once

#include "solver/careful.hpp"

namespace precess {

enum class SetBy : std::uint8_t { Data, MinMass, MaximalSpin };

struct RangeEnd {
  double value;
  SetBy setBy;
};

// Which kind of limit the boundary point is on a quantity.
enum class Side : std::uint8_t { Lower, Upper, Neither };

struct Range {
  Quantity quantity;
  RangeEnd low, high;
  Side side;
};

// The greatest mass on the allowed part of the track, whatever the minimum mass.
double heaviestAllowed(const Problem& problem, const Setup& setup, const Root& boundary);

// True of every solution but a limit whose masses all lie below the minimum.
bool reachesMinMass(const Problem& problem, const Setup& setup, const Root& root);

// The allowed stretches at or above the minimum mass. There are two where the mass dips below it.
std::vector<Stretch> allowedStretches(const Problem& problem, const Setup& setup,
                                      const Root& boundary);

// For limits: mass, spin, radius and the missing QPO. For a spin limit: the first three.
// A mass limit has none, since its ranges have no ends.
std::vector<Range> allowedRanges(const Problem& problem, const Setup& setup, const Root& boundary);

} // namespace precess
