// What a user must know of a typed metric before trusting any result from it.
#pragma once

#include "model/spacetime.hpp"

namespace precess {

// A metric with any flaw is refused.
enum class Flaw : std::uint8_t { EmptyRange, NoNumber, NoEquator, NoOrbits, NoStableOrbits };

struct Inspection {
  std::optional<Flaw> flaw = {};
  int deformation = 0; // the one whose range is empty, counted from 0
  bool isFlatFarAway = true;
};

Inspection inspect(const Spacetime& spacetime);

} // namespace precess
