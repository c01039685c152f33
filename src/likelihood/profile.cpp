#include "likelihood/profile.hpp"

namespace precess {
namespace {

constexpr double kLevelPrecision = 0.01; // in σ

// A parameter that is fixed, or that χ² does not press against its bound, sets nothing.
Edge edgeAt(const FitData& data, const Minimum& point) {
  constexpr double kPressing = 1e-2; // more slope than a converged search leaves
  const Bounds bounds(data, point.sign);
  const double spin = point.parameters[kSpin];
  if (!data.isFixed(Spin) && std::abs(point.gradient[kSpin]) > kPressing) {
    if (bounds.isFastestSpin(spin)) return Edge::MaximalSpin;
    if (bounds.isSlowestSpin(spin)) return spin == 0 ? Edge::ZeroSpin : Edge::Deformation;
  }
  return bounds.underDeformation(point.parameters) ? Edge::Deformation : Edge::Data;
}

ProfilePoint pointOf(const FitData& data, const ProfileRequest& request, Minimum minimum) {
  const Constraint& moved = request.moved;
  const Values values = valuesOf(data, minimum, moved.isOfRow() ? moved.index : 0);
  return {moved.positionOf(values[moved.quantity]),
          std::sqrt(std::max(minimum.chiSquare - request.best.chiSquare, 0.0)), values,
          edgeAt(data, minimum), std::move(minimum)};
}

ProfilePoint fitAt(const FitData& data, const ProfileRequest& request, Minimum minimum,
                   double target, double length) {
  constexpr double kErrorShare = 1.0 / 30; // of the step: firm against data, yet yields to a bound
  constexpr double kSpinUp = 0.05;         // lowers the ISCO by a few per cent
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
  return pointOf(data, request, std::move(minimum));
}

// Short enough to stay within about a σ of any quantity.
double firstStep(const FitData& data) {
  return 0.5 * std::min(finestError(data), 0.1) / std::sqrt(data.observations.size());
}

} // namespace

Constraint constraintFor(const FitData& data, const Minimum& point, Quantity quantity,
                         std::size_t index) {
  // The spin, the deformation and the type-C can reach zero, and so need a linear part.
  constexpr double kSpinScale = 0.2;
  constexpr double kTypeCScale = 1e-3;        // of β/M: about the type-C at the ISCO of a = 0.1
  constexpr double kSpinFrequencyScale = 100; // Hz
  constexpr double kLogarithmic = 1e-15;      // of any other value
  if (hasSign(quantity)) return {quantity, index, kSpinScale};
  const Values values = valuesOf(data, point, index);
  if (quantity == TypeC || quantity == TypeCAtIsco)
    return {quantity, index, kTypeCScale * data.conventions.model.beta / values[Mass]};
  if (quantity == SpinFrequency) return {quantity, index, kSpinFrequencyScale};
  return {quantity, index, kLogarithmic * values[quantity]};
}

ChiSquareProfile::ChiSquareProfile(const FitData& data, const ProfileRequest& request,
                                   const Minimum& start)
    : constraint_(request.moved), minMass_(data.minMass),
      fastestSpin_(data.forward().fastestSpin()), best_(pointOf(data, request, request.best)),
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
  constexpr double kRunaway = 1e3;    // times the best radius: the orbit is on its way to infinity
  constexpr double kRounding = 1e-12; // of a mass that went through its logarithm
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
  if (outside != nullptr) return {constraint_.valueAt(position), edge, false};
  if (quantity == Spin && std::abs(values[Spin]) >= fastestSpin_) {
    return {fastestSpin_ == kFastestFitSpin ? signOf(values[Spin]) : values[Spin],
            Edge::MaximalSpin, true};
  }
  if (quantity == Mass && edge == Edge::MinMass) return {minMass_, edge, true};
  return {values[quantity], edge, true};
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
  const double radius = minimum.radii[row].value;
  if (found.empty()) return {radius, radius};
  return {std::min(found.front().low.value, radius), std::max(found.back().high.value, radius)};
}

} // namespace precess
