#include "numeric/tape.hpp"

#include <algorithm>

namespace precess {

namespace {

constexpr int kZeroSlot = Tape::kInputs;
constexpr int kOneSlot = kZeroSlot + 1;
constexpr int kMinusOneSlot = kZeroSlot + 2;

} // namespace

Tape::Tape(Graph& graph, const Formulas& outputs) : values_(kInputs) {
  values_.insert(values_.end(), {0, 1, -1});
  const std::vector<int> places = graph.neededBy(outputs);
  std::vector<int> uses(places.back() + 1);
  for (const Formula& output : outputs) uses[graph.placeOf(output)] += 2;
  for (const int place : places) {
    if (!graph[place].hasArguments()) continue;
    ++uses[graph[place].first];
    ++uses[graph[place].second];
  }
  std::vector<int> slots(uses.size());
  std::vector<bool> isAbsorbed(uses.size() + values_.size());
  for (const int place : places) {
    auto [op, first, second, number] = graph[place];
    slots[place] = op == Op::Input ? static_cast<int>(number) : static_cast<int>(values_.size());
    if (op != Op::Input) values_.push_back(number);
    if (!graph[place].hasArguments()) continue;
    Step step{op, slots[first], slots[second], kZeroSlot, slots[place]};
    if (op == Op::Add || op == Op::Subtract) {
      step = {Op::Multiply, slots[second], op == Op::Add ? kOneSlot : kMinusOneSlot, slots[first],
              slots[place]};
    }
    // A product that only this sum uses becomes a part of it.
    const auto isOwnProduct = [&](int at) { return graph[at].op == Op::Multiply && uses[at] == 1; };
    if (op == Op::Add && isOwnProduct(first)) std::swap(first, second);
    if (op == Op::Add && isOwnProduct(second)) {
      step = {Op::Multiply, slots[graph[second].first], slots[graph[second].second], slots[first],
              slots[place]};
      isAbsorbed[slots[second]] = true;
    }
    steps_.push_back(step);
  }
  std::erase_if(steps_, [&](const Step& step) { return isAbsorbed[step.result]; });
  // Steps that do not wait for each other stand together, so that the processor overlaps them.
  std::vector<int> depths(values_.size());
  for (const auto& [op, first, second, third, result] : steps_)
    depths[result] = 1 + std::max({depths[first], depths[second], depths[third]});
  std::stable_sort(steps_.begin(), steps_.end(), [&](const Step& a, const Step& b) {
    return std::pair(depths[a.result], a.op) < std::pair(depths[b.result], b.op);
  });
  for (const Formula& output : outputs) outputs_.push_back(slots[graph.placeOf(output)]);
  slopes_.resize(values_.size());
  for (int input = 0; input < kInputs; ++input) slopes_[input][input / 2][input % 2] = 1;
}

const Tape& Tape::run(const Inputs& inputs) const {
  double* values = values_.data();
  simd::copy<kInputs>(inputs.data(), values);
  for (const auto& [op, first, second, third, result] : steps_) {
    const double a = values[first];
    const double b = values[second];
    values[result] = op == Op::Multiply ? a * b + values[third]
                     : op == Op::Divide ? a / b
                                        : applied(op, a, b);
  }
  return *this;
}

const Tape& Tape::runWithSlopes(const Inputs& inputs) const {
  double* values = values_.data();
  auto* slopes = slopes_.data();
  simd::copy<kInputs>(inputs.data(), values);
  for (const auto [op, first, second, third, result] : steps_) {
    const double a = values[first];
    const double b = values[second];
    std::array<double, 2> by{b, a};
    if (op == Op::Multiply) {
      values[result] = a * b + values[third];
    } else {
      values[result] = applied(op, a, b);
      by = partialsOf(op, a, b, values[result]);
      // One infinite slope, as of √x at 0, would spoil the slopes by all the other inputs.
      for (double& partial : by) partial = std::isfinite(partial) ? partial : 0;
    }
    for (int i = 0; i < kInputs / 2; ++i)
      slopes[result][i] = by[0] * slopes[first][i] + by[1] * slopes[second][i] + slopes[third][i];
  }
  return *this;
}

} // namespace precess
