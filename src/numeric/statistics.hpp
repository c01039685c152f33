// The tails of the distributions that verdicts rest on.
#pragma once

#include <vector>

namespace precess {

inline constexpr double kBelowOneSigma = 0.15865525393145707;

// The chance of a normal deviate beyond ±3σ.
inline constexpr double kThreeSigmas = 0.002699796063260207;

// The chance of a normal deviate above this one, and the deviate that has a chance.
double chanceAbove(double sigmas);
double sigmasAbove(double chance);

// The median skips any NaN, and is NaN if nothing is left.
double medianOf(std::vector<double> values);

// The chance of a χ² at least this large.
double chiSquareTail(double chiSquare, int dof);

// The χ² that has this chance.
double chiSquareAt(double tail, int dof);

// The normal deviate, in σ, that is as unlikely as this χ².
double sigmasOf(double chiSquare, int dof);

// Fisher's F test: the chance of a χ² at least this large, when the errors were themselves measured
// from `errorDof` degrees of freedom.
double fisherTail(double chiSquare, int dof, double errorDof);

// Turns a rise in χ² under such errors into a normal deviate. With one degree of freedom, this is
// Student's t test.
double studentSigmas(double rise, double errorDof, int dof = 1);

} // namespace precess
