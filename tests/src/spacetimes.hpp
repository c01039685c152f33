// The built-in spacetimes by name. tests/support/nativeMetrics.js writes their definitions.
#pragma once

#include "metrics.built.hpp"
#include "model/star.hpp"

namespace precess::test {

inline SharedModel particleIn(std::string_view name, bool knowsSpinFrequency = false) {
  if (name == "kerr") return kerrParticle();
  if (name == "hartle-thorne") return std::make_shared<Star>(kMetrics.at(name), knowsSpinFrequency);
  return std::make_shared<Spacetime>(kMetrics.at(name));
}

} // namespace precess::test
