// How models compare, from the least χ² of each.
#pragma once

#include "report/checks.hpp"

namespace precess {

struct Standing {
  double tension; // σ; infinite for a model that cannot meet an exact input
  Verdict verdict;
};

// Each model is judged by the chance of its χ². If even the best of a table's fits is poor, the
// errors are at fault as well. They are then scaled to suit it, and the others are judged by their
// excess over it.
std::vector<Standing> standingsOf(const std::vector<double>& chiSquares, int dof, bool mayScatter);

} // namespace precess
