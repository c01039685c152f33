#include "numeric/quantile_sketch.hpp"

#include <algorithm>
#include <cmath>

namespace precess {

void QuantileSketch::add(std::vector<Weighted> batch) {
  const double before = weight_;
  std::erase_if(batch, [](const Weighted& one) { return !(one.weight > 0); });
  if (batch.empty()) return;
  // The moments are updated as in West 1979.
  for (const auto& [value, weight] : batch) {
    const double gap = value - mean_;
    weight_ += weight;
    mean_ += gap * (weight / weight_);
    squares_ += weight * gap * (value - mean_);
  }
  for (int i = 0; i < kSlices && before > 0; ++i) batch.push_back({slices_[i], before / kSlices});
  std::sort(batch.begin(), batch.end(),
            [](const Weighted& a, const Weighted& b) { return a.value < b.value; });
  auto next = batch.begin();
  double left = next->weight / weight_ * kSlices;
  for (double& slice : slices_) {
    const double first = next->value;
    slice = first;
    for (double room = 1; room > 0;) {
      const bool isLast = next + 1 == batch.end();
      const double taken = isLast ? room : std::min(left, room);
      slice += taken * (next->value - first);
      room -= taken;
      left -= taken;
      if (!isLast && left <= 0) left = (++next)->weight / weight_ * kSlices;
    }
  }
}

double QuantileSketch::quantile(double share) const {
  const double place = std::clamp(share * kSlices - 0.5, 0.0, kSlices - 1.0);
  const int below = std::min(static_cast<int>(place), kSlices - 2);
  return slices_[below] + (place - below) * (slices_[below + 1] - slices_[below]);
}

double QuantileSketch::deviation() const { return std::sqrt(std::max(squares_, 0.0) / weight_); }

} // namespace precess
