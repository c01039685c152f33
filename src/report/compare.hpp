// How the QPO models compare on the same data. One observation is a table of one row.
#pragma once

#include "report/checks.hpp"

#include <span>

namespace precess {

struct Standing {
  double chiSquare; // over all the inputs, with no scatter but what was asked for
  double scatter;   // what its QPOs need added to their errors
  double tension;   // in σ; it is infinite for a model that cannot meet an exact input
  Verdict verdict;
};

// What has been found of one model so far.
struct Contender {
  double chiSquare, scatter; // as in Standing
  double conflict;           // the greatest tension, in σ, of an input with the rest
  // This χ² is of the QPOs alone, with `qpoScatter` added. In the end every model has the same.
  double qpoChiSquare, qpoScatter;
};

// A model fits only on its own merits. One that needs scatter does not fit, but is ruled out only
// by a conflict, or by a rival that fits significantly better.
struct Comparison {
  FitData data;
  std::optional<double> share; // the scatter that was asked for
  std::span<const Model> models;

  // Makes the next fit, or else gives the standings. A long table takes seconds for each fit, so a
  // worker makes one at a time and stays free to be cancelled.
  std::optional<std::vector<Standing>> advance(std::vector<Contender>& contenders) const;
};

std::vector<Standing> compare(const Comparison& comparison);

} // namespace precess
