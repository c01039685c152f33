// The forward model of a test particle in any metric that is given by formulas.
#pragma once

#include "model/differentiate.hpp"
#include "model/metric.hpp"

namespace precess {

class Spacetime : public ForwardModel {
public:
  explicit Spacetime(const MetricDefinition& definition);

  [[nodiscard]] std::array<Bound, 2> range(int k, double spin) const override;
  [[nodiscard]] double horizon(const Source& source) const override;
  [[nodiscard]] Prediction isco(const Source& source) const override;
  [[nodiscard]] Motions<double> motionsAt(const Source& source, double radius) const override;
  [[nodiscard]] std::array<Prediction, kQpoCount> qposAt(const Model& model, const Source& source,
                                                         const Prediction& innermost,
                                                         double radius) const override;

  // Gives sources that span the spins and the ranges, on which a property of the metric is tried.
  [[nodiscard]] std::vector<Source> samples() const;

  [[nodiscard]] static Tape::Inputs inputsAt(const Source& source, double radius);

  const Metric metric;

private:
  using Rate = Dual<kMostParameters>;

  [[nodiscard]] Parameter deformation(int k) const;
  [[nodiscard]] bool isKerrWithout(const std::vector<int>& deformations) const;
  void findKerr();
  [[nodiscard]] Motions<Rate> motionsWithSlopes(const Source& source, double radius) const;
};

} // namespace precess
