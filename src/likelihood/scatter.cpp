#include "likelihood/scatter.hpp"

#include "numeric/roots.hpp"

namespace precess {
namespace {

// Finds the scatter at which these model frequencies, as they stand, give a χ² of its degrees of
// freedom. It counts the broad components or else the QPOs.
double scatterFor(const FitData& data, const std::vector<ObservationFit>& fits, bool isBroad,
                  int dof) {
  constexpr double kMostScatter = 1e3; // takes the blame for anything
  const auto excess = [&](double share) {
    double chiSquare = 0;
    for (std::size_t i = 0; i < fits.size(); ++i) {
      for (const Quantity qpo : kQpos) {
        const auto& measured = data.observations[i][qpo];
        const double model = fits[i].model[qpo];
        if (!measured || measured->isBroad != isBroad) continue;
        const double error = measured->errorTowards(model);
        chiSquare +=
            std::pow(measured->value - model, 2) / (error * error + std::pow(share * model, 2));
      }
    }
    return std::log(chiSquare / dof);
  };
  return findRoot(excess, kNegligible * finestError(data), kMostScatter).value_or(0);
}

// Gives nothing if the data have no broad components.
std::optional<FitData> withoutBroad(FitData data) {
  bool hasAny = false;
  for (Observation& observation : data.observations) {
    for (auto& measured : observation) {
      if (!measured || !measured->isBroad) continue;
      measured.reset();
      hasAny = true;
    }
  }
  std::erase_if(data.observations, [](const Observation& row) { return qpoCount(row) == 0; });
  return hasAny ? std::optional(std::move(data)) : std::nullopt;
}

} // namespace

FitData qposAlone(FitData data) {
  for (const Quantity input : kSourceInputs) {
    const bool isOfModel = isDeformation(input) || (input == Spin && !data.forward().spins);
    if (!isOfModel || !data.isFixed(input)) data.given[input].reset();
  }
  if (data.endsWithHighest) data.observations.pop_back();
  data.endsWithHighest = false;
  return data;
}

ScatterFit::ScatterFit(FitData qpos, std::optional<double> share, double poor)
    : given(std::move(qpos)), widened(given), scatter(share.value_or(0)),
      qpoDof(degreesOfFreedom(given)), minima(findMinima(given)) {
  if (minima.empty()) return;
  if (auto sharp = withoutBroad(given)) {
    qpoDof = degreesOfFreedom(*sharp);
    if (!share) share = qpoDof > 0 ? ScatterFit(std::move(*sharp), std::nullopt, poor).scatter : 0;
  } else if (share ? *share == 0 : qpoDof <= 0 || chiSquareTail(leastOf(minima), qpoDof) >= poor) {
    return;
  }
  // Wider errors can uncover a better minimum than the one that was followed.
  constexpr int kMostSearches = 4;
  for (int search = 0; search < kMostSearches; ++search) {
    Minimum best = bestOf(minima);
    renew(best, share);
    minima = findMinima(widened);
    if (minima.empty() || leastOf(minima) > best.chiSquare - kSameChiSquare) return;
  }
  converged = false;
}

// The errors are held fixed within each fit, and then renewed from its frequencies.
void ScatterFit::renew(Minimum& best, std::optional<double> share) {
  constexpr int kMostRounds = 50;
  constexpr double kSettled = 1e-6; // the change in the parameters, and in the scatter as a share
  const int broadDof = degreesOfFreedom(given) - std::max(qpoDof, 0);
  converged = false;
  for (int round = 0; round < kMostRounds && !converged; ++round) {
    modelled_ = describeObservations(widened, best);
    const double before = scatter + broadScatter;
    const Parameters from = best.parameters;
    scatter = share ? *share : scatterFor(given, modelled_, false, qpoDof);
    if (broadDof > 0) broadScatter = scatterFor(given, modelled_, true, broadDof);
    widened = widen(given, scatter);
    descend(widened, best, kForBestFit);
    converged = round > 0 && std::abs(scatter + broadScatter - before) <= kSettled * before &&
                (best.parameters - from).norm() <= kSettled;
  }
}

FitData ScatterFit::widen(FitData data, double share, std::optional<double> broadShare) const {
  for (std::size_t i = 0; i < data.observations.size(); ++i) {
    for (const Quantity qpo : kQpos) {
      auto& measured = data.observations[i][qpo];
      if (!measured) continue;
      const double added = (measured->isBroad ? broadShare.value_or(broadScatter) : share) *
                           (i < modelled_.size() ? modelled_[i].model[qpo] : measured->value);
      measured->plus = std::hypot(measured->plus, added);
      measured->minus = std::hypot(measured->minus, added);
    }
  }
  return data;
}

Widened withScatter(const FitData& data, double share) {
  if (share == 0 && !withoutBroad(data)) return {data.observations};
  const ScatterFit fit(qposAlone(data), share);
  return {fit.widen(data, share).observations, fit.broadScatter};
}

} // namespace precess
