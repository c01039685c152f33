// Whether the data need a deformation at all.
#pragma once

#include "report/checks.hpp"

namespace precess {

struct KerrTest {
  double tension; // in σ; it is infinite if Kerr cannot meet an input that has no error
  Verdict verdict;
  double sign; // the direction of Kerr's best orbit
  // Under Kerr, the given spin conflicts with the other inputs, which agree among themselves. Every
  // measured spin assumes Kerr, so the test then leaves it out.
  std::optional<Check> spin = {};
  // Kerr would fit with this mass in place of the given one.
  std::optional<double> mass = {};
};

// Whether the model becomes Kerr's with no deformation, and the data are to say whether it has any.
bool isTestOfKerr(const FitData& data);

// Counts the deformations that are left to the data.
int deformationCount(const FitData& data);

// Judges the rise in the least χ² when the deformations are set to zero. `errorDof` is as in
// `checkOf`.
std::optional<KerrTest> testKerr(const FitData& data, const std::vector<Minimum>& minima,
                                 double errorDof = HUGE_VAL);

// In a short table a deformation can absorb scatter, and so seem to be significant. This gives the
// fit with the scatter that Kerr needs, unless `own` improves on Kerr by more than any scatter
// could explain.
std::optional<ScatterFit> withKerrScatter(const ScatterFit& own);

} // namespace precess
