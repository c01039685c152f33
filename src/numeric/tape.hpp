// Some formulas of a graph, laid out to be evaluated quickly, with or without their first
// derivatives by the inputs. A tape keeps its last values, so it serves one thread.
#pragma once

#include "numeric/formula.hpp"
#include "numeric/simd.hpp"

namespace precess {

class Tape {
public:
  static constexpr int kInputs = 6;
  using Inputs = std::array<double, kInputs>;

  Tape() = default;
  Tape(Graph& graph, const Formulas& outputs);

  // Each gives the tape itself, from which the outputs are then read.
  const Tape& run(const Inputs& inputs) const;
  const Tape& runWithSlopes(const Inputs& inputs) const;

  [[nodiscard]] std::size_t size() const { return outputs_.size(); }
  [[nodiscard]] double operator[](std::size_t output) const { return values_[outputs_[output]]; }
  [[nodiscard]] double slope(std::size_t output, int input) const {
    return slopes_[outputs_[output]][input / 2][input % 2];
  }

private:
  // Choosing an operation costs more than doing it. So every sum, difference and product is one
  // kind of step, first × second + third, which is marked as a product.
  struct Step {
    Op op;
    int first, second, third, result;
  };

  std::vector<Step> steps_;
  std::vector<int> outputs_;
  mutable std::vector<double> values_; // the inputs come first, and then 0, 1 and −1
  mutable std::vector<std::array<simd::Doubles, kInputs / 2>> slopes_;
};

} // namespace precess
