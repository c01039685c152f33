// How the fast solver finds the orbit of each draw of two QPOs and a third input. Private to
// lanes.cpp.
//
// The paper solves each draw by bisection along its track (solver/track.hpp), in dozens of steps.
// But draws differ little, so a good guess and one correction nearly always do. A group of draws
// goes through these steps together:
//
//   start    guess each draw's place t on its track, and the slope there (guess.hpp)
//   locate   work out the orbit at t
//   measure  find how far its mass, spin or type-C at the ISCO misses the third input
//   move     step t to where the miss would vanish, by the secant method, and locate again
//   store    keep the orbits that are physical and on the right side of the turn
//
// Each draw has a lane: one index into every array below. Each step is a plain loop over the lanes,
// with & in place of && and no early exit, so the compiler can work on several lanes at once
// (SIMD). Nothing rests on the guess: a lane that fails a test in `store` is marked doubtful, and
// the careful solver does it again from the start.
#pragma once

#include "sampling/guess.hpp"

namespace precess::lanes {

// Lanes iterate in groups, so that one slow lane holds up few others.
inline constexpr int kGroup = 64;
inline constexpr int kMostRounds = 10;
inline constexpr double kSafeSpin = 1 - 1e-9; // nearer to 1, the careful solver decides
inline constexpr double kTolerance = 1e-10;

using Lanes = std::array<double, kGroup>;

// What became of a lane. As wide as a double, so that it shares the SIMD lanes.
inline constexpr std::uint64_t kVerified = 0;
inline constexpr std::uint64_t kDoubtful = ~0ULL;
constexpr std::uint64_t surely(Rejection reason) { return static_cast<std::uint64_t>(reason) + 1; }
using Statuses = std::array<std::uint64_t, kBlockSize>;

// One block of draws to solve, and where its answers go.
struct Job {
  Branch branch;
  double beta;
  bool hasThird;
  const Guess& guess;
  const Draws& draws;
  Batch& batch;
  Statuses& statuses;
};

// Secant iteration along the tracks of one group. With the method and family known at compile
// time, the switches in Track and Equation fold away.
template <Method kMethod, Family kFamily> class Group {
public:
  Group(const Job& job, int start) : sign_(job.branch.sign) {
    const Draws& draws = job.draws;
    const double beta = job.beta;
    for (int i = 0; i < kGroup; ++i) {
      const Operands x = draws.at(start + i);
      x_[0][i] = x[0];
      x_[1][i] = x[1];
      x_[2][i] = x[2];
      const Track track = Track::through(kFamily, x[0], x[1], sign_);
      shape_[i] = track.shape;
      frequency_[i] = track.frequency;
      goal_[i] = Equation::reaching(kFamily, kTarget, x[2], sign_, beta).goal;
    }
  }

  [[gnu::noinline, gnu::flatten]] void start(const Guess& __restrict guess) {
    if constexpr (kFromTurn) {
      startFromTurn(guess);
    } else {
      for (int i = 0; i < kGroup; ++i) {
        const Point invariants = invariantsOf(track(i), equation(i));
        t_[i] = guess.place.at(invariants);
        steps_[i] = guess.step.at(invariants);
      }
    }
  }

  // The first step follows the guessed slope; later ones follow the last two misses.
  void iterate() {
    Lanes before;
    for (int round = 0; round < kMostRounds; ++round) {
      locate();
      if (!measure() || round + 1 == kMostRounds) return;
      if (round == 0) {
        for (int i = 0; i < kGroup; ++i) move(i, -miss_[i] * steps_[i], before);
      } else {
        for (int i = 0; i < kGroup; ++i) {
          move(i, steps_[i] * miss_[i] / (before[i] - miss_[i]), before);
        }
      }
    }
  }

  // With no highest type-C, a limit's boundary is the near end of the track.
  void takeNearEnd() {
    for (int i = 0; i < kGroup; ++i) t_[i] = track(i).nearEnd();
    locate();
    miss_.fill(0);
  }

  [[gnu::noinline, gnu::flatten]] void store(const Job& job, int start) const {
    constexpr Quantity kMissing = missingQpo(kFamily);
    const double beta = job.beta;
    const double side = job.branch.far ? 1 : -1;
    const bool atEnd = !job.hasThird;
    Lanes mass;
    Lanes missing;
    std::array<std::uint64_t, kGroup> statuses;
    for (int i = 0; i < kGroup; ++i) {
      mass[i] = beta / rate_[i];
      missing[i] = std::abs(qposOf(orbit(i).motions(), 1)[kMissing]);
      const bool sound = allPositive(kMethod, !atEnd, operands(i)) &
                         inOrder(kMethod, kFamily, operands(i)) & (rate_[i] > 0) &
                         (std::abs(spin_[i]) < kSafeSpin);
      const bool onBranch = (side * track(i).turn(kTarget, t_[i], orbit(i)) > 0) &
                            (kEitherSign | (sign_ * drag_[i] >= 0));
      const bool found = sound & onBranch & (std::abs(miss_[i]) <= kTolerance);
      std::uint64_t failure = kFromTurn ? failures_[i] : kDoubtful;
      if constexpr (kFamily == Family::NodalOrbital && kMethod != Method::Limits) {
        failure = (found & track(i).meetsIscoPlainly()) ? surely(Rejection::InsideIsco) : failure;
      }
      statuses[i] = (found & (atEnd | track(i).stableAt(t_[i], orbit(i)))) ? kVerified : failure;
    }
    const auto put = [start](const auto& lanes, auto& column) {
      simd::copy<kGroup>(lanes.data(), column.data() + start);
    };
    put(mass, job.batch.columns[Mass]);
    put(spin_, job.batch.columns[Spin]);
    put(radius_, job.batch.columns[Radius]);
    put(missing, job.batch.columns[kMissing]);
    put(statuses, job.statuses);
  }

private:
  static constexpr Quantity kTarget = targetOf(kMethod);
  static constexpr bool kFromTurn = startsFromTurn(kMethod, kFamily);
  static constexpr bool kEitherSign =
      kFamily == Family::PeriastronOrbital && kMethod != Method::Limits;

  [[nodiscard]] Operands operands(int i) const { return {x_[0][i], x_[1][i], x_[2][i]}; }
  [[nodiscard]] Orbit orbit(int i) const { return {drag_[i], radius_[i], orbital_[i]}; }
  [[nodiscard]] Equation equation(int i) const { return {kFamily, kTarget, goal_[i]}; }
  [[nodiscard]] Track track(int i) const { return {kFamily, shape_[i], frequency_[i]}; }

  // A lane whose goal lies clearly beyond the turn has no root. Its t becomes NaN.
  void startFromTurn(const Guess& guess) {
    for (int i = 0; i < kGroup; ++i) t_[i] = guess.turn.at({shape_[i], 0});
    locate();
    measure();
    for (int i = 0; i < kGroup; ++i) {
      const bool atTurn = std::abs(track(i).turn(kTarget, t_[i], orbit(i))) < 1e-5;
      const bool sound = allPositive(kMethod, true, operands(i)) &
                         inOrder(kMethod, kFamily, operands(i)) & (std::abs(spin_[i]) < kSafeSpin);
      failures_[i] = (sound & atTurn & (miss_[i] > 1e-8)) ? surely(Rejection::NoRoot) : kDoubtful;
      const double depth = std::sqrt(-miss_[i]);
      t_[i] = guess.place.at({shape_[i], depth});
      steps_[i] = guess.step.at({shape_[i], depth}) / depth;
    }
  }

  // Inlined, Clang would forward the first lane's store into the loop, and then not vectorise it.
  [[gnu::noinline, gnu::flatten]] void locate() {
    for (int i = 0; i < kGroup; ++i) {
      const Orbit orbit = track(i).at(t_[i]);
      drag_[i] = orbit.drag;
      radius_[i] = orbit.radius;
      orbital_[i] = orbit.orbital;
    }
    for (int i = 0; i < kGroup; ++i) {
      spin_[i] = orbit(i).spin();
      rate_[i] = orbit(i).rate();
    }
  }

  // Whether any lane still misses. A NaN does not, and fails verification instead. This is apart
  // from `locate`, whose loop the table look-up would keep scalar.
  bool measure() {
    const IscoTable& table = IscoTable::shared();
    std::uint64_t missing = 0;
    for (int i = 0; i < kGroup; ++i) {
      miss_[i] = equation(i).miss(spin_[i], rate_[i], table);
      missing |= std::abs(miss_[i]) > kTolerance ? ~0ULL : 0;
    }
    return missing != 0;
  }

  // A settled lane stays put, so that its answer does not depend on its neighbours.
  void move(int i, double step, Lanes& before) {
    steps_[i] = std::abs(miss_[i]) > kTolerance ? step : 0;
    t_[i] += steps_[i];
    before[i] = miss_[i];
  }

  double sign_;
  std::array<Lanes, 3> x_;                      // the drawn inputs
  Lanes shape_, frequency_, goal_;              // the track and the equation that they give
  Lanes t_, steps_;                             // the place on the track, and the last step to it
  Lanes drag_, radius_, orbital_, spin_, rate_; // the orbit there; the rate is β/M
  Lanes miss_;
  std::array<std::uint64_t, kGroup> failures_; // the status of each lane, should it fail
};

} // namespace precess::lanes
