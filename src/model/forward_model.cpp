#include "model/forward_model.hpp"

#include <unsupported/Eigen/AutoDiff>

namespace precess {
namespace {

class KerrParticle final : public ForwardModel {
public:
  [[nodiscard]] Bounds bounds(double sign) const override {
    Bounds bounds;
    (sign > 0 ? bounds.high : bounds.low)[kSpin] = sign * kFastestFitSpin;
    return bounds;
  }

  [[nodiscard]] Prediction isco(const Source& source) const override {
    Prediction radius{iscoRadius(source.parameters[kSpin])};
    radius.slopes[kSpin] = iscoSlope(source.parameters[kSpin], radius.value);
    return radius;
  }

  [[nodiscard]] std::array<Prediction, kQpoCount> qposAt(const Model& model, const Source& source,
                                                         double radius) const override {
    using Dual = Eigen::AutoDiffScalar<Eigen::Vector2d>; // by the spin and by the radius
    const auto qpos =
        model.qposOf(motionsOf(model.beta / source.mass, Dual(source.parameters[kSpin], {1, 0}),
                               Dual(radius, {0, 1})),
                     source.sign);
    std::array<Prediction, kQpoCount> predictions;
    for (const Quantity qpo : kQpos) {
      predictions[qpo].value = qpos[qpo].value();
      predictions[qpo].slopes[kLnMass] = -qpos[qpo].value();
      predictions[qpo].slopes[kSpin] = qpos[qpo].derivatives()[0];
      predictions[qpo].radialSlope = qpos[qpo].derivatives()[1];
    }
    return predictions;
  }
};

} // namespace

const ForwardModel& kerrParticle() {
  static const KerrParticle model;
  return model;
}

} // namespace precess
