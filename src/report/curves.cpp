#include "report/curves.hpp"

#include "numeric/roots.hpp"
#include "solver/limits.hpp"
#include "solver/lone_qpo.hpp"

namespace precess {
namespace {

constexpr int kSteps = 160;

// The steps are closer together at the near end, where curves rise like a square root.
std::vector<double> stepsAlong(Stretch stretch) {
  std::vector<double> steps(kSteps + 1);
  for (int i = 0; i <= kSteps; ++i) {
    const double share = static_cast<double>(i) / kSteps;
    steps[i] = between(stretch.near, stretch.far, share * share);
  }
  return steps;
}

Point massSpinAt(const Track& track, double t) {
  const Orbit orbit = track.at(t);
  return {track.frame.beta / orbit.rate(), orbit.spin()};
}

Path pathAlong(const Track& track, Stretch stretch) {
  Path path;
  for (const double t : stepsAlong(stretch)) path.push_back(massSpinAt(track, t));
  return path;
}

// The band's edge is the envelope of the points' error ellipses, by linear propagation: each
// frequency's error counts by how far it moves the point across the track. It gives the
// edge on the left, then that on the right.
std::array<Point, 2> bandEdges(const Frame& frame, const std::array<Measurement, 2>& pair,
                               double sign, double t, Point here) {
  constexpr double kNudge = 1e-7;
  const auto at = [&](double first, double second, double place) {
    const Track track = Track::through(frame, pair[0].value * first, pair[1].value * second, sign);
    return massSpinAt(track, place);
  };
  const Point ahead = at(1, 1, t + kNudge * (t == 0 ? sign : t));
  const std::array<Point, 2> nudged{at(1 - kNudge, 1, t), at(1, 1 - kNudge, t)};
  const auto edge = [&](double side) -> Point {
    Point shift{0, 0};
    double total = 0;
    for (std::size_t k = 0; k < pair.size(); ++k) {
      const double step = -kNudge * pair[k].value;
      const Point slope{(nudged[k].x - here.x) / step, (nudged[k].y - here.y) / step};
      const double across = side * ((ahead.x - here.x) * slope.y - (ahead.y - here.y) * slope.x);
      const double error = across > 0 ? pair[k].plus : pair[k].minus;
      shift = {shift.x + across * error * error * slope.x,
               shift.y + across * error * error * slope.y};
      total = std::hypot(total, across * error);
    }
    if (!(total > 0)) return here;
    return {here.x + shift.x / total, std::clamp(here.y + shift.y / total, -1.0, 1.0)};
  };
  return {edge(1), edge(-1)};
}

std::optional<Band> bandOf(const Problem& problem, const Pair& pair, double sign, bool bothSigns) {
  if (!problem.given[pair.first] || !problem.given[pair.second]) return std::nullopt;
  const std::array<Measurement, 2> measured{*problem.given[pair.first],
                                            *problem.given[pair.second]};
  const Track track = Track::through(Frame::of(problem.conventions.model, pair), measured[0].value,
                                     measured[1].value, sign);
  const auto stretch = track.physicalStretch(sign);
  if (!stretch) return std::nullopt;
  std::vector<double> steps = stepsAlong(*stretch);
  const auto other = bothSigns ? track.physicalStretch(-sign) : std::nullopt;
  if (other) {
    const std::vector<double> before = stepsAlong(*other);
    steps.insert(steps.begin(), before.rbegin(), before.rend() - 1);
  }
  Band band{pair, {}, Path(2 * steps.size())};
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const double t = steps[i];
    band.centre.push_back(massSpinAt(track, t));
    auto [left, right] = bandEdges(track.frame, measured, sign, t, band.centre.back());
    // `bandEdges` looks away from a = 0, so left and right swap on the other side of it.
    if (other && t * sign < 0) std::swap(left, right);
    band.outline[i] = left;
    band.outline[2 * steps.size() - 1 - i] = right;
  }
  return band;
}

} // namespace

