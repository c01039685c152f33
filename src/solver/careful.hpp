// The bracketed solver. It finds central solutions, and settles every draw that the fast one
// cannot.
#pragma once

#include "solver/equation.hpp"

#include <variant>
#include <vector>

namespace precess {

struct Root {
  Branch branch;
  Values values; // without the two at the ISCO
};

using Outcome = std::variant<Root, Rejection>;

Outcome solveBranch(const Setup& setup, const Operands& operands, Branch branch,
                    const Conventions& conventions);

// Every physical solution in the allowed directions: prograde first, then near before far.
std::vector<Root> solveAll(const Setup& setup, const Operands& operands,
                           const Conventions& conventions);

inline Track trackOf(const Setup& setup, const Operands& operands, double sign) {
  return Track::through(setup.frame, operands[0], operands[1], sign);
}

inline Equation equationOf(const Setup& setup, const Operands& operands, double sign) {
  return Equation::reaching(setup.frame, targetOf(setup.method), operands[2], sign);
}

// The stretch in which a branch is sought, cut at its turns. It is empty if no orbit is stable.
std::vector<Stretch> sidesOf(const Setup& setup, const Track& track, double sign);

// Why the track goes no further than an end of that stretch.
Rejection obstacleAt(const Track& track, double end);

} // namespace precess
