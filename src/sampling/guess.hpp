// Where the fast solver starts a draw: the central solution, plus a polynomial fitted to a few
// carefully solved draws. For errors of several per cent, one step from there is enough.
#pragma once

#include "numeric/surface.hpp"
#include "sampling/batch.hpp"
#include "solver/careful.hpp"

namespace precess {

// The mass scale drops out, so a root depends on two numbers alone. It goes roughly as a power of
// the second, which therefore enters by a cheap likeness of its logarithm about the `usual` one.
// That saves the fast solver a round.
inline Point invariantsOf(const Track& track, const Equation& equation, double usual) {
  const double scaled = equation.goal * track.frequency;
  return {track.shape, equation.target == Spin ? equation.goal : scaled / (scaled + usual)};
}

struct Guess {
  double usual = 0;
  Surface<5> place; // t
  Surface<3> step;  // dt/d(miss); times the depth, if from the turn
  // Real sources lie close to the turn of some oblique tracks, where two solutions merge and a root
  // goes as the square root of the miss there. The guess is then made in that depth instead.
  Surface<3> turn;     // the t of the turn, from the track's shape
  double turnSide = 0; // the sign of the miss there; zero if the turn is not used

  static Guess around(const Problem& problem, const Setup& setup, const Root& central,
                      const Draws& pilot);
};

} // namespace precess
