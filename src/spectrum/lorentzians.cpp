#include "spectrum/lorentzians.hpp"

#include "numeric/simd.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <numbers>

namespace precess {
namespace {

// A Lorentzian of unit power, with what does not depend on the bin worked out.
struct Shape {
  double centre, half, angle;

  explicit Shape(const Lorentzian& part)
      : centre(part.centre), half(part.width / 2),
        angle(std::numbers::pi / 2 + std::atan(centre / half)) {}

  // The difference of two arctangents, as one. Most bins are narrow enough for its series.
  [[nodiscard]] double meanOver(const Bin& bin) const {
    const double across = bin.width() * half;
    const double along = half * half + (bin.high - centre) * (bin.low - centre);
    if (along < 10 * across) return std::atan2(across, along) / (angle * bin.width());
    const double perAlong = 1 / along;
    const double squared = across * across * perAlong * perAlong;
    return half * perAlong / angle * (1 - squared * (1.0 / 3 - squared * (0.2 - squared / 7)));
  }
};

Eigen::VectorXd modelOf(const Spectrum& spectrum, const Mixture& mixture) {
  Eigen::VectorXd model =
      Eigen::VectorXd::Constant(static_cast<Eigen::Index>(spectrum.size()), mixture.level);
  for (const Lorentzian& part : mixture.parts) {
    const Shape shape(part);
    for (int i = 0; i < model.size(); ++i) model[i] += part.power * shape.meanOver(spectrum[i]);
  }
  return model;
}

// Scaled to a unit diagonal, since the parameters differ in size by many decades.
class Solver {
public:
  Solver(const Eigen::MatrixXd& curvature, double damping) : scales_(curvature.rows()) {
    for (int k = 0; k < scales_.size(); ++k)
      scales_[k] = curvature(k, k) > 0 ? 1 / std::sqrt(curvature(k, k)) : 0;
    Eigen::MatrixXd scaled = scales_.asDiagonal() * curvature * scales_.asDiagonal();
    scaled.diagonal().setConstant(1 + damping);
    factors_.compute(scaled);
  }

