// Tallies as bytes. They are mostly zeros and small counts, and a table makes thousands of them,
// whose bulk would stall the browser's garbage collector.
#pragma once

#include "sampling/tally.hpp"

#include <emscripten/val.h>
#include <vector>

namespace precess {

emscripten::val writeTallies(const std::vector<Tally>& tallies);

// There are none if `source` is undefined.
std::vector<Tally> readTallies(const emscripten::val& source);

} // namespace precess
