// The inputs of the likelihood. One observation is a table of one row, and the highest type-C is
// one more row with a lone type-C: it pulls only when even the ISCO is too slow for it.
#pragma once

#include "model/problem.hpp"

#include <vector>

namespace precess {

using Observation = std::array<std::optional<Measurement>, kQpoCount>;

inline int qpoCount(const Observation& observation) {
  return static_cast<int>(std::count_if(observation.begin(), observation.end(),
                                        [](const auto& qpo) { return qpo.has_value(); }));
}

// This share of the smallest error that was given is too fine to count beside it.
inline constexpr double kNegligible = 1e-3;

struct FitData {
  std::vector<Observation> observations;
  Given given; // only those of kSourceInputs count. An exact parameter is held fixed
  Conventions conventions;
  double minMass = 0;
  bool endsWithHighest = false; // the last row is the highest type-C
  // A QPO with no error is held by this one, as a share of its value.
  double exactShare = 1e-6;

  [[nodiscard]] const ForwardModel& forward() const { return *conventions.forward; }
  [[nodiscard]] bool isFixed(Quantity input) const { return given[input] && given[input]->exact(); }
  [[nodiscard]] int givenCount() const;

  [[nodiscard]] bool isHighest(std::size_t row) const {
    return endsWithHighest && row + 1 == observations.size();
  }
  [[nodiscard]] bool hasRowOnIsco() const { return endsWithHighest && conventions.highestAtIsco; }

  // The highest type-C is no observation of an orbit, and so has no range of radii.
  [[nodiscard]] AllowedRange radiiOf(std::size_t row) const {
    return isHighest(row) ? AllowedRange{} : conventions.ranges[Radius];
  }

  // Whether any observation has two QPOs or more.
  [[nodiscard]] bool hasPair() const;

  void addHighest(const std::optional<Measurement>& highest);
};

// `quantities` picks among the problem's inputs.
FitData dataOf(const Problem& problem, Method method, const std::vector<Quantity>& quantities);

FitData oneWay(FitData data, double sign);

// Counts the QPOs beyond one in each observation and the source's inputs, less the parameters.
int degreesOfFreedom(const FitData& data);

// Whether those inputs can fix the parameters. Repeats of one pair count once.
bool hasEnoughConstraints(const FitData& data);

// The smallest error that was given, as a share of its value; 1 if there is none.
double finestError(const FitData& data);

} // namespace precess
