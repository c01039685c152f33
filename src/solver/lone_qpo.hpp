// What one high-frequency QPO allows. No orbit can be faster than the fastest of its black hole, so
// the QPO sets a greatest mass, or for a known mass a least spin.
#pragma once

#include "solver/careful.hpp"

namespace precess {

// The radius at which a QPO is highest, among the stable orbits that keep lower ≤ upper. Under the
// paper's model it is the ISCO.
double fastestRadius(const Model& model, Quantity qpo, double spin);

// The frequency there, for one solar mass.
double highestFrequency(const Model& model, Quantity qpo, double spin);

// Every radius at which a black hole shows this frequency, from the inside out.
std::vector<double> radiiOf(const Model& model, Quantity qpo, double frequency, double mass,
                            double spin);

// The boundary point of a spin limit or a mass limit.
std::variant<Orbit, Rejection> loneQpoBoundary(const Setup& setup, const Operands& operands,
                                               const Conventions& conventions);

} // namespace precess
