#include "likelihood/data.hpp"

namespace precess {
namespace {

bool sameFrequencies(const Observation& a, const Observation& b) {
  return std::equal(a.begin(), a.end(), b.begin(), [](const auto& x, const auto& y) {
    return x && y ? x->value == y->value : x.has_value() == y.has_value();
  });
}

} // namespace

void FitData::addHighest(const std::optional<Measurement>& highest) {
  if (!highest) return;
  observations.emplace_back()[TypeC] = highest;
  endsWithHighest = true;
}

int FitData::givenCount() const {
  return static_cast<int>(
      std::count_if(kSourceInputs.begin(), kSourceInputs.end(),
                    [this](Quantity input) { return given[input].has_value(); }));
}

bool FitData::hasPair() const {
  return std::any_of(observations.begin(), observations.end(),
                     [](const Observation& row) { return qpoCount(row) > 1; });
}

FitData dataOf(const Problem& problem, Method method, const std::vector<Quantity>& quantities) {
  Given given;
  for (const Quantity quantity : quantities) given[quantity] = problem.given[quantity];
  FitData data{{},
               given,
               problem.conventions,
               method == Method::Limits && !problem.given[Mass] ? problem.minMass : 0};
  const Observation observation{given[TypeC], given[Lower], given[Upper]};
  if (qpoCount(observation) > 0) data.observations.push_back(observation);
  data.addHighest(given[TypeCAtIsco]);
  constexpr double kFinestShare = 1e-9; // any finer, and rounding would swamp the real errors
  data.exactShare = std::clamp(kNegligible * finestError(data), kFinestShare, data.exactShare);
  return data;
}

FitData oneWay(FitData data, double sign) {
  data.conventions.prograde = sign > 0;
  data.conventions.retrograde = sign < 0;
  return data;
}

int degreesOfFreedom(const FitData& data) {
  int dof = data.givenCount() + (data.hasRowOnIsco() ? 1 : 0) - data.forward().parameterCount();
  for (const Observation& observation : data.observations) dof += qpoCount(observation) - 1;
  return dof;
}

bool hasEnoughConstraints(const FitData& data) {
  int constraints = data.givenCount() + (data.hasRowOnIsco() ? 1 : 0);
  const Observation* first = nullptr;
  for (const Observation& observation : data.observations) {
    if (qpoCount(observation) < 2 || (first != nullptr && sameFrequencies(*first, observation))) {
      continue;
    }
    if (first == nullptr) first = &observation;
    constraints += qpoCount(observation) - 1;
  }
  return constraints >= data.forward().parameterCount();
}

double finestError(const FitData& data) {
  double finest = 1;
  const auto consider = [&finest](const std::optional<Measurement>& measured) {
    if (!measured || measured->exact()) return;
    finest = std::min(finest, std::max(measured->plus, measured->minus) / measured->value);
  };
  consider(data.given[Mass]);
  consider(data.given[SpinFrequency]);
  for (const Observation& observation : data.observations)
    std::for_each(observation.begin(), observation.end(), consider);
  return finest;
}

} // namespace precess
