#include "likelihood/bounds.hpp"

#include "numeric/roots.hpp"

#include <tuple>

namespace precess {

Bounds::Bounds(const FitData& data, double sign)
    : conventions_(data.conventions), fastest_(data.forward().fastestSpin) {
  constexpr double kLightest = 1e-20; // these two only keep the arithmetic finite
  constexpr double kHeaviest = 1e30;
  const auto& ranges = conventions_.ranges;
  low_[kLnMass] = std::log(ranges[Mass].clamped(std::max(data.minMass, kLightest)));
  high_[kLnMass] = std::max(low_[kLnMass], std::log(ranges[Mass].clamped(kHeaviest)));
  const double slowest = sign > 0 ? ranges[Spin].low : -ranges[Spin].high;
  const double fastest = sign > 0 ? ranges[Spin].high : -ranges[Spin].low;
  if (slowest > 0) slowest_ = {.value = slowest, .isGiven = true};
  if (fastest < fastest_.value) fastest_ = {.value = fastest, .isGiven = true};
  isEmpty_ = slowest_.value > fastest_.value;
  if (data.isFixed(Mass)) low_[kLnMass] = high_[kLnMass] = std::log(data.given[Mass]->value);
  for (int k = kDeformation; k < data.forward().parameterCount(); ++k) {
    const Quantity deformation = kParameterQuantities[k];
    followsSpin_[k] = !data.isFixed(deformation);
    if (!followsSpin_[k]) low_[k] = high_[k] = data.given[deformation]->value;
    const AllowedRange allowed =
        followsSpin_[k] ? ranges[deformation] : AllowedRange{low_[k], high_[k]};
    if (!allowed.isOpen()) leaveRoom(k, allowed);
  }
  // Adding zero keeps −0 out.
  std::tie(low_[kSpin], high_[kSpin]) =
      std::minmax({sign * slowest_.value + 0.0, sign * fastest_.value});
  if (!data.isFixed(Spin)) return;
  low_[kSpin] = high_[kSpin] = data.given[Spin]->value;
  isEmpty_ = isEmpty_ || low_[kSpin] * sign < 0;
}

// This leaves only the spins at which the model allows one of these deformations.
void Bounds::leaveRoom(int k, const AllowedRange& deformations) {
  const ForwardModel& forward = *conventions_.forward;
  for (const std::size_t end : {0, 1}) {
    const double deformation = end == 0 ? deformations.high : deformations.low;
    const auto room = [&](double spin) {
      return (deformation - forward.range(k, spin)[end].value) * kSigns[end];
    };
    const bool allowsSlow = room(slowest_.value) >= 0;
    if (allowsSlow == (room(fastest_.value) >= 0)) {
      isEmpty_ = isEmpty_ || !allowsSlow;
      continue;
    }
    const double spin = *findRoot(room, slowest_.value, fastest_.value, HUGE_VAL);
    (allowsSlow ? fastest_ : slowest_) = {spin, 0, forward.range(k, spin)[end].isCap};
  }
}

std::array<Parameters, 2> Bounds::at(double spin) const {
  std::array ends{low_, high_};
  for (int k = kDeformation; k < kMostParameters; ++k) {
    if (!followsSpin_[k]) continue;
    const auto range = conventions_.range(k, spin);
    for (const std::size_t end : {0, 1}) ends[end][k] = range[end].value;
  }
  return ends;
}

Parameters Bounds::clamped(const Parameters& parameters) const {
  const auto [low, high] = at(std::clamp(parameters[kSpin], low_[kSpin], high_[kSpin]));
  return parameters.cwiseMax(low).cwiseMin(high);
}

std::optional<Bound> Bounds::under(const Parameters& parameters, int k) const {
  if (!followsSpin_[k]) return std::nullopt;
  for (const Bound& end : conventions_.range(k, parameters[kSpin])) {
    if (end.value == parameters[k]) return end;
  }
  return std::nullopt;
}

std::optional<std::size_t> Bounds::nearEnd(const Parameters& parameters, int k) const {
  constexpr double kSmallChange = 0.05; // as a share of the spin
  if (!followsSpin_[k]) return std::nullopt;
  const auto range = conventions_.range(k, parameters[kSpin]);
  const std::size_t end = 2 * parameters[k] < range[0].value + range[1].value ? 0 : 1;
  // Next to |a| = 1 a bound may be steep without end, and holds its slope for no distance.
  const double reach =
      std::min(std::abs(range[end].slope * parameters[kSpin]), range[1].value - range[0].value);
  const bool isNear = std::abs(parameters[k] - range[end].value) <=
                      kSmallChange * std::min(reach, 1 + std::abs(range[end].value));
  return isNear ? std::optional(end) : std::nullopt;
}

} // namespace precess
