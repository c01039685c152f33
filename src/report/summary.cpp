#include "report/summary.hpp"

namespace precess {
namespace {

std::array<double, 2> possibleFor(Quantity quantity, const ForwardModel& forward) {
  if (isDeformation(quantity)) {
    const auto [low, high] = forward.range(indexOf(quantity), forward.fastestSpin.value / 2);
    if (low.slope == 0 && high.slope == 0 && !low.isCap && !high.isCap)
      return {low.value, high.value};
  }
  const double fastest = forward.fastestSpin.value;
  if (quantity == Spin) return {-fastest, fastest};
  if (quantity == Isco) return forward.iscoRange;
  if (quantity == Radius) return {forward.iscoRange[0], HUGE_VAL};
  if (quantity == RadiusInIscos) return {1.001, HUGE_VAL}; // a search stops just outside the ISCO
  return {hasSign(quantity) ? -HUGE_VAL : 0, HUGE_VAL};
}

End endOfData(double value) { return {value, Edge::Data, false}; }

// The number at an open end is only where the search stopped.
std::vector<Interval> withOpenEnds(std::vector<Interval> pieces, Quantity quantity) {
  if (hasSign(quantity)) return pieces;
  if (pieces.front().low.edge == Edge::Open) pieces.front().low.value = 0;
  if (pieces.back().high.edge == Edge::Open) pieces.back().high.value = HUGE_VAL;
  return pieces;
}

Statement fromDraws(const Estimate& estimate) {
  const auto [value, mean, sd, p16, median, p84, p5, p95] = estimate;
  const bool isInside = value >= p16 && value <= p84;
  const double centre = isInside ? value : median;
  const Interval interval{endOfData(p16), endOfData(p84)};
  const auto confidence = p84 > p16 ? std::optional(68) : std::nullopt;
  return {Kind::Value, centre,     interval.low, interval.high, confidence, {},
          centre,      {interval}, {},           !isInside};
}

// Among limits, a range is at their confidence.
Statement fromLikelihood(const Span& span, const Topic& topic, const Findings& findings) {
  Statement said{.best = span.best,
                 .ci68 = withOpenEnds(span.ci68, topic.quantity),
                 .ci95 = withOpenEnds(span.ci95, topic.quantity)};
  Interval ends = hullOf(said.ci68);
  const bool isLimit = span.form == Form::AtLeast || span.form == Form::AtMost;
  const bool isFixed = ends.low.value == ends.high.value;
  const bool isValue =
      isFixed || (span.form == Form::Value &&
                  !areLopsided(ends.high.value - span.best, span.best - ends.low.value));
  const bool isWide = isLimit || (findings.givesLimits && !isValue);
  const std::vector<Interval> pieces = isLimit  ? withOpenEnds(span.oneSided95, topic.quantity)
                                       : isWide ? said.ci95
                                                : said.ci68;
  ends = hullOf(pieces);
  const bool saysLow = span.form != Form::AtMost && ends.low.value > topic.possible[0];
  const bool saysHigh = span.form != Form::AtLeast && ends.high.value < topic.possible[1];
  if (!isFixed && !saysLow && !saysHigh && (isLimit || pieces.size() == 1)) {
    said.kind = Kind::Unconstrained;
    return said;
  }
  said.kind = isValue                      ? Kind::Value
              : span.form == Form::AtLeast ? Kind::LowerLimit
              : span.form == Form::AtMost  ? Kind::UpperLimit
                                           : Kind::Range;
  if (isValue) said.value = span.best;
  if (said.kind == Kind::Range && pieces.size() > 1) said.pieces = pieces;
  if (findings.hasErrors && !isFixed) said.confidence = isWide ? 95 : 68;
  // An end that is open at 95% is worth knowing of beside a narrower interval too.
  const auto [lowest, highest] = hullOf(span.ci95);
  if (lowest.edge == Edge::Open) ends.low.edge = Edge::Open;
  if (highest.edge == Edge::Open) ends.high.edge = Edge::Open;
  said.low = ends.low;
  said.high = ends.high;
  return said;
}

// The given value keeps the interval that was found for it, which plots show.
Statement asGiven(const Measurement& given, const Statement& found) {
  const auto confidence = given.exact() ? std::nullopt : std::optional(68);
  return {Kind::Given,
          given.value,
          endOfData(given.value - given.minus),
          endOfData(given.value + given.plus),
          confidence,
          {},
          found.best,
          found.ci68};
}

// A limit's boundary point is the limit of the central values, where it bounds this quantity at
// all.
std::optional<double> limitIgnoringErrors(const StatedQuantity& stated,
                                          const std::vector<Range>& ranges, const Drawn& drawn) {
  if (stated.quantity >= kDrawnCount) return std::nullopt;
  Side side = stated.quantity == Mass ? Side::Upper : Side::Neither;
  for (const Range& range : ranges) side = range.quantity == stated.quantity ? range.side : side;
  if (side != (stated.statement.kind == Kind::LowerLimit ? Side::Lower : Side::Upper))
    return std::nullopt;
  return drawn.estimates[stated.quantity].value;
}

StatedQuantity state(const Topic& topic, const Answer& answer, const Findings& findings,
                     const Drawn* drawn, bool isFromDraws) {
  const Quantity quantity = topic.quantity;
  if (topic.place == Place::Measured)
    return {quantity, topic.place, asGiven(*topic.given, {.best = topic.given->value})};
  const Statement profiled = fromLikelihood(*answer.region.spans[quantity], topic, findings);
  // A type-C has no sign, so draws on both sides of a = 0 fold over, and miss its least values.
  const bool folds = answer.sign == 0 && (quantity == TypeC || quantity == TypeCAtIsco);
  const bool usesDraws = isFromDraws && !folds && quantity < kDrawnCount;
  StatedQuantity stated{quantity, topic.place,
                        usesDraws ? fromDraws(drawn->estimates[quantity]) : profiled};
  if (usesDraws && findings.hasSpareInputs && answer.fromAllInputs && profiled.confidence)
    stated.fromAllInputs = profiled;
  if (topic.given) {
    const bool isPulled = !usesDraws && profiled.confidence && !findings.givesLimits;
    stated.replacesGiven = isPulled && answer.solutions.empty();
    if (stated.replacesGiven) return stated;
    if (isPulled) stated.fromAllInputs = profiled;
    stated.statement = asGiven(*topic.given, stated.statement);
  }
  const Kind kind = stated.statement.kind;
  if (!findings.givesLimits || (kind != Kind::LowerLimit && kind != Kind::UpperLimit))
    return stated;
  if (quantity == Mass && answer.sign == 0 && findings.massWithoutSpin) {
    const Statement unspun = fromLikelihood(*findings.massWithoutSpin, topic, findings);
    if (unspun.kind == kind)
      stated.withoutSpin = (kind == Kind::LowerLimit ? unspun.low : unspun.high)->value;
  }
  if (drawn != nullptr && findings.hasErrors) {
    stated.ignoringErrors =
        limitIgnoringErrors(stated, findings.ranges[answer.solutions[0]], *drawn);
  }
  return stated;
}

} // namespace

bool areLopsided(double plus, double minus) {
  constexpr double kMostRatio = 5;
  return std::max(plus, minus) > kMostRatio * std::max(std::min(plus, minus), 0.0);
}

std::vector<Topic> topicsOf(const Conventions& conventions, const std::vector<Quantity>& quantities,
                            const Given& taken, bool givesLimits) {
  const ForwardModel& forward = *conventions.forward;
  std::vector<Topic> topics;
  const auto add = [&](Quantity quantity, Place place) {
    if (!forward.spins && (quantity == TypeC || quantity == TypeCAtIsco)) return;
    const AllowedRange& allowed = conventions.ranges[quantity];
    const auto [low, high] = possibleFor(quantity, forward);
    topics.push_back(
        {quantity, place, taken[quantity], {allowed.clamped(low), allowed.clamped(high)}});
  };
  const auto addIfFound = [&](Quantity quantity, Place place) {
    if (std::count(quantities.begin(), quantities.end(), quantity) > 0) add(quantity, place);
  };
  for (const Quantity quantity : {Mass, Spin, Radius}) addIfFound(quantity, Place::Headline);
  for (int k = kDeformation; k < forward.parameterCount(); ++k)
    add(kParameterQuantities[k], Place::Headline);
  for (const Quantity qpo : kQpos) {
    if (taken[qpo]) add(qpo, Place::Measured);
    // A limit on a frequency is no place to search.
    addIfFound(qpo, givesLimits ? Place::Further : Place::Predicted);
  }
  for (const Quantity size : {RadiusKm, RadiusInIscos}) addIfFound(size, Place::Further);
  for (const DerivedQuantity& derived : forward.derived)
    add(derived.quantity, derived.isMain ? Place::Predicted : Place::Further);
  add(TypeCAtIsco, Place::Further);
  return topics;
}

Summary summaryOf(const Findings& findings, const std::vector<Drawn>& draws) {
  Summary summary;
  for (std::size_t index = 0; index < findings.answers.size(); ++index) {
    const Answer& answer = findings.answers[index];
    const Drawn* drawn = answer.solutions.empty() ? nullptr : &draws[answer.solutions[0]];
    const bool isFromDraws = answer.drawsSuffice && drawn != nullptr && !drawn->conditional;
    StatedAnswer stated{index, answer.sign, answer.ruledOut, isFromDraws, {}};
    for (const Topic& topic : findings.topics)
      stated.quantities.push_back(state(topic, answer, findings, drawn, isFromDraws));
    summary.insert(index == findings.leading ? summary.begin() : summary.end(), std::move(stated));
  }
  return summary;
}

} // namespace precess
