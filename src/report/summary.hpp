// This folder turns what the solver, the draws and the likelihood found into what a user is told.
// Its entry points are solve.hpp, fit.hpp and compare.hpp. It gives numbers and named statuses, and
// the words for them are in web/.
//
// This header has the summary: one statement for each quantity of each answer.
#pragma once

#include "report/answers.hpp"
#include "solver/limits.hpp"

namespace precess {

// A quantity is a main result, a prediction such as a QPO to search for, a minor result, or a QPO
// that was measured.
enum class Place : std::uint8_t { Headline, Predicted, Further, Measured };

// A quantity that every answer of one result speaks of.
struct Topic {
  Quantity quantity;
  Place place;
  std::optional<Measurement> given; // if it was taken as given, rather than derived or checked
  std::array<double, 2> possible;   // an interval that is as wide as this says nothing
};

// Lists the topics among `quantities`, with the model's own. `taken` has the inputs that stand as
// they were given.
std::vector<Topic> topicsOf(const Conventions& conventions, const std::vector<Quantity>& quantities,
                            const Given& taken, bool givesLimits);

// All that the summary needs besides the draws, which arrive later and in another thread.
struct Findings {
  std::vector<Topic> topics;
  std::vector<Answer> answers;
  std::size_t leading = 0;
  bool givesLimits = false;
  bool hasErrors = true;       // with exact inputs there are no chances, only what is allowed
  bool hasSpareInputs = false; // the draws leave them out
  std::vector<std::vector<Range>> ranges = {}; // for each solution of a limit, ignoring the errors
  std::optional<Span> massWithoutSpin = {};    // for a limit that the fastest spin sets
};

enum class Kind : std::uint8_t { Value, Range, LowerLimit, UpperLimit, Unconstrained, Given };

struct Statement {
  Kind kind = Kind::Value;
  std::optional<double> value = {};
  // A limit states only one of these ends, and the other tells what lies beyond it.
  std::optional<End> low = {}, high = {};
  std::optional<int> confidence = {}; // in per cent
  std::vector<Interval> pieces = {};  // those of a range that has more than one
  double best = 0;                    // the best fit, or the centre of the draws
  // An open end is at zero or infinity here. Draws give no 95% interval.
  std::vector<Interval> ci68 = {}, ci95 = {};
  bool isMedian = false; // the draws miss the central value, so their median stands in
};

struct StatedQuantity {
  Quantity quantity;
  Place place;
  Statement statement;
  // The likelihood gives this over all the inputs, where the statement rests on only some.
  std::optional<Statement> fromAllInputs = {};
  bool replacesGiven = false; // no orbit has the given value, so the fitted one is stated
  // These are the same limit at the central values, and for a source that does not spin.
  std::optional<double> ignoringErrors = {};
  std::optional<double> withoutSpin = {};
};

struct StatedAnswer {
  std::size_t index; // among the findings' answers
  double sign;
  bool ruledOut;
  bool isFromDraws;
  std::vector<StatedQuantity> quantities;
};

// The leading answer comes first.
using Summary = std::vector<StatedAnswer>;

Summary summaryOf(const Findings& findings, const std::vector<Drawn>& draws);

// Errors that are too unequal read better as a range.
bool areLopsided(double plus, double minus);

} // namespace precess