RadialCurves radialCurves(const Values& source, double outerRadius,
                          const Conventions& conventions) {
  const ForwardModel& forward = *conventions.forward;
  const Source body = Source::of(source);
  const Prediction innermost = forward.innermost(body, forward.isco(body));
  RadialCurves curves{stepsAlong({innermost.value, outerRadius}), {}};
  for (const double radius : curves.radius) {
    const auto qpos = forward.qposAt(conventions.model, body, innermost, radius);
    for (const Quantity qpo : kQpos) curves.qpos[qpo].push_back(std::abs(qpos[qpo].value));
  }
  return curves;
}

MassSpinCurves massSpinCurves(const Problem& problem, const Setup& setup, const Root& root) {
  const double sign = root.branch.sign;
  const Model& model = problem.conventions.model;
  MassSpinCurves curves;
  for (const Pair& pair : kPairs) {
    if (auto band = bandOf(problem, pair, sign, pair.missing == TypeC)) {
      curves.bands.push_back(std::move(*band));
    }
  }
  const Quantity bounding = problem.given[TypeCAtIsco] || !isLimit(setup.method) ? TypeCAtIsco
                            : setup.method == Method::Limits                     ? TypeC
                                                             : *setup.operands[0];
  if (const auto& highest = problem.given[bounding]) {
    const Quantity qpo = bounding == TypeCAtIsco ? TypeC : bounding;
    // The steps begin at the fastest spin, next to which the curve is steep.
    for (const double spin : stepsAlong(qpo == TypeC ? Stretch{sign, 0} : Stretch{1, -1}))
      curves.iscoLimit.push_back({highestFrequency(model, qpo, spin) / highest->value, spin});
    std::reverse(curves.iscoLimit.begin(), curves.iscoLimit.end());
  }
  if (setup.method == Method::Limits) {
    const Track track = trackOf(setup, centralOperands(problem.given, setup), sign);
    for (const Stretch stretch : allowedStretches(problem, setup, root)) {
      curves.allowed.push_back(pathAlong(track, stretch));
    }
  } else if (setup.method == Method::SpinLimit) {
    const Range spins = allowedRanges(problem, setup, root)[1];
    const double far = spins.side == Side::Lower ? spins.high.value : spins.low.value;
    curves.allowed.push_back({{root.values[Mass], root.values[Spin]}, {root.values[Mass], far}});
  }
  return curves;
}

std::optional<RootCurve> rootCurve(const Problem& problem, const Setup& setup, double sign) {
  if (setup.method == Method::Triplet || setup.method == Method::Radius ||
      setup.method == Method::MassLimit)
    return std::nullopt;
  const Model& model = problem.conventions.model;
  const Operands operands = centralOperands(problem.given, setup);
  if (setup.method == Method::SpinLimit) {
    const Quantity qpo = setup.frame.pair.first;
    RootCurve curve{Spin, qpo == TypeC ? TypeCAtIsco : qpo, {}};
    for (const double gap : stepsAlong({0, qpo == TypeC ? 1.0 : 2.0})) {
      const double spin = (qpo == TypeC ? sign : 1) * (1 - gap);
      curve.points.push_back(
          {spin, highestFrequency(model, qpo, spin) / operands[2] - operands[0]});
    }
    return curve;
  }

  const Track track = trackOf(setup, operands, sign);
  const auto stretch = track.physicalStretch(sign);
  if (!stretch) return std::nullopt;
  const bool highPair = setup.frame.pair.missing == TypeC;
  const bool limits = setup.method == Method::Limits;
  const double goal = limits && !highPair && !setup.operands[2] ? operands[0] : operands[2];
  RootCurve curve{limits && highPair ? Mass : setup.frame.pair.missing, targetOf(setup.method), {}};
  for (const double t : stepsAlong(*stretch)) {
    const Values values = withIsco(orbitValues(track.at(t), model), model);
    curve.points.push_back({values[curve.x], values[curve.y] - goal});
  }
  return curve;
}

} // namespace precess
