// The paper's forward model: a test particle in the Kerr metric.
#pragma once

#include "model/differentiate.hpp"

namespace precess {

class KerrParticle : public ForwardModel {
public:
  using ForwardModel::ForwardModel;

  static Declaration declaration();

  [[nodiscard]] double horizon(const Source& source) const override;
  [[nodiscard]] Prediction isco(const Source& source) const override;
  [[nodiscard]] Motions<double> motionsAt(const Source& source, double radius) const override;
  [[nodiscard]] std::array<Prediction, kQpoCount> qposAt(const Model& model, const Source& source,
                                                         const Prediction& innermost,
                                                         double radius) const override;
};

} // namespace precess
