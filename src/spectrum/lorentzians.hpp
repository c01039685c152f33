// A spectrum as a constant, a power law and Lorentzians, and the fit of one to the other.
#pragma once

#include "numeric/minimiser.hpp"
#include "spectrum/spectrum.hpp"

#include <optional>

namespace precess {

// K (Δ/2) / [(π/2 + atan(2ν₀/Δ)) ((ν − ν₀)² + (Δ/2)²)], whose integral from 0 upwards is K.
struct Lorentzian {
  double centre, width, power; // ν₀, the FWHM Δ, and K

  // Q > 2, by convention.
  [[nodiscard]] bool isPeak() const { return centre > 2 * width; }
  // The characteristic frequency, at which frequency × power peaks (Belloni et al. 2002).
  [[nodiscard]] double nuMax() const { return std::hypot(centre, width / 2); }
  [[nodiscard]] double meanOver(const Bin& bin) const;
};

// power × (ν/pivot)^−index, as in the red noise of active galaxies.
struct PowerLaw {
  double power, index, pivot;

  [[nodiscard]] double at(double frequency) const {
    return power * std::pow(frequency / pivot, -index);
  }
};

// Its parameters are the level, the power law's power and index, then each part's centre, ln width
// and power.
struct Mixture {
  double level = 0;
  std::optional<PowerLaw> powerLaw;
  std::vector<Lorentzian> parts;
  double cost = 0; // −2 ln L, less that of a perfect fit; or χ²
  bool converged = true;
};

inline constexpr int kLawPower = 1;
inline constexpr int kLawIndex = 2;
inline constexpr int kCentre = 0;
inline constexpr int kWidth = 1;
inline constexpr int kPower = 2;

inline int indexOf(std::size_t part, int parameter) {
  return 3 * static_cast<int>(part + 1) + parameter;
}

inline int parametersIn(const Mixture& mixture) {
  return indexOf(mixture.parts.size(), 0) - (mixture.powerLaw ? 0 : 2);
}

// Its power in each bin.
Eigen::VectorXd modelOf(const Spectrum& spectrum, const Mixture& mixture);

// The cost about a mixture as a least-squares problem, each bin weighted by its error.
struct Linearised : Quadratic<Eigen::Dynamic> {
  Eigen::VectorXd binWeights, residuals;
  Eigen::MatrixXd slopes; // of the model, a column to a parameter; zero for one that is held

  [[nodiscard]] Eigen::MatrixXd covariance() const {
    constexpr double kRidge = 1e-10; // keeps two parts that coincide from dividing by zero
    return Quadratic::covariance(kRidge);
  }
};

class MixtureFit {
public:
  // With `keepsKinds` no part moves in frequency, and noise cannot narrow into a peak.
  explicit MixtureFit(const Spectrum& spectrum, bool keepsKinds = false)
      : spectrum_(spectrum), keepsKinds_(keepsKinds) {}

  [[nodiscard]] const Spectrum& spectrum() const { return spectrum_; }

  // The width of the bin at a frequency. No part is narrower.
  [[nodiscard]] double resolutionAt(double frequency) const;

  [[nodiscard]] double costOf(const Mixture& mixture) const;

  // Parameters that press on a bound are held, like `held`.
  [[nodiscard]] Linearised linearise(const Mixture& mixture, std::optional<int> held = {}) const;

  // Moves the parameters by a step, within their bounds.
  [[nodiscard]] Mixture moved(Mixture mixture, const Eigen::VectorXd& step) const;

  // Down to the nearest minimum, until a step would gain less than `tolerance`.
  [[nodiscard]] Mixture descend(Mixture mixture, double tolerance,
                                std::optional<int> held = {}) const;

private:
  // Only a spectrum whose noise was subtracted can go below zero.
  [[nodiscard]] double leastLevel() const { return spectrum_.front().averaged > 0 ? 0 : -HUGE_VAL; }
  [[nodiscard]] std::pair<Lorentzian, Lorentzian> boundsOf(const Lorentzian& part) const;

  const Spectrum& spectrum_;
  bool keepsKinds_;
};

double dot(const double* a, const double* b, Eigen::Index count);

} // namespace precess
