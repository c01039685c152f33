#include "posterior/proposal.hpp"

#include <Eigen/Cholesky>

namespace precess::posterior {
namespace {

constexpr double kScale = 0.6;      // of the logistic distribution that best covers a unit Gaussian
constexpr double kThinnest = 1e-14; // of a variance, so that no direction is left without a width

// Gives the centre of one coordinate, from the standard variables before it.
double centreOf(const Kernel& kernel, const Coordinates& z, int i) {
  const auto& bend = kernel.bends[i];
  double centre = kernel.mean[i] + z[0] * (bend[0] * z[0] + bend[1] * z[1]) + bend[2] * z[1] * z[1];
  for (int j = 0; j < i; ++j) centre += kernel.root[i][j] * z[j];
  return centre;
}

// Finds one standard variable, given those before it.
double whiten(const Kernel& kernel, const Coordinates& x, Coordinates& z, int i) {
  return z[i] = (x[i] - centreOf(kernel, z, i)) / kernel.root[i][i];
}

// Gives the density of the coordinates from `first` to `last`, given those before them.
double densityOf(const Kernel& kernel, const Coordinates& x, Coordinates& z, int first, int last) {
  constexpr double kFarthest = 100; // this keeps it above zero
  double density = 1;
  for (int i = first; i < last; ++i) {
    const double tail = std::exp(-std::fmin(std::abs(whiten(kernel, x, z, i)) / kScale, kFarthest));
    density *= tail / ((1 + tail) * (1 + tail) * kScale * kernel.root[i][i]);
  }
  return density;
}

// Replaces the covariance in `root` by its Cholesky factor.
void factorise(Kernel& kernel, int size) {
  auto& root = kernel.root;
  for (int i = 0; i < size; ++i) {
    const double least = kThinnest * (std::abs(root[i][i]) + kThinnest);
    for (int j = 0; j <= i; ++j) {
      for (int k = 0; k < j; ++k) root[i][j] -= root[i][k] * root[j][k];
      root[i][j] = j < i ? root[i][j] / root[j][j] : std::sqrt(std::max(root[i][i], least));
    }
  }
}

struct Fitted {
  Kernel kernel;
  double lnVolume = 0; // with a penalty for each term, since few points seem too thin by chance
};

// Regresses each coordinate on the standard variables before it, with bends if they earn a place.
Fitted kernelThrough(std::span<const WeightedPoint> points, int size) {
  constexpr int kMostTerms = kMostParameters + 3;
  using Terms = Eigen::Matrix<double, kMostTerms + 1, 1>;
  const double count = effectiveCount(points);
  Fitted fitted;
  Kernel& kernel = fitted.kernel;
  for (const WeightedPoint& point : points) kernel.weight += point.weight;
  std::vector<Coordinates> whitened(points.size());
  for (int i = 0; i < size; ++i) {
    // The terms are 1, the variables, their bends, and last the coordinate itself.
    const int straight = i + 1;
    const int bent = straight + std::min(i * (i + 1) / 2, 3);
    const double origin = points.front().at[i];
    Eigen::Matrix<double, kMostTerms + 1, kMostTerms + 1> sums = decltype(sums)::Zero();
    for (std::size_t k = 0; k < points.size(); ++k) {
      const Coordinates& z = whitened[k];
      Terms terms = Terms::Ones();
      std::copy_n(z.begin(), i, &terms[1]);
      terms.segment<3>(straight) << z[0] * z[0], z[0] * z[1], z[1] * z[1];
      terms[bent] = points[k].at[i] - origin;
      for (int row = 0; row <= bent; ++row) {
        const double scaled = terms[row] * points[k].weight / kernel.weight;
        for (int column = 0; column <= row; ++column) sums(row, column) += scaled * terms[column];
      }
    }
    double least = HUGE_VAL;
    for (const int used : {straight, bent}) {
      const Eigen::VectorXd products = sums.row(bent).head(used);
      const Eigen::VectorXd slopes =
          Eigen::MatrixXd(sums.topLeftCorner(used, used)).ldlt().solve(products);
      const double width = std::sqrt(std::max(sums(bent, bent) - slopes.dot(products),
                                              kThinnest * (sums(bent, bent) + kThinnest)));
      const double lnWidth =
          std::log(width) + (straight + 1) / (2 * count) + 3 * (used - straight) / count;
      if (!(lnWidth < least)) continue;
      least = lnWidth;
      kernel.mean[i] = origin + slopes[0];
      std::copy_n(slopes.begin() + 1, i, kernel.root[i].begin());
      std::copy(slopes.begin() + straight, slopes.end(), kernel.bends[i].begin());
      kernel.root[i][i] = width;
    }
    fitted.lnVolume += least;
    for (std::size_t k = 0; k < points.size(); ++k) whiten(kernel, points[k].at, whitened[k], i);
  }
  return fitted;
}

} // namespace

Coordinates Axes::of(const Parameters& all) const {
  Coordinates coordinates{};
  for (int i = 0; i < size; ++i) coordinates[i] = all[parameters[i]];
  return coordinates;
}

Kernel kernelOf(const Axes& axes, double weight, const Parameters& mean,
                const Covariance& covariance) {
  Kernel kernel{weight, axes.of(mean)};
  for (int i = 0; i < axes.size; ++i) kernel.root[i] = axes.of(covariance.col(axes.parameters[i]));
  factorise(kernel, axes.size);
  return kernel;
}

double squaredDistance(const Axes& axes, const Kernel& kernel, const Parameters& point) {
  Coordinates z{};
  double squared = 0;
  for (int i = 0; i < axes.size; ++i) squared += std::pow(whiten(kernel, axes.of(point), z, i), 2);
  return squared;
}

void Conditional::set(const Proposal& proposal, const Parameters& given) {
  const Coordinates at = proposal.axes.of(given);
  proposal_ = &proposal;
  slices_.clear();
  total_ = 0;
  for (const Kernel& kernel : proposal.kernels) {
    Slice& slice = slices_.emplace_back();
    slice.share = kernel.weight * densityOf(kernel, at, slice.z, 0, proposal.axes.given);
    total_ += slice.share;
  }
}

void Conditional::draw(Parameters& point, double choice, const Coordinates& shares) const {
  const auto& [parameters, first, last] = proposal_->axes;
  std::size_t k = 0;
  for (double left = choice * total_; k + 1 < slices_.size() && left > slices_[k].share; ++k)
    left -= slices_[k].share;
  const Kernel& kernel = proposal_->kernels[k];
  Coordinates z = slices_[k].z;
  for (int i = first; i < last; ++i) {
    const double centre = centreOf(kernel, z, i);
    z[i] = kScale * std::log(shares[i] / (1 - shares[i]));
    point[parameters[i]] = centre + kernel.root[i][i] * z[i];
  }
}

double Conditional::density(const Parameters& point) const {
  const auto& [parameters, first, last] = proposal_->axes;
  const Coordinates at = proposal_->axes.of(point);
  double sum = 0;
  for (std::size_t k = 0; k < slices_.size(); ++k) {
    Coordinates z = slices_[k].z;
    sum += slices_[k].share / total_ * densityOf(proposal_->kernels[k], at, z, first, last);
  }
  return sum;
}

void fitKernels(std::span<WeightedPoint> points, Proposal& proposal) {
  // Halving gains 0.51 in ln(volume) for a Gaussian, and ln 2 for an even spread.
  constexpr double kWorthwhile = 0.73;
  constexpr double kWholeShare = 0.2;
  const int size = proposal.axes.size;
  const double fewest = 4 + 5 * size;
  const Fitted fitted = kernelThrough(points, size);
  const Kernel& whole = fitted.kernel;
  const auto cut = [&](int axis) -> std::size_t {
    double mean = 0;
    for (const auto& [at, weight] : points) mean += at[axis] * weight / whole.weight;
    const auto isBelow = [&](const WeightedPoint& point) { return point.at[axis] < mean; };
    return std::partition(points.begin(), points.end(), isBelow) - points.begin();
  };
  double best = kWorthwhile;
  int bestAxis = -1;
  for (int axis = 0; axis < size; ++axis) {
    const std::size_t middle = cut(axis);
    double gain = 0;
    for (const auto half : {points.first(middle), points.subspan(middle)}) {
      if (effectiveCount(half) < fewest) {
        gain = -HUGE_VAL;
        break;
      }
      const Fitted part = kernelThrough(half, size);
      gain += part.kernel.weight / whole.weight * (fitted.lnVolume - part.lnVolume);
    }
    if (gain > best) bestAxis = axis;
    best = std::max(best, gain);
  }
  if (bestAxis < 0) return proposal.kernels.push_back(whole);
  // The whole keeps a share, since it reaches farther along a ridge than its parts.
  proposal.kernels.push_back(whole);
  proposal.kernels.back().weight *= kWholeShare;
  const std::size_t middle = cut(bestAxis);
  fitKernels(points.first(middle), proposal);
  fitKernels(points.subspan(middle), proposal);
}

} // namespace precess::posterior
