#include "model/qpo_model.hpp"

namespace precess {
namespace {

// The vertical frequency is orbital − nodal, and the radial one orbital − periastron.
Weights weightsOf(const Multiples& m) {
  return {0 - m.vertical, 0 - m.radial, m.orbital + m.vertical + m.radial};
}

} // namespace

Model Model::of(const Reading& reading, double beta, double harmonic, double redshift) {
  const Weights lower = weightsOf(reading.lower);
  const Weights upper = weightsOf(reading.upper);
  // The type-C gives the nodal frequency, which leaves a 2 × 2 matrix to invert.
  const double determinant = lower.periastron * upper.orbital - lower.orbital * upper.periastron;
  const Weights perLower{0, upper.orbital / determinant, -upper.periastron / determinant};
  const Weights perUpper{0, -lower.orbital / determinant, lower.periastron / determinant};
  const Weights perTypeC = combined({1, 0, 0}, 1 / harmonic, perLower, -lower.nodal / harmonic,
                                    perUpper, -upper.nodal / harmonic);
  return {beta / (1 + redshift),
          harmonic,
          reading.name == kReadings.front().name,
          {Weights{harmonic, 0, 0}, lower, upper},
          {perTypeC, perLower, perUpper}};
}

} // namespace precess
