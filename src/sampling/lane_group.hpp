// How the fast solver finds the orbit of each draw that has no closed form. Private to
// lanes.cpp.
//
// The paper solves each draw by bisection along its track (solver/track.hpp), in dozens of steps.
// But draws differ little, so a good guess and one correction nearly always do. A group of draws
// goes through these steps together:
//
//   start    guess each draw's place t on its track, and the slope there (guess.hpp)
//   locate   work out the orbit at t
//   measure  find how far its mass, spin or frequency misses the third input
//   move     step t to where the miss would vanish, by the secant method, and locate again
//   store    keep the orbits that are physical and on the right side of the turn
//
// Each draw has a lane: one index into every array below. Each step is a simple loop over the
// lanes, with & in place of && and no early exit, so the compiler can work on several lanes at once
// (SIMD). Nothing rests on the guess: a lane that fails a test in `store` is marked doubtful, and
// the careful solver does it again from the start.
#pragma once

#include "sampling/guess.hpp"

namespace precess::lanes {

// Lanes iterate in groups, so that one slow lane holds up few others.
inline constexpr int kGroup = 64;
inline constexpr int kMostRounds = 10;
inline constexpr double kSafeSpin = 1 - 1e-9; // nearer to 1, the careful solver decides
inline constexpr double kLevelSlope = 1e-3;   // within which a lane is on the turn
inline constexpr double kTolerance = 1e-10; // of the miss: far below any error, and above rounding

using Lanes = std::array<double, kGroup>;

// What became of a lane. As wide as a double, so that it shares the SIMD lanes.
inline constexpr std::uint64_t kVerified = 0;
inline constexpr std::uint64_t kDoubtful = ~0ULL;
constexpr std::uint64_t surely(Rejection reason) { return static_cast<std::uint64_t>(reason) + 1; }
using Statuses = std::array<std::uint64_t, kBlockSize>;

// One block of draws to solve, and where its answers go.
struct Job {
  const Setup& setup;
  Branch branch;
  const Conventions& conventions;
  const Guess& guess;
  const Draws& draws;
  Batch& batch;
  Statuses& statuses;
};

// Secant iteration along the tracks of one group. With the method and family known at compile
// time, the switches in Track and Equation fold away.
template <Method kMethod, Family kFamily> class Group {
public:
  Group(const Job& job, int start) : frame_(job.setup.frame), sign_(job.branch.sign) {
    const Draws& draws = job.draws;
    for (int i = 0; i < kGroup; ++i) {
      const Operands x = draws.at(start + i);
      x_[0][i] = x[0];
      x_[1][i] = x[1];
      x_[2][i] = x[2];
      const Track track = Track::through(frame(), x[0], x[1], sign_);
      shape_[i] = track.shape;
      frequency_[i] = track.frequency;
      goal_[i] = Equation::reaching(frame(), kTarget, x[2], sign_).goal;
    }
  }

  [[gnu::noinline, gnu::flatten]] void start(const Guess& __restrict guess) {
    failures_.fill(kDoubtful);
    if (kFamily == Family::Oblique && guess.turnSide != 0) {
      startFromTurn(guess);
    } else {
      // Short loops, so that one lane's chain of steps overlaps the next one's.
      Lanes second;
      for (int i = 0; i < kGroup; ++i)
        second[i] = invariantsOf(track(i), equation(i), guess.usual).y;
      for (int i = 0; i < kGroup; ++i) t_[i] = guess.place.at({shape_[i], second[i]});
      for (int i = 0; i < kGroup; ++i) steps_[i] = guess.step.at({shape_[i], second[i]});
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

  // A limit's boundary is the near end of its track, unless the highest type-C asks for more.
  // Returns whether it is that of every lane.
  bool takeNearEnd(bool hasHighest) {
    for (int i = 0; i < kGroup; ++i)
      t_[i] = track(i).stableStretch(sign_).value_or(Stretch{NAN, NAN}).near;
    locate();
    if (hasHighest) measure();
    if (hasHighest && !std::all_of(miss_.begin(), miss_.end(), [](double m) { return m >= 0; }))
      return false;
    miss_.fill(0);
    failures_.fill(kDoubtful);
    return true;
  }

  [[gnu::noinline, gnu::flatten]] void store(const Job& job, int start, bool atEnd) const {
    const Model model = job.conventions.model;
    // A draw of the other sign is dropped later, but a spin limit stops at a = 0.
    const bool eitherSign =
        job.setup.dataFixSign() && (kMethod != Method::SpinLimit || job.conventions.allows(-sign_));
    Lanes mass;
    std::array<Lanes, kQpoCount> qpos;
    std::array<std::uint64_t, kGroup> statuses;
    for (int i = 0; i < kGroup; ++i) {
      mass[i] = model.beta / rate_[i];
      if constexpr (kLoneQpo) {
        const Motions<double> motions = orbit(i).motions();
        for (const Quantity qpo : kQpos)
          qpos[qpo][i] = std::abs(weighted(model.rows[qpo], motions));
      } else {
        qpos[0][i] = track(i).missingQpo(t_[i], orbit(i));
      }
      const bool found = isSound(i, !atEnd) & (rate_[i] > 0) &
                         (eitherSign | (sign_ * drag_[i] >= 0)) &
                         (std::abs(miss_[i]) <= kTolerance);
      statuses[i] = found ? kVerified : kDoubtful;
    }
    if (track(0).mayTurn(kTarget)) {
      const double side = job.branch.rising ? 1 : -1;
      for (int i = 0; i < kGroup; ++i) {
        const bool onSide = side * track(i).slope(kTarget, t_[i], orbit(i)) > 0;
        statuses[i] |= (onSide & !track(i).mayTurnTwice()) ? kVerified : kDoubtful;
      }
    }
    for (int i = 0; i < kGroup; ++i) {
      const bool found = statuses[i] == kVerified;
      std::uint64_t failure = failures_[i];
      if constexpr (kFamily == Family::NodalOrbital && kMethod != Method::Limits) {
        failure = (found & track(i).meetsIscoEarly()) ? surely(Rejection::InsideIsco) : failure;
      }
      statuses[i] = (found & (atEnd | track(i).stableAt(t_[i], orbit(i)))) ? kVerified : failure;
    }
    if (!frame_.isDirect && !atEnd) rejectDisorder(qpos, statuses);
    const auto put = [start](const auto& lanes, auto& column) {
      simd::copy<kGroup>(lanes.data(), column.data() + start);
    };
    put(mass, job.batch.columns[Mass]);
    put(spin_, job.batch.columns[Spin]);
    put(radius_, job.batch.columns[Radius]);
    if constexpr (kLoneQpo) {
      for (const Quantity qpo : kQpos) put(qpos[qpo], job.batch.columns[qpo]);
    } else {
      put(qpos[0], job.batch.columns[frame_.pair.missing]);
    }
    put(statuses, job.statuses);
  }

private:
  static constexpr Quantity kTarget = targetOf(kMethod);
  static constexpr bool kLoneQpo = kFamily == Family::AtIsco || kFamily == Family::Radial;

  [[nodiscard]] Frame frame() const {
    Frame frame = frame_;
    frame.family = kFamily;
    return frame;
  }
  [[nodiscard]] Operands operands(int i) const { return {x_[0][i], x_[1][i], x_[2][i]}; }
  [[nodiscard]] Orbit orbit(int i) const { return {drag_[i], radius_[i], orbital_[i]}; }
  [[nodiscard]] Equation equation(int i) const { return {kTarget, goal_[i]}; }
  [[nodiscard]] Track track(int i) const { return {frame(), shape_[i], frequency_[i]}; }

  [[nodiscard]] bool isSound(int i, bool hasThird) const {
    return allPositive(kMethod, hasThird, operands(i)) & inOrder(kMethod, frame_, operands(i)) &
           (std::abs(spin_[i]) < kSafeSpin);
  }

  // For a pair, `solved` holds its missing QPO first.
  void rejectDisorder(const std::array<Lanes, kQpoCount>& solved,
                      std::array<std::uint64_t, kGroup>& statuses) const {
    std::array<const double*, kQpoCount> qpos{solved[0].data(), solved[1].data(), solved[2].data()};
    if constexpr (!kLoneQpo) {
      qpos[frame_.pair.first] = x_[0].data();
      qpos[frame_.pair.second] = x_[1].data();
      qpos[frame_.pair.missing] = solved[0].data();
    }
    for (int i = 0; i < kGroup; ++i) {
      const bool stands = (statuses[i] != kVerified) | (qpos[Lower][i] <= qpos[Upper][i]);
      // A limit's boundary may then lie at the end of its track.
      statuses[i] = stands             ? statuses[i]
                    : isLimit(kMethod) ? kDoubtful
                                       : surely(Rejection::OutOfOrder);
      // The radial frequency leaves the ISCO as a square root, which magnifies the root's error.
      const bool isSteep = (qpos[Lower][i] < 0.1 * qpos[Upper][i]) & (radius_[i] < 10);
      statuses[i] = (isSteep & (statuses[i] == kVerified)) ? kDoubtful : statuses[i];
    }
  }

  // A lane whose goal lies clearly beyond the turn has no root. Its t becomes NaN.
  [[gnu::noinline, gnu::flatten]] void startFromTurn(const Guess& __restrict guess) {
    for (int i = 0; i < kGroup; ++i) t_[i] = guess.turn.at({shape_[i], 0});
    locate();
    measure();
    for (int i = 0; i < kGroup; ++i) {
      // Just off the turn, the miss is off by about the square of the slope.
      const double slope = track(i).slope(kTarget, t_[i], orbit(i));
      const bool isBeyond = (std::abs(slope) < kLevelSlope) &
                            (guess.turnSide * miss_[i] < -100 * kTolerance - 100 * slope * slope);
      failures_[i] = (isSound(i, true) & track(i).stableAt(t_[i], orbit(i)) & isBeyond)
                         ? surely(Rejection::NoRoot)
                         : kDoubtful;
    }
    for (int i = 0; i < kGroup && !frame_.isDirect; ++i) {
      const auto [low, high] = track(i).orderedRange();
      if (failures_[i] != kDoubtful && (t_[i] < low || t_[i] > high))
        failures_[i] = surely(Rejection::OutOfOrder);
    }
    for (int i = 0; i < kGroup; ++i) {
      const double depth = std::sqrt(guess.turnSide * miss_[i]);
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
      miss_[i] = equation(i).miss(frame(), orbit(i), spin_[i], rate_[i], table);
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

  Frame frame_;
  double sign_;
  std::array<Lanes, 3> x_;                      // the drawn inputs
  Lanes shape_, frequency_, goal_;              // the track and the equation that they give
  Lanes t_, steps_;                             // the place on the track, and the last step to it
  Lanes drag_, radius_, orbital_, spin_, rate_; // the orbit there; the rate is β/M
  Lanes miss_;
  std::array<std::uint64_t, kGroup> failures_; // the status of each lane, should it fail
};

} // namespace precess::lanes
