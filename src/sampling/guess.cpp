#include "sampling/guess.hpp"

namespace precess {
namespace {

constexpr std::size_t kExamples = 160;

// The only turn of an oblique track, if it is physical.
std::optional<double> turnOf(const Setup& setup, const Track& track, double sign) {
  if (setup.frame.family != Family::Oblique) return std::nullopt;
  std::vector<Stretch> sides = sidesOf(setup, track, sign);
  if (sides.size() == 1 && !setup.frame.isDirect) {
    // A turn just past where the QPOs lose their order still shapes the roots.
    const auto beyond = [&](double end, double other) {
      if (obstacleAt(track, end) != Rejection::OutOfOrder) return end;
      return end * (std::abs(end) < std::abs(other) ? 0.7 : 1.4);
    };
    const auto [near, far] = sides[0];
    sides = track.sides({beyond(near, far), beyond(far, near)}, targetOf(setup.method));
  }
  if (sides.size() != 2 || std::abs(track.at(sides[0].far).spin()) >= 1) return std::nullopt;
  return sides[0].far;
}

constexpr double kNudge = 1e-6;      // of t, for a slope: far above rounding, and still linear
constexpr double kLeastPlace = 1e-3; // stands in for a t that may pass through zero

struct Examples {
  std::vector<Point> points, shapes;
  std::vector<double> places, steps, turns;
  double usual = 0, turnSide = 0;

  // The first example decides whether the turn is used.
  void add(const Setup& setup, const Operands& operands, Branch branch) {
    const Track track = trackOf(setup, operands, branch.sign);
    const Equation equation = equationOf(setup, operands, branch.sign);
    const auto miss = [&](double t) { return equation.miss(track, t); };
    const double nudge =
        kNudge * std::max(std::abs(branch.t), setup.dataFixSign() ? kLeastPlace : 0);
    double step = 2 * nudge / (miss(branch.t + nudge) - miss(branch.t - nudge));
    if (points.empty()) usual = equation.goal * track.frequency;
    Point point = invariantsOf(track, equation, usual);
    const auto turn =
        points.empty() || turnSide != 0 ? turnOf(setup, track, branch.sign) : std::nullopt;
    if (turn && points.empty()) turnSide = signOf(miss(*turn));
    if (turnSide != 0) {
      if (!turn) return;
      const double depth = std::sqrt(std::max(turnSide * miss(*turn), 0.0));
      point = {track.shape, depth};
      step *= depth;
      shapes.push_back({track.shape, 0});
      turns.push_back(*turn);
    }
    points.push_back(point);
    places.push_back(branch.t);
    steps.push_back(std::isfinite(step) ? step : 0);
  }
};

} // namespace

Guess Guess::around(const Problem& problem, const Setup& setup, const Root& central,
                    const Draws& pilot) {
  if (setup.method == Method::Triplet || !setup.operands[2]) return {}; // closed forms
  Examples examples;
  examples.add(setup, centralOperands(problem.given, setup), central.branch);
  for (int lane = 0; lane < kBlockSize && examples.points.size() <= kExamples; ++lane) {
    const Outcome outcome = solveBranch(setup, pilot.at(lane), central.branch, problem.conventions);
    if (const Root* root = std::get_if<Root>(&outcome))
      examples.add(setup, pilot.at(lane), root->branch);
  }
  return {examples.usual, Surface<5>::through(examples.points, examples.places),
          Surface<3>::through(examples.points, examples.steps),
          examples.turns.empty() ? Surface<3>{}
                                 : Surface<3>::through(examples.shapes, examples.turns),
          examples.turnSide};
}

} // namespace precess
