#include "spectrum/lorentzians.hpp"

#include "numeric/simd.hpp"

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

// Shallower is a constant, and steeper cannot be measured, since power leaks as ν⁻².
constexpr double kLeastIndex = 0.5;
constexpr double kMostIndex = 4;

// A mixture's fit with one parameter held, as the minimiser sees it.
struct HeldFit {
  const MixtureFit& fit;
  std::optional<int> held;

  [[nodiscard]] Linearised linearise(const Mixture& mixture) const {
    return fit.linearise(mixture, held);
  }
  [[nodiscard]] Mixture moved(const Mixture& mixture, const Eigen::VectorXd& step) const {
    return fit.moved(mixture, step);
  }
};

} // namespace

Eigen::VectorXd modelOf(const Spectrum& spectrum, const Mixture& mixture) {
  Eigen::VectorXd model =
      Eigen::VectorXd::Constant(static_cast<Eigen::Index>(spectrum.size()), mixture.level);
  for (int i = 0; mixture.powerLaw && i < model.size(); ++i)
    model[i] += mixture.powerLaw->at(spectrum[i].middle());
  for (const Lorentzian& part : mixture.parts) {
    const Shape shape(part);
    for (int i = 0; i < model.size(); ++i) model[i] += part.power * shape.meanOver(spectrum[i]);
  }
  return model;
}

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

double MixtureFit::resolutionAt(double frequency) const {
  // A bin beside a gap or a change of segment may be a sliver, so its neighbour has a say.
  const std::size_t i = binAt(spectrum_, frequency);
  return std::max(spectrum_[i].width(), spectrum_[std::max<std::size_t>(i, 1) - 1].width());
}

double MixtureFit::costOf(const Mixture& mixture) const {
  const Eigen::VectorXd model = modelOf(spectrum_, mixture);
  double cost = 0;
  for (int i = 0; i < model.size(); ++i) cost += spectrum_[i].costOf(model[i]);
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
  const int count = indexOf(mixture.parts.size(), 0);
  const Eigen::VectorXd zeros = Eigen::VectorXd::Zero(count);
  Linearised at{{zeros, Eigen::MatrixXd(count, count), zeros, zeros, zeros},
                Eigen::VectorXd(bins),
                modelOf(spectrum_, mixture),
                Eigen::MatrixXd::Zero(bins, count)};
  for (int i = 0; i < bins; ++i) {
    const Bin& bin = spectrum_[i];
    at.binWeights[i] = bin.averaged > 0 ? std::sqrt(bin.averaged) / at.residuals[i] : 1 / bin.error;
    at.residuals[i] = (bin.power - at.residuals[i]) * at.binWeights[i];
    at.slopes(i, 0) = at.binWeights[i];
  }
  // `down` and `up` are the room to its bounds, and `longest` how far one step can be trusted.
  const auto bound = [&](int k, double down, double up, double longest = HUGE_VAL) {
    constexpr double kRounding = 1e-9; // of a width that went through its logarithm
    const double gradient = -dot(&at.slopes(0, k), at.residuals.data(), bins);
    const double least = k > kLawIndex && k % 3 == kWidth ? kRounding : 0;
    if (k == held || !((gradient > 0 ? down : up) > least)) {
      at.slopes.col(k).setZero();
      return;
    }
    at.gradient[k] = gradient;
    at.low[k] = -std::clamp(down, 0.0, longest);
    at.high[k] = std::clamp(up, 0.0, longest);
  };
  bound(0, mixture.level - leastLevel(), HUGE_VAL);
  if (const auto& law = mixture.powerLaw) {
    for (int i = 0; i < bins; ++i) {
      const double logarithm = std::log(spectrum_[i].middle() / law->pivot);
      at.slopes(i, kLawPower) = at.binWeights[i] * std::exp(-law->index * logarithm);
      at.slopes(i, kLawIndex) = -at.slopes(i, kLawPower) * law->power * logarithm;
    }
    bound(kLawPower, law->power, HUGE_VAL);
    bound(kLawIndex, law->index - kLeastIndex, kMostIndex - law->index, 0.5);
  }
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
      const double scale = at.binWeights[i] * part.power / shape.angle;
      const double perWidth = 1 / bin.width();
      at.slopes(i, indexOf(j, kCentre)) =
          scale * ((density(below) - density(above)) * perWidth - mean * atZero);
      at.slopes(i, indexOf(j, kWidth)) =
          scale * ((below * density(below) - above * density(above)) * perWidth +
                   mean * part.centre * atZero);
      at.slopes(i, indexOf(j, kPower)) = at.binWeights[i] * mean;
    }
    const auto [low, high] = boundsOf(part);
    bound(indexOf(j, kCentre), part.centre - low.centre, high.centre - part.centre, 2 * part.width);
    bound(indexOf(j, kWidth), std::log(part.width / low.width), std::log(high.width / part.width),
          1);
    bound(indexOf(j, kPower), part.power, HUGE_VAL);
  }
  for (int a = 0; a < count; ++a) {
    for (int b = 0; b <= a; ++b)
      at.curvature(a, b) = at.curvature(b, a) = dot(&at.slopes(0, a), &at.slopes(0, b), bins);
  }
  at.weights = at.curvature.diagonal(); // the parameters differ in size by many decades
  return at;
}

Mixture MixtureFit::moved(Mixture mixture, const Eigen::VectorXd& step) const {
  mixture.level = std::max(mixture.level + step[0], leastLevel());
  if (auto& law = mixture.powerLaw) {
    law->power = std::max(law->power + step[kLawPower], 0.0);
    law->index = stepWithin(law->index, step[kLawIndex], kLeastIndex, kMostIndex);
  }
  for (std::size_t j = 0; j < mixture.parts.size(); ++j) {
    Lorentzian& part = mixture.parts[j];
    part.centre = stepWithin(part.centre, step[indexOf(j, kCentre)], 0, spectrum_.back().high);
    const auto [low, high] = boundsOf(part);
    part.width = std::clamp(part.width * std::exp(step[indexOf(j, kWidth)]), low.width, high.width);
    part.power = std::max(part.power + step[indexOf(j, kPower)], 0.0);
  }
  mixture.cost = costOf(mixture);
  return mixture;
}

Mixture MixtureFit::descend(Mixture mixture, double tolerance, std::optional<int> held) const {
  constexpr int kMostSteps = 100;
  mixture.cost = costOf(mixture);
  const bool converged = std::isfinite(mixture.cost) &&
                         minimise(HeldFit{*this, held}, mixture, {tolerance, kMostSteps});
  mixture.converged = converged;
  return mixture;
}

} // namespace precess
