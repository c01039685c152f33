// Finding every minimum of χ², with no starting guess.
#pragma once

#include "likelihood/descend.hpp"

namespace precess {

// Finds those of one direction, best first. There are none if its orbits cannot meet an exact
// input.
std::vector<Minimum> findMinima(const FitData& data, double sign);

// Finds those of each direction that is searched, prograde first.
std::vector<Minimum> findMinima(const FitData& data);

const Minimum& bestOf(const std::vector<Minimum>& minima);

// The least χ² is infinite if there is no minimum.
double leastOf(const std::vector<Minimum>& minima);

} // namespace precess
