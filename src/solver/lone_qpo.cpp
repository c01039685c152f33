#include "solver/lone_qpo.hpp"

#include "numeric/roots.hpp"

namespace precess {

double fastestRadius(const Model& model, Quantity qpo, double spin) {
  constexpr double kFarthestPeak = 50; // beyond which every QPO only falls
  constexpr double kPenalty = 1e3;     // steeper than any QPO
  if (model.isDirect || qpo == TypeC) return iscoRadius(spin);
  const auto score = [&](double radius) {
    const auto qpos = model.qposAt(1, spin, radius);
    return qpos[qpo] - kPenalty * std::max(qpos[Lower] - qpos[Upper], 0.0);
  };
  return findMaximum(score, iscoRadius(spin), kFarthestPeak);
}

double highestFrequency(const Model& model, Quantity qpo, double spin) {
  return model.qposAt(1, spin, fastestRadius(model, qpo, spin))[qpo];
}

std::vector<double> radiiOf(const Model& model, Quantity qpo, double frequency, double mass,
                            double spin) {
  const Setup setup{Method::Radius, Frame::of(model, Family::Radial, qpo), {Mass, Spin, qpo}};
  std::vector<double> radii;
  for (const Root& root : solveAll(setup, {mass, spin, frequency}, {model}))
    radii.push_back(root.values[Radius]);
  return radii;
}

std::variant<Orbit, Rejection> loneQpoBoundary(const Setup& setup, const Operands& operands,
                                               const Conventions& conventions) {
  const Model& model = conventions.model;
  const Quantity qpo = *setup.operands[0];
  const auto heaviest = [&](double spin) {
    return highestFrequency(model, qpo, spin) / operands[0];
  };
  double mass = operands[2];
  double spin = operands[1];
  if (setup.method == Method::SpinLimit) {
    const auto least =
        findFirst([&](double a) { return heaviest(a) / mass - 1; },
                  conventions.retrograde ? -kSpinEdge : 0, conventions.prograde ? kSpinEdge : 0);
    if (!least) return conventions.prograde ? Rejection::Overspun : Rejection::OtherDirection;
    spin = *least;
  } else {
    const auto allowed = [&](double a) {
      if (!setup.uses(TypeCAtIsco)) return heaviest(a);
      return std::min(heaviest(a), highestFrequency(model, TypeC, a) / operands[2]);
    };
    // The likelihood's own range of spin, so that the two limits agree.
    if (!setup.uses(Spin)) {
      spin = findMaximum(allowed, conventions.retrograde ? -kFastestFitSpin : 0,
                         conventions.prograde ? kFastestFitSpin : 0);
    }
    mass = allowed(spin);
    if (!(mass > 0)) return Rejection::NoRoot;
  }
  // Where something else sets the boundary, the QPO comes from a slower orbit than the fastest.
  constexpr double kRounding = 1e-7; // of a peak that a search has found
  double radius = fastestRadius(model, qpo, spin);
  if (heaviest(spin) > mass * (1 + kRounding)) {
    const std::vector<double> radii = radiiOf(model, qpo, operands[0], mass, spin);
    if (radii.empty()) return Rejection::OutOfOrder;
    radius = radii.back();
  }
  const double drag = spin / std::sqrt(radius);
  return Orbit{drag, radius, model.beta / mass / periodAt(drag, radius)};
}

} // namespace precess
