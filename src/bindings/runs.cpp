#include "bindings/runs.hpp"

namespace precess {

namespace {

val merge(const val& first, const val& second) {
  std::vector<Tally> total = readTallies(first);
  const std::vector<Tally> part = readTallies(second);
  for (std::size_t i = 0; i < total.size(); ++i) total[i].merge(part[i]);
  return writeTallies(total);
}

} // namespace

EMSCRIPTEN_BINDINGS(runs) { emscripten::function("merge", &merge); }

} // namespace precess
