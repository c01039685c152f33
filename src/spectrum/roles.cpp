#include "spectrum/roles.hpp"

namespace precess {
namespace {

// Type-C QPOs reach about 30 Hz, and high-frequency ones start near 40.
constexpr double kFastestTypeC = 35;
// A star's slow QPO reaches about 80 Hz, and its kHz QPOs start near 200. The lower of those two is
// the narrow one.
constexpr double kFastestSlowQpo = 100;
constexpr double kSlowestKilohertz = 200;
constexpr double kBroadestLowerKilohertz = 30; // as Q

// A peak as narrow as the bins allow may be a pulsar's.
bool mayHaveRole(const Component& peak) {
  return peak.status == Status::Detection && !peak.isUnresolved;
}

bool isMultiple(const Component& peak, const Component& fundamental, double multiple) {
  const double expected = multiple * fundamental.part.centre;
  return std::abs(peak.part.centre - expected) < std::max(peak.part.width / 2, 0.04 * expected);
}

// The tallest in frequency × power, among the detections with no role that pass a test.
template <class Test>
std::optional<std::size_t> tallest(const std::vector<Component>& components,
                                   const std::vector<Role>& roles, const Test& test) {
  const auto heightOf = [&](std::size_t i) {
    return components[i].part.power * components[i].part.centre / components[i].part.width;
  };
  std::optional<std::size_t> best;
  for (std::size_t i = 0; i < components.size(); ++i) {
    if (mayHaveRole(components[i]) && roles[i] == Role::None && test(components[i].part.centre) &&
        (!best || heightOf(i) > heightOf(*best)))
      best = i;
  }
  return best;
}

} // namespace

Roles suggestRoles(const std::vector<Component>& components) {
  Roles suggested{std::vector<Role>(components.size(), Role::None)};
  std::vector<Role>& roles = suggested.roles;
  suggested.isStar = std::any_of(components.begin(), components.end(), [](const Component& peak) {
    return mayHaveRole(peak) && peak.part.centre > kFastestOfAHole;
  });
  const double fastestSlow = suggested.isStar ? kFastestSlowQpo : kFastestTypeC;
  const double slowestHigh = suggested.isStar ? kSlowestKilohertz : kFastestTypeC;
  if (const auto typeC =
          tallest(components, roles, [&](double centre) { return centre <= fastestSlow; })) {
    const Component& fundamental = components[*typeC];
    double noise = 0;
    for (std::size_t i = 0; i < components.size(); ++i) {
      const Component& other = components[i];
      if (other.status == Status::Noise) {
        noise += other.part.power;
      } else if (suggested.isStar && other.part.centre > slowestHigh) {
        continue;
      } else if (isMultiple(other, fundamental, 0.5)) {
        roles[i] = Role::Subharmonic;
      } else if (isMultiple(other, fundamental, 2) || isMultiple(other, fundamental, 3) ||
                 isMultiple(other, fundamental, 4)) {
        roles[i] = Role::Harmonic;
      }
    }
    roles[*typeC] = Role::TypeC;
    suggested.mayBeTypeB = !suggested.isStar && fundamental.part.centre > 4 &&
                           fundamental.part.centre < 8 && noise < fundamental.part.power;
  }
  const auto isHigh = [&](double centre) { return centre > slowestHigh; };
  const auto first = tallest(components, roles, isHigh);
  if (first) roles[*first] = Role::Upper;
  if (const auto second = tallest(components, roles, isHigh); first && second) {
    roles[*second] = Role::Upper;
    roles[components[*second].part.centre < components[*first].part.centre ? *second : *first] =
        Role::Lower;
  } else if (first && suggested.isStar) {
    const Lorentzian& lone = components[*first].part;
    if (lone.centre > kBroadestLowerKilohertz * lone.width) roles[*first] = Role::Lower;
  }
  return suggested;
}

} // namespace precess
