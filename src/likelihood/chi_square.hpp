// This folder asks how well a mass and a spin explain the measurements, and finds those that
// explain them best. The measure is χ²: each input's distance from the model, in its own errors,
// squared and summed.
//
// This header has χ² as a function of mass and spin alone. Each radius is eliminated within its own
// observation, so the cost is linear in their number.
#pragma once

#include "model/problem.hpp"

#include <Eigen/Core>

#include <vector>

namespace precess {

using Observation = std::array<std::optional<Measurement>, kQpoCount>;

inline int qpoCount(const Observation& observation) {
  return static_cast<int>(std::count_if(observation.begin(), observation.end(),
                                        [](const auto& qpo) { return qpo.has_value(); }));
}

// Every QPO has errors. An exact mass or spin is held fixed.
struct FitData {
  std::vector<Observation> observations;
  std::optional<Measurement> mass, spin;
  Conventions conventions;
};

// (ln M, a)
using Parameters = Eigen::Vector2d;

// Short of 1, where the slope of the ISCO is infinite.
inline constexpr double kFastestFitSpin = 0.99999;

// An observation's radius, as a height above the ISCO so that the bound is a constant.
struct Placement {
  double height = 0;
  std::array<double, 2> drift{}; // how the best height moves with the parameters
};

struct ObservationFit {
  double radius;
  bool atIsco;
  std::array<double, kQpoCount> model;
  std::array<double, kQpoCount> pulls; // (measured − model)/σ; zero where not measured
  double chiSquare;
};

// χ² with the radii at their best, and its Gauss–Newton terms JᵀJ and Jᵀr.
struct Profile {
  double chiSquare = 0;
  Eigen::Vector2d gradient = Eigen::Vector2d::Zero();
  Eigen::Matrix2d curvature = Eigen::Matrix2d::Zero();
};

// Rough radii, from which `profile` converges.
std::vector<Placement> placeRoughly(const FitData& data, double sign, const Parameters& parameters);

// Moves each placement to its best radius.
Profile profile(const FitData& data, double sign, const Parameters& parameters,
                std::vector<Placement>& placements);

std::vector<ObservationFit> describeObservations(const FitData& data, double sign,
                                                 const Parameters& parameters,
                                                 const std::vector<Placement>& placements);

inline double pullOf(const Measurement& measured, double model) {
  return (measured.value - model) / measured.errorTowards(model);
}

} // namespace precess
