// The steps that follow a plan, for `solve` and `fit` alike.
#pragma once

#include "bindings/from_js.hpp"
#include "bindings/tallies.hpp"

namespace precess {

template <class AnyPlan> val tally(const val& plan, std::uint32_t first, std::uint32_t count) {
  return writeTallies(tallySlice(unpack<AnyPlan>(readBytes(plan)), {first, count}));
}

template <class AnyPlan>
val list(const val& plan, std::size_t solution, std::uint32_t first, std::uint32_t count) {
  const Sample sample = listSlice(unpack<AnyPlan>(readBytes(plan)), solution, {first, count});
  val columns = val::object();
  for (std::size_t q = 0; q < kDrawnCount; ++q)
    columns.set(kQuantities[q], copyOf(sample.columns[q]));
  return columns;
}

template <class AnyPlan>
val report(const val& plan, const val& findings, const val& tallies, bool plots) {
  const auto draws = describeDraws(unpack<AnyPlan>(readBytes(plan)), readTallies(tallies), plots);
  return object("draws", draws, "summary", summaryOf(unpack<Findings>(readBytes(findings)), draws));
}

} // namespace precess
