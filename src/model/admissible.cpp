#include "model/admissible.hpp"

namespace precess {

std::optional<Refusal> refusalOf(const Given& given, const Conventions& conventions) {
  // A value on a bound may miss it by this much, since the search stops just short of |a| = 1.
  constexpr double kOnBound = 1e-6;
  const ForwardModel& forward = *conventions.forward;
  const auto misses = [&](Quantity quantity, double low, double high) {
    const auto& one = given[quantity];
    const auto own = one ? AllowedRange{one->value, one->value} : conventions.ranges[quantity];
    return own.high < low - kOnBound || own.low > high + kOnBound;
  };
  const double fastest = forward.fastestSpin.value;
  const auto& spin = given[Spin];
  if (misses(Spin, -fastest, fastest)) return Refusal{Spin, -fastest, fastest, false};
  for (int k = kDeformation; k < forward.parameterCount(); ++k) {
    const auto& deformation = given[kParameterQuantities[k]];
    // Errors may reach a pair of values that is allowed, and the likelihood then judges them.
    const bool isHeld = spin && spin->exact() && (!deformation || deformation->exact());
    const double size = isHeld ? std::min(std::abs(spin->value), fastest) : 0;
    const auto slow = forward.range(k, size);
    const auto fast = forward.range(k, isHeld ? size : fastest);
    const double low = std::min(slow[0].value, fast[0].value);
    const double high = std::max(slow[1].value, fast[1].value);
    if (misses(kParameterQuantities[k], low, high))
      return Refusal{kParameterQuantities[k], low, high, isHeld};
  }
  return std::nullopt;
}

// The orbits that are tried span the spins, the model's own starts, and radii from the innermost.
bool typeCMayPass(Quantity qpo, const Conventions& conventions) {
  const ForwardModel& forward = *conventions.forward;
  const auto passesAround = [&](Parameters parameters) {
    for (int k = kDeformation; k < forward.parameterCount(); ++k) {
      const auto [low, high] = forward.range(k, parameters[kSpin]);
      parameters[k] = std::clamp(parameters[k], low.value, high.value);
    }
    const Source source{parameters, signOf(parameters[kSpin])};
    const Prediction innermost = forward.innermost(source, forward.isco(source));
    for (double height = 1e-6; height < 1e4; height *= 1.5) {
      const auto qpos =
          forward.qposAt(conventions.model, source, innermost, innermost.value * (1 + height));
      if (qpos[Lower].value <= qpos[Upper].value && std::abs(qpos[TypeC].value) > qpos[qpo].value)
        return true;
    }
    return false;
  };
  for (const double share : {-1.0, -0.5, -0.1, 0.03, 0.1, 0.3, 0.6, 0.9, 0.99, 1.0}) {
    const Parameters undeformed = parametersOf(1, share * forward.fastestSpin.value);
    if (passesAround(undeformed)) return true;
    for (int k = kDeformation; k < forward.parameterCount(); ++k) {
      for (const double value : forward.parameters[k].starts) {
        if (passesAround(undeformed + value * Parameters::Unit(k))) return true;
      }
    }
  }
  return false;
}

} // namespace precess
