#include "catch.hpp"
#include "spectrum/flicker.hpp"

#include <numbers>

using namespace precess;

TEST_CASE("a simulated QPO has its Lorentzian's power, above noise of one σ") {
  constexpr double kRate = 8000;
  constexpr std::array<Lorentzian, 1> kParts{{{20, 8, 0.01}}};
  constexpr std::array kSeconds{3, 400};
  const auto [frequencies, excesses] = expose(kParts, kRate, kSeconds, 1);
  const auto peak = std::find(frequencies.begin(), frequencies.end(), 20) - frequencies.begin();
  // The Leahy power at the centre is 2 + 2 × rate × rms² / (π × FWHM).
  const double expected = kRate * 0.01 / (std::numbers::pi * 8) * std::sqrt(400);
  CHECK(std::abs(excesses[1].at(peak) / expected - 1) < 0.2);
  for (const std::vector<double>& excess : excesses) {
    double squares = 0;
    for (auto next = excess.end() - 60; next != excess.end(); ++next) squares += *next * *next;
    CHECK(std::abs(std::sqrt(squares / 60) - 1) < 0.3);
  }
}