  [[nodiscard]] Eigen::VectorXd solve(const Eigen::VectorXd& target) const {
    Eigen::VectorXd scaled = scales_.cwiseProduct(target);
    scaled = factors_.solve(scaled);
    return scales_.cwiseProduct(scaled);
  }

private:
  Eigen::VectorXd scales_;
  Eigen::LDLT<Eigen::MatrixXd> factors_;
};

} // namespace

// Spelt out, because compilers will not reorder a sum.
double dot(const double* a, const double* b, Eigen::Index count) {
  simd::Doubles even{};
  simd::Doubles odd{};
  Eigen::Index i = 0;
  for (; i + 4 <= count; i += 4) {
    even += simd::load(a + i) * simd::load(b + i);
    odd += simd::load(a + i + 2) * simd::load(b + i + 2);
  }
  double sum = (even[0] + even[1]) + (odd[0] + odd[1]);
  for (; i < count; ++i) sum += a[i] * b[i];
  return sum;
}

double Lorentzian::meanOver(const Bin& bin) const { return power * Shape(*this).meanOver(bin); }

Eigen::MatrixXd Linearised::covariance() const {
  const Solver solver(curvature, 1e-10);
  Eigen::MatrixXd inverse(curvature.rows(), curvature.cols());
  for (int k = 0; k < inverse.cols(); ++k)
    inverse.col(k) = solver.solve(Eigen::VectorXd::Unit(inverse.rows(), k));
  return inverse;
}

double MixtureFit::resolutionAt(double frequency) const {
  return std::partition_point(spectrum_.begin(), spectrum_.end() - 1,
                              [frequency](const Bin& bin) { return bin.high < frequency; })
      ->width();
}

// Averaged powers follow a gamma distribution (Whittle 1953). χ² with errors that come from the
// powers themselves would favour the low ones, and so is only for spectra that allow nothing else.
double MixtureFit::costOf(const Mixture& mixture) const {
  const Eigen::VectorXd model = modelOf(spectrum_, mixture);
  double cost = 0;
  for (int i = 0; i < model.size(); ++i) {
    const Bin& bin = spectrum_[i];
    const double excess = (bin.power - model[i]) / (bin.averaged > 0 ? model[i] : bin.error);
    cost += bin.averaged > 0 ? 2 * bin.averaged * (excess - std::log(1 + excess)) : excess * excess;
  }
  return std::isnan(cost) ? HUGE_VAL : cost;
}

// Noise that goes on rising below the first bin needs a part that is narrower than it.
std::pair<Lorentzian, Lorentzian> MixtureFit::boundsOf(const Lorentzian& part) const {
  const double share = part.centre < spectrum_.front().high ? 0.1 : 1;
  Lorentzian low{0, share * resolutionAt(part.centre), 0};
  Lorentzian high{spectrum_.back().high, 4 * spectrum_.back().high, HUGE_VAL};
  if (keepsKinds_) low.centre = high.centre = part.centre;
  if (keepsKinds_ && !part.isPeak())
    low.width = std::max(low.width, std::min(part.width, part.centre));
  return {low, high};
}

Linearised MixtureFit::linearise(const Mixture& mixture, std::optional<int> held) const {
  const auto bins = static_cast<int>(spectrum_.size());
  const int count = indexOf(mixture.parts.size(), 1);
  Linearised at{Eigen::VectorXd(bins), modelOf(spectrum_, mixture), Eigen::MatrixXd(bins, count),
                Eigen::MatrixXd(count, count), Eigen::VectorXd(count)};
  for (int i = 0; i < bins; ++i) {
    const Bin& bin = spectrum_[i];
    at.weights[i] = bin.averaged > 0 ? std::sqrt(bin.averaged) / at.residuals[i] : 1 / bin.error;
    at.residuals[i] = (bin.power - at.residuals[i]) * at.weights[i];
    at.slopes(i, 0) = at.weights[i];
  }
  const auto settle = [&](int k, double value, double low, double high) {
    at.gradient[k] = dot(&at.slopes(0, k), at.residuals.data(), bins);
    if (k != held && (at.gradient[k] < 0 ? value > low : value < high)) return;
    at.slopes.col(k).setZero();
    at.gradient[k] = 0;
  };
  settle(0, mixture.level, spectrum_.front().averaged > 0 ? 0 : -HUGE_VAL, HUGE_VAL);
  for (std::size_t j = 0; j < mixture.parts.size(); ++j) {
    const Lorentzian& part = mixture.parts[j];
    const Shape shape(part);
    const auto density = [&](double offset) {
      return shape.half / (shape.half * shape.half + offset * offset);
    };
    const double atZero = density(part.centre);
    for (int i = 0; i < bins; ++i) {
      const Bin& bin = spectrum_[i];
      const double below = bin.low - part.centre;
      const double above = bin.high - part.centre;
      const double mean = shape.meanOver(bin);
      const double scale = at.weights[i] * part.power / shape.angle;
      const double perWidth = 1 / bin.width();
      at.slopes(i, indexOf(j, kCentre)) =
          scale * ((density(below) - density(above)) * perWidth - mean * atZero);
      at.slopes(i, indexOf(j, kWidth)) =
          scale * ((below * density(below) - above * density(above)) * perWidth +
                   mean * part.centre * atZero);
      at.slopes(i, indexOf(j, kPower)) = at.weights[i] * mean;
    }
    const auto [low, high] = boundsOf(part);
    settle(indexOf(j, kCentre), part.centre, low.centre, high.centre);
    settle(indexOf(j, kWidth), part.width, low.width * (1 + 1e-9), high.width);
    settle(indexOf(j, kPower), part.power, low.power, high.power);
  }
  for (int a = 0; a < count; ++a) {
    for (int b = 0; b <= a; ++b)
      at.curvature(a, b) = at.curvature(b, a) = dot(&at.slopes(0, a), &at.slopes(0, b), bins);
  }
  return at;
}

Mixture MixtureFit::moved(Mixture mixture, const Eigen::VectorXd& step) const {
  mixture.level = std::max(mixture.level + step[0], spectrum_.front().averaged > 0 ? 0 : -HUGE_VAL);
  for (std::size_t j = 0; j < mixture.parts.size(); ++j) {
    Lorentzian& part = mixture.parts[j];
    // A step holds for about a width, and a weak part's may be far longer.
    part.centre = std::clamp(
        part.centre + std::clamp(step[indexOf(j, kCentre)], -2 * part.width, 2 * part.width), 0.0,
        spectrum_.back().high);
    const auto [low, high] = boundsOf(part);
    part.width = std::clamp(part.width * std::exp(std::clamp(step[indexOf(j, kWidth)], -1.0, 1.0)),
                            low.width, high.width);
    part.power = std::max(part.power + step[indexOf(j, kPower)], 0.0);
  }
  mixture.cost = costOf(mixture);
  return mixture;
}

Mixture MixtureFit::descend(Mixture mixture, double tolerance, std::optional<int> held) const {
  constexpr int kMostSteps = 60;
  constexpr double kGreatestDamping = 1e5;
  mixture.cost = costOf(mixture);
  double damping = 1e-3;
  for (int count = 0; count < kMostSteps && std::isfinite(mixture.cost); ++count) {
    const Linearised at = linearise(mixture, held);
    const double before = mixture.cost;
    while (mixture.cost == before && damping < kGreatestDamping) {
      Mixture trial = moved(mixture, Solver(at.curvature, damping).solve(at.gradient));
      damping = trial.cost < before ? std::max(damping / 5, 1e-8) : 8 * damping;
      if (trial.cost < before) mixture = std::move(trial);
    }
    // A heavily damped step gains little, however far there is to go.
    if (mixture.cost == before || (before - mixture.cost < tolerance && damping < 1e-2)) break;
  }
  return mixture;
}

} // namespace precess
