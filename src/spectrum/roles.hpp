// Which QPO each detection is likely to be. These are suggestions, for a stellar black hole.
#pragma once

#include "spectrum/measure.hpp"

namespace precess {

enum class Role : std::uint8_t { None, TypeC, Lower, Upper, Harmonic, Subharmonic };

struct Roles {
  std::vector<Role> roles;
  bool mayBeTypeB = false; // the type-C lies near 6 Hz, on weak noise
};

Roles suggestRoles(const std::vector<Component>& components);

} // namespace precess
