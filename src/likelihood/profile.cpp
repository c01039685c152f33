#include "likelihood/profile.hpp"

namespace precess {
namespace {

constexpr double kLevelPrecision = 0.01; // in σ

constexpr double kRounding = 1e-12; // of a mass that went through its logarithm

// Gives the bound that holds a point, and whether it is a cap. A parameter that is fixed, or that
// χ² does not press against its bound, sets nothing.
std::pair<Edge, bool> edgeAt(const FitData& data, const Minimum& point) {
  constexpr double kPressing = 1e-2; // more slope than a converged search leaves
  if (restsOnRange(data, point)) return {Edge::Range, false};
  const Bounds bounds(data, point.sign);
  const double spin = point.parameters[kSpin];
  const auto ofSpin = bounds.underSpin(spin);
  if (ofSpin && !data.isFixed(Spin) && std::abs(point.gradient[kSpin]) > kPressing) {
    const bool isCap = ofSpin->isCap;
    if (std::abs(spin) >= data.forward().fastestSpin.value) return {Edge::MaximalSpin, isCap};
    if (spin == 0) return {Edge::ZeroSpin, false};
    if (ofSpin->isGiven) return {Edge::Range, false};
    // Any other bound of the spin is that of a deformation.
    return {bounds.isFastestSpin(spin) && !isCap ? Edge::MaximalSpin : Edge::Deformation, isCap};
  }
  for (int k = kDeformation; k < data.forward().parameterCount(); ++k) {
    if (const auto bound = bounds.under(point.parameters, k))
      return {bound->isGiven ? Edge::Range : Edge::Deformation, bound->isCap};
  }
  return {Edge::Data, false};
}

ProfilePoint pointOf(const FitData& data, const ProfileRequest& request, Minimum minimum) {
  const Constraint& moved = request.moved;
  const Values values = valuesOf(data, minimum, moved.isOfRow() ? moved.index : 0);
  const auto [edge, isCapped] = edgeAt(data, minimum);
  return {moved.positionOf(values[moved.quantity]),
          std::sqrt(std::max(minimum.chiSquare - request.best.chiSquare, 0.0)),
          values,
          edge,
          isCapped,
          std::move(minimum)};
}

ProfilePoint fitAt(const FitData& data, const ProfileRequest& request, Minimum minimum,
                   double target, double length) {
  constexpr double kErrorShare = 1.0 / 30; // of the step: firm against data, yet yields to a bound
  constexpr double kSpinUp = 0.05;         // lowers the ISCO by a few per cent
  minimum.keepsSenses = true;
  Constraint moved = request.moved;
  moved.target = target;
  moved.error = kErrorShare * length;
  descend(data, minimum, kForProfiles, {moved, request.held});
  // The ISCO can hold an orbit that would fit better well clear of it, around a faster spin.
  if (moved.quantity == Radius && minimum.radii[moved.index].atIsco) {
    const Bounds bounds(data, minimum.sign);
    Minimum lifted = minimum;
    lifted.radii[moved.index].atIsco = false;
    double& spin = lifted.parameters[kSpin];
    spin += std::min(kSpinUp, (bounds.at(spin)[1][kSpin] - spin) / 2);
    lifted.parameters = bounds.clamped(lifted.parameters);
    descend(data, lifted, kForProfiles, {moved, request.held});
    if (lifted.cost < minimum.cost) minimum = std::move(lifted);
  }
  if (senseOf(data, minimum, moved) == moved.sense)
    return pointOf(data, request, std::move(minimum));
  // A type-C that has changed its sense has passed through zero, where its profile ends.
  moved.target = 0;
  descend(data, minimum, kForProfiles, {moved, request.held});
  ProfilePoint end = pointOf(data, request, std::move(minimum));
  end.position = end.values[moved.quantity] = 0;
  return end;
}

// The first step is short enough to stay within about a σ of any quantity.
double firstStep(const FitData& data) {
  return 0.5 * std::min(finestError(data), 0.1) / std::sqrt(data.observations.size());
}

} // namespace

bool restsOnRange(const FitData& data, const Minimum& point) {
  for (std::size_t row = 0; row < point.radii.size(); ++row) {
    const double radius = point.radii[row].value;
    if (data.radiiOf(row).clamped(radius) != radius) return true;
  }
  const auto [lightest, heaviest] = data.conventions.ranges[Mass];
  const double mass = std::exp(point.parameters[kLnMass]);
  return !data.isFixed(Mass) &&
         (mass <= lightest * (1 + kRounding) || mass >= heaviest * (1 - kRounding));
}

Constraint constraintFor(const FitData& data, const Minimum& point, Quantity quantity,
                         std::size_t index) {
  // The spin, a deformation and the slow frequencies can reach zero, and so need a linear part.
  constexpr double kTypeCScale = 1e-3;        // of β/M: about the type-C at the ISCO of a = 0.1
  constexpr double kSpinFrequencyScale = 100; // Hz
  constexpr double kInertiaScale = 0.5;
  constexpr double kLogarithmic = 1e-15; // of any other value
  if (hasSign(quantity))
    return {quantity, index, data.forward().parameters[indexOf(quantity)].scale};
  const Values values = valuesOf(data, point, index);
  if (quantity == TypeC || quantity == TypeCAtIsco)
    return {quantity, index, kTypeCScale * data.conventions.model.beta / values[Mass]};
  if (quantity == Inertia) return {quantity, index, kInertiaScale};
  if (quantity == SpinFrequency) return {quantity, index, kSpinFrequencyScale};
  return {quantity, index, kLogarithmic * values[quantity]};
}

ChiSquareProfile::ChiSquareProfile(const FitData& data, const ProfileRequest& request,
                                   const Minimum& start)
    : constraint_(request.moved), minMass_(data.minMass),
      allowed_(data.conventions.ranges[request.moved.quantity]),
      fastestSpin_(data.forward().fastestSpin), best_(pointOf(data, request, request.best)),
      profile_(
          {request.levels, request.reach, kLevelPrecision},
          fitAt(data, request, start, pointOf(data, request, start).position, firstStep(data))) {
  const auto fit = [&](const ProfilePoint& from, double target, double length) {
    return fitAt(data, request, from.minimum, target, length);
  };
  for (const double side : kSigns)
    converged_ = profile_.extend(fit, side, firstStep(data)) && converged_;
  for (const ProfilePoint& point : points())
    converged_ = converged_ && (point.minimum.converged || point.sigmas > kLevel95);
}

End ChiSquareProfile::endAt(const Profile<ProfilePoint>::Crossing& crossing, double level) const {
  const auto [position, inside, outside] = crossing;
  const bool outerIsNearer = outside != nullptr && outside->sigmas - level < level - inside->sigmas;
  const ProfilePoint& end = *(outerIsNearer ? outside : inside);
  const Values& values = end.values;
  const Edge edge = values[Mass] <= minMass_ * (1 + kRounding) ? Edge::MinMass : end.edge;
  const Quantity quantity = constraint_.quantity;
  if (std::abs(position - best_.position) > kOpenDistance ||
      (edge == Edge::Data && !hasSign(quantity) &&
       values[Radius] > kRunaway * best_.values[Radius]))
    return {constraint_.valueAt(position), Edge::Open, true};
  const bool isCapped = end.isCapped && edge == end.edge;
  if (outside != nullptr) return {constraint_.valueAt(position), edge, false, isCapped};
  if (quantity == Spin && std::abs(values[Spin]) >= fastestSpin_.value) {
    return {fastestSpin_.isCap ? values[Spin] : signOf(values[Spin]), Edge::MaximalSpin, true,
            fastestSpin_.isCap};
  }
  if (quantity == Mass && edge == Edge::MinMass) return {minMass_, edge, true};
  for (const double bound : {allowed_.low, allowed_.high}) {
    if (std::abs(values[quantity] - bound) < kRounding * std::abs(bound))
      return {bound, Edge::Range, true};
  }
  return {values[quantity], edge, true, isCapped};
}

std::vector<Interval> ChiSquareProfile::intervals(double level) const {
  std::vector<Interval> found;
  for (const auto& [low, high] : profile_.intervals(level))
    found.push_back({endAt(low, level), endAt(high, level)});
  return found;
}

double ChiSquareProfile::sigmasAt(double value) const {
  constexpr double kOutOfReach = 1e-5; // as a = 1 is, beyond kFastestFitSpin
  const double position = constraint_.positionOf(value);
  const auto after = std::find_if(points().begin(), points().end(), [&](const ProfilePoint& point) {
    return point.position >= position;
  });
  if (after == points().end() || after == points().begin()) {
    const ProfilePoint& end = after == points().end() ? points().back() : points().front();
    return std::abs(end.position - position) < kOutOfReach ? end.sigmas : HUGE_VAL;
  }
  const ProfilePoint& before = *(after - 1);
  return before.sigmas + (after->sigmas - before.sigmas) * (position - before.position) /
                             (after->position - before.position);
}

std::pair<double, double> radiusInterval(const FitData& data, const Minimum& minimum,
                                         std::size_t row) {
  const ProfileRequest request{
      constraintFor(data, minimum, Radius, row), minimum, {&kLevel68, 1}, kLevel68};
  const std::vector<Interval> found = ChiSquareProfile(data, request, minimum).intervals(kLevel68);
  const double radius = data.radiiOf(row).clamped(minimum.radii[row].value);
  if (found.empty()) return {radius, radius};
  return {std::min(found.front().low.value, radius), std::max(found.back().high.value, radius)};
}

} // namespace precess
