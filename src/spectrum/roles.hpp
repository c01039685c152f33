// Which QPO each detection is likely to be. These are suggestions, for a stellar black hole or a
// neutron star.
#pragma once

#include "spectrum/measure.hpp"

namespace precess {

enum class Role : std::uint8_t { None, TypeC, Lower, Upper, Harmonic, Subharmonic };

struct Roles {
  std::vector<Role> roles;
  bool mayBeTypeB = false; // the type-C lies near 6 Hz, on weak noise
  bool isStar = false;     // a QPO is too fast for a black hole
};

Roles suggestRoles(const std::vector<Component>& components);

} // namespace precess
