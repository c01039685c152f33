#include "model/flow.hpp"

#include "model/kerr.hpp"

#include <array>

namespace precess {
namespace {

// Half of the eight Gauss–Legendre points on −1 to 1, and their weights.
constexpr std::array<std::array<double, 2>, 4> kGaussPoints{
    {{0.1834346424956498, 0.3626837833783620},
     {0.5255324099163290, 0.3137066458778873},
     {0.7966664774136267, 0.2223810344533745},
     {0.9602898564975363, 0.1012285362903763}}};

} // namespace

KerrDual Flow::innerRadius(const KerrDual& spin, const KerrDual& isco) const {
  KerrDual edge(innerEdge);
  // 3 (h/r)^−0.8 |a|^0.4, inside which the flow's tilt oscillates with radius.
  if (thickness > 0 && spin != 0.0) edge = 3 * std::pow(thickness, -0.8) * pow(spin * spin, 0.2);
  return edge > isco ? edge : isco;
}

KerrDual Flow::nodalRate(const KerrDual& spin, const KerrDual& inner, const KerrDual& outer) const {
  constexpr double kPanel = 0.75; // in ln r: good to 1e-9 at any spin
  const KerrDual width = log(outer / inner);
  const int panels = 1 + static_cast<int>(std::abs(width.value()) / kPanel);
  KerrDual torque(0);
  KerrDual momentum(0);
  for (int panel = 0; panel < panels; ++panel) {
    for (std::size_t i = 0; i < 2 * kGaussPoints.size(); ++i) {
      const auto [point, weight] = kGaussPoints[i / 2];
      const KerrDual lnRatio = width * ((panel + (1 + (i % 2 == 0 ? point : -point)) / 2) / panels);
      const Motions<KerrDual> ring = motionsOf<KerrDual>(1, spin, inner * exp(lnRatio));
      // Σ r³ Ω dr, with dr = r d(ln r).
      const KerrDual share = weight * ring.orbital * exp((4 - slope) * lnRatio);
      torque += share * ring.nodal;
      momentum += share;
    }
  }
  return torque / momentum;
}

} // namespace precess
