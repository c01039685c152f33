// The distribution of any number of weighted values, in constant memory and with no bins to choose.
#pragma once

#include <array>
#include <vector>

namespace precess {

struct Weighted {
  double value, weight;
};

// It keeps the means of slices of equal weight, as a t-digest does (Dunning & Ertl 2019).
class QuantileSketch {
public:
  void add(std::vector<Weighted> batch);

  [[nodiscard]] double quantile(double share) const;
  [[nodiscard]] double weight() const { return weight_; }
  [[nodiscard]] double mean() const { return mean_; }
  [[nodiscard]] double deviation() const;

private:
  static constexpr int kSlices = 200;

  std::array<double, kSlices> slices_{};
  double weight_ = 0, mean_ = 0, squares_ = 0;
};

} // namespace precess
