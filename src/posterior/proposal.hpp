// The distribution that draws come from: a mixture of logistic kernels, whose tails are heavier
// than a Gaussian's and so keep the weights bounded.
#pragma once

#include "likelihood/chi_square.hpp"

#include <span>

namespace precess::posterior {

// Values of the free parameters, in the order of a proposal's axes.
using Coordinates = std::array<double, kMostParameters>;

// Each coordinate is linear in the standard variables z up to its own. It is also quadratic in the
// first two, so that a kernel can follow a curved ridge to its ends.
struct Kernel {
  double weight = 0;
  Coordinates mean{};
  std::array<Coordinates, kMostParameters> root{}; // the Cholesky factor of its covariance
  std::array<std::array<double, 3>, kMostParameters> bends{}; // of z₀², z₀z₁ and z₁²
};

// The parameters that a proposal spans. It is conditional on the first `given` of them.
struct Axes {
  std::array<int, kMostParameters> parameters{};
  int given = 0, size = 0;

  [[nodiscard]] Coordinates of(const Parameters& all) const;
};

struct Proposal {
  Axes axes;
  std::vector<Kernel> kernels;
};

Kernel kernelOf(const Axes& axes, double weight, const Parameters& mean,
                const Covariance& covariance);

// Gives the square of the distance from a kernel's mean, in its own σ.
double squaredDistance(const Axes& axes, const Kernel& kernel, const Parameters& point);

// A proposal at one value of the parameters that it is given.
class Conditional {
public:
  void set(const Proposal& proposal, const Parameters& given);

  // Both touch only the parameters that are not given. The uniform deviates `choice` and `shares`
  // pick a kernel and a place in it.
  void draw(Parameters& point, double choice, const Coordinates& shares) const;
  [[nodiscard]] double density(const Parameters& point) const;

private:
  struct Slice {
    double share = 0;
    Coordinates z{}; // of the given coordinates
  };

  const Proposal* proposal_ = nullptr;
  std::vector<Slice> slices_;
  double total_ = 0;
};

struct WeightedPoint {
  Coordinates at;
  double weight;
};

// Gives Kish's effective number of some weights.
template <class Items> double effectiveCount(const Items& items) {
  double sum = 0;
  double squares = 0;
  for (const auto& item : items) {
    sum += item.weight;
    squares += item.weight * item.weight;
  }
  return squares > 0 ? sum * sum / squares : 0;
}

// Adds kernels that follow the points, whose weights they take. A group of points is halved for as
// long as two kernels describe it better than one.
void fitKernels(std::span<WeightedPoint> points, Proposal& proposal);

} // namespace precess::posterior
