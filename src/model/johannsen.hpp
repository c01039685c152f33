// What the deviations of Johannsen 2013 share. Their bounds keep the outside of the horizon
// regular.
#pragma once

#include "model/deformed_kerr.hpp"

namespace precess {

struct Johannsen {
  static constexpr std::string_view kPaper = R"(@article{Johannsen2013,
  author = {Johannsen, T.},
  title = {{Regular black hole metric with three constants of motion}},
  journal = {Phys. Rev. D},
  year = {2013},
  volume = {88},
  pages = {044002}
})";
  static constexpr double kFastestSpin = kFastestFitSpin;
  static constexpr bool kIsStar = false;

  static double horizon(double a, std::span<const double> /*alphas*/) { return horizonRadius(a); }

  static Dual<1> horizonSquared(const Dual<1>& a) {
    const Dual<1> radius = 1.0 + sqrt(1.0 - a * a);
    return radius * radius;
  }
};

} // namespace precess
