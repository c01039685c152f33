#include "model/flow.hpp"

#include "model/kerr_particle.hpp"

#include <array>

namespace precess {
namespace {

// Half of the eight Gauss–Legendre points on −1 to 1, and their weights.
constexpr std::array<std::array<double, 2>, 4> kGaussPoints{
    {{0.1834346424956498, 0.3626837833783620},
     {0.5255324099163290, 0.3137066458778873},
     {0.7966664774136267, 0.2223810344533745},
     {0.9602898564975363, 0.1012285362903763}}};

using KerrDual = Dual<2>;

// The nodal rate of the flow's rings, averaged by their angular momentum, in units of β/M.
KerrDual nodalRate(const KerrDual& spin, const KerrDual& inner, const KerrDual& outer,
                   double slope) {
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

class Flow : public KerrParticle {
public:
  explicit Flow(const FlowShape& shape) : KerrParticle(declaration()), shape_(shape) {
    parameters[kSpin].starts = {0.08, 0.25, 0.5, 0.75, 0.95};
    derived.insert(derived.begin(), {InnerRadius, true});
    hasClosedForms = false;
  }

  // Inside 3 (h/r)^−0.8 |a|^0.4, bending waves make the flow's tilt oscillate with radius.
  [[nodiscard]] Prediction innerEdge(const Source& source) const override {
    const KerrDual spin = parameterOf<2>(source, kSpin);
    if (shape_.thickness == 0 || spin == 0.0) return {shape_.innerEdge};
    return predictionOf<2>(3 * std::pow(shape_.thickness, -0.8) * pow(spin * spin, 0.2));
  }

  // The high-frequency QPOs are those of the flow's outermost ring alone.
  [[nodiscard]] std::array<Prediction, kQpoCount> qposAt(const Model& model, const Source& source,
                                                         const Prediction& innermost,
                                                         double radius) const override {
    auto qpos = KerrParticle::qposAt(model, source, innermost, radius);
    const KerrDual inner(innermost.value, {0, innermost.slopes[kSpin]});
    const KerrDual nodal =
        nodalRate(parameterOf<2>(source, kSpin), inner, radiusOf<2>(radius), shape_.slope);
    qpos[TypeC] = inHertz<2>(KerrDual(source.sign * model.harmonic * nodal), model, source);
    return qpos;
  }

private:
  FlowShape shape_;
};

} // namespace

SharedModel precessingFlow(const FlowShape& shape) { return std::make_shared<Flow>(shape); }

} // namespace precess
