// How models compare, from the least χ² of each.
#pragma once

#include "report/checks.hpp"

namespace precess {

struct Contender {
  double chiSquare;    // over all the inputs, with no scatter but what was asked for
  double conflict;     // the greatest tension, in σ, of a given mass or spin with its fit
  bool needsScatter;   // its QPOs alone fit poorly
  double qpoChiSquare; // of a table's QPOs alone, with the least scatter that any model needs
};

struct Freedom {
  int all, qpos;   // the degrees of freedom of those two χ²
  bool mayScatter; // so the true errors are unknown
};

struct Standing {
  double tension; // σ; infinite for a model that cannot meet an exact input
  Verdict verdict;
};

// A model fits only on its own merits. One that needs scatter does not fit, but is ruled out only
// by a conflict, or by a rival that fits significantly better.
std::vector<Standing> standingsOf(const std::vector<Contender>& models, const Freedom& freedom);

} // namespace precess
