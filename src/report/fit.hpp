// A table of observations, from its inputs to everything that is said of them but its draws.
#pragma once

#include "report/curves.hpp"
#include "report/fit_assessment.hpp"
#include "report/summary.hpp"

namespace precess {

struct FitRequest {
  std::optional<double> scatter = {}; // without one, a poor fit gets what it needs
  bool plansDraws = false;
  Shapes shapes = Shapes::None;
};

struct FitSolution {
  double sign;
  FitQuality quality;
  bool isLinearised;
  std::optional<Estimates> profiled = {}; // in place of draws, for a model that has none
  std::optional<RadialCurves> radial = {};
};

struct Fitted {
  FitPlan plan;
  bool isSampled;
  Assessment assessment;
  std::vector<FitSolution> solutions;
  Findings findings;
  double scatter, broadScatter;
  bool isScatterRough; // so few observations measure it that the intervals may be too narrow
  bool hasKerrScatter;
};

// Whether the data fix the parameters, or the model's ranges make up for what a pair cannot fix.
bool canBeFitted(const FitData& data);

// Gives nothing if the data cannot be fitted.
std::optional<Fitted> fit(const FitData& data, const FitRequest& request = {});

} // namespace precess
