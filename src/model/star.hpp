// A neutron star, with relations that hold for nearly any equation of state. Ī is I/M³.
#pragma once

#include "model/kerr_particle.hpp"
#include "model/spacetime.hpp"

namespace precess {

using StarDual = Dual<3>;

// Ī follows from the quadrupole by the I–Q relation of Yagi & Yunes 2017, table 1.
inline StarDual inertiaOf(const StarDual& j, const StarDual& q) {
  const StarDual y = q > 0.0 && j != 0.0 ? StarDual(log(q / (j * j))) : StarDual(0);
  StarDual sum(4.434e-4);
  for (const double coefficient : {0.01926, 0.03028, 0.5471, 1.393}) sum = sum * y + coefficient;
  return exp(sum);
}

// The radius, in GM/c², of a star with this Ī: equation 20 of Breu & Rezzolla 2016, solved by
// Newton's method. It rises steadily over all the Ī that the bounds on q allow.
inline StarDual surfaceOf(const StarDual& inertia) {
  constexpr int kSteps = 6;
  double r = 2 * std::sqrt(inertia.value());
  double slope = 1;
  for (int step = 0; step < kSteps; ++step) {
    slope = 0.8134 + r * (2 * 0.2101 + r * (3 * 3.175e-3 - r * 4 * 2.717e-4));
    r -= (r * (0.8134 + r * (0.2101 + r * (3.175e-3 - r * 2.717e-4))) - inertia.value()) / slope;
  }
  return {r, inertia.derivatives() / slope};
}

// Gives a number that is known in units of the mass's `power`, as a prediction.
inline Prediction timesMass(const StarDual& number, const Source& source, int power) {
  Prediction found = predictionOf<3>(number * std::pow(source.mass, power));
  found.slopes[kLnMass] = power * found.value;
  return found;
}

inline Prediction physicalInertia(const StarDual& inertia, const Source& source) {
  constexpr double kUnit = 0.043356; // M☉ (GM☉/c²)², in 10⁴⁵ g cm²
  return timesMass(kUnit * inertia, source, 3);
}

// The metric is that outside the star, whose one deformation is the quadrupole. A star whose spin
// frequency is known has a known surface too, inside which there are no orbits.
class Star : public Spacetime {
public:
  Star(const MetricDefinition& outside, bool hasSurface)
      : Spacetime(outside), hasSurface_(hasSurface) {
    derived.insert(derived.begin(), {SpinFrequency});
    // Branches lie a fixed ratio apart in j and q, however small those are.
    parameters[kSpin].scale = 0.05;
    parameters[kDeformation].scale = 0.02;
    if (hasSurface)
      derived.insert(derived.end(), {{StarRadius, false, true}, {Inertia, false, true}});
    isStar = rangesGiveLimits = true;
    undeformed = nullptr;
  }

  // The metric holds only outside the radius at which a horizon would be.
  [[nodiscard]] double horizon(const Source& /*source*/) const override { return 2; }

  // The range of the quadrupole is our choice, and no law.
  [[nodiscard]] std::array<Bound, 2> range(int k, double spin) const override {
    std::array<Bound, 2> ends = Spacetime::range(k, spin);
    for (Bound& end : ends) end.isCap = true;
    return ends;
  }

  [[nodiscard]] Prediction innerEdge(const Source& source) const override {
    return hasSurface_ ? predictionOf(surfaceOf(inertiaAt(source))) : Prediction{};
  }

  // The spin frequency follows from j = IΩ/M².
  [[nodiscard]] Prediction derive(Quantity quantity, const Model& model,
                                  const Source& source) const override {
    if (quantity == Inertia) return physicalInertia(inertiaAt(source), source);
    if (quantity == StarRadius)
      return timesMass(gravitationalRadiusKm(1) * surfaceOf(inertiaAt(source)), source, 1);
    const StarDual rate = source.sign * parameterOf<3>(source, kSpin) / inertiaAt(source);
    return inHertz(rate, model, source);
  }

private:
  static StarDual inertiaAt(const Source& source) {
    return inertiaOf(parameterOf<3>(source, kSpin), parameterOf<3>(source, kDeformation));
  }

  bool hasSurface_;
};

// A star whose metric is taken to be Kerr's. Its spin frequency then constrains nothing, and only
// turns the angular momentum into a moment of inertia.
class KerrStar : public KerrParticle {
public:
  explicit KerrStar(double spinFrequency)
      : KerrParticle(declaration()), spinFrequency_(spinFrequency) {
    derived.push_back({Inertia, false, true});
    isStar = true;
  }

  // Ī = |a| β / Mν.
  [[nodiscard]] Prediction derive(Quantity /*quantity*/, const Model& model,
                                  const Source& source) const override {
    const StarDual inertia =
        parameterOf<3>(source, kSpin) * (source.sign * model.beta / (source.mass * spinFrequency_));
    Prediction found = physicalInertia(inertia, source);
    found.slopes[kLnMass] -= found.value;
    return found;
  }

private:
  double spinFrequency_;
};

} // namespace precess
