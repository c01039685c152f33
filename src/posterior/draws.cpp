#include "posterior/draws.hpp"

#include "numeric/sobol.hpp"
#include "posterior/integrand.hpp"

namespace precess::posterior {
namespace {

// A proposal with its priors, from which a few draws come so that no region is out of reach.
class Stage {
public:
  Stage(const Target& target, const Proposal& proposal, int source)
      : proposal_(proposal),
        priorShare_(proposal.kernels.empty() ? 1 : 0.03 / target.sourceCount()) {
    for (int k = 0; k < kDeformation + target.sharedCount(); ++k)
      priors_[k] = target.priorOf({kParameterQuantities[k], k < kDeformation ? source : -1});
  }

  // Gives the parameters that are held fixed their values.
  void fix(Parameters& point, int first, int last) const {
    for (int k = first; k < last; ++k) point[k] = coordinateOf(k, priors_[k].low);
  }

  void condition(const Parameters& given) { conditional_.set(proposal_, given); }

  struct Densities {
    double prior = 1, proposal = 1;
  };

  // The prior's density is zero outside the ranges.
  Densities draw(Parameters& point, SobolPoints& even) const {
    const auto& [parameters, first, last] = proposal_.axes;
    if (first == last) return {};
    Coordinates shares{};
    for (int i = first; i < last; ++i) shares[i] = even.next();
    if (const double choice = even.next(); choice < priorShare_) {
      for (int i = first; i < last; ++i) {
        point[parameters[i]] =
            coordinateOf(parameters[i], priors_[parameters[i]].quantile(shares[i]));
      }
    } else {
      conditional_.draw(point, (choice - priorShare_) / (1 - priorShare_), shares);
    }
    double prior = 1;
    for (int i = first; i < last; ++i) {
      const int k = parameters[i];
      const double value = k == kLnMass ? std::exp(point[k]) : point[k];
      if (!priors_[k].holds(value)) return {0};
      prior *= priors_[k].density(value) * (k == kLnMass ? value : 1);
    }
    return {prior, priorShare_ * prior +
                       (priorShare_ < 1 ? (1 - priorShare_) * conditional_.density(point) : 0)};
  }

private:
  static double coordinateOf(int k, double value) { return k == kLnMass ? std::log(value) : value; }

  const Proposal& proposal_;
  double priorShare_;
  std::array<Prior, kMostParameters> priors_;
  Conditional conditional_;
};

// Integrates one source out at given deformations, and fills in its columns.
class SourceDrawer {
public:
  SourceDrawer(const Target& target, const Proposal& proposal, int source)
      : target_(target), source_(source), stage_(target, proposal, source),
        integrand_(target, source), radii_(orbitCount(target.sources[source])) {}

  Integral draw(Parameters point, SobolPoints& even, RandomStream& random, double* values) {
    // The noise of all the sources multiplies, so each needs more tries when there are many.
    const int tries = (target_.sourceCount() + 3) / 4;
    stage_.fix(point, kLnMass, kDeformation);
    stage_.condition(point);
    Integral total{-HUGE_VAL, HUGE_VAL};
    for (int i = 0; i < tries; ++i) {
      const auto [prior, proposal] = stage_.draw(point, even);
      if (!(prior > 0) ||
          std::abs(point[kSpin]) > target_.sources[source_].forward().fastestSpin.value)
        continue;
      const Integral one = integrand_.at(point, random, radii_);
      const double term = one.lnLikelihood + std::log(prior / proposal / tries);
      if (!std::isfinite(term)) continue;
      const bool isFirst = total.lnLikelihood == -HUGE_VAL;
      total.lnLikelihood = isFirst ? term
                                   : std::max(term, total.lnLikelihood) +
                                         std::log1p(std::exp(-std::abs(term - total.lnLikelihood)));
      if (!isFirst && random.uniform() > std::exp(term - total.lnLikelihood)) continue;
      total.chiSquare = one.chiSquare;
      record(point, values);
    }
    return total;
  }

private:
  void record(const Parameters& point, double* values) const {
    const FitData& data = target_.sources[source_];
    const Source source{point, signOf(point[kSpin])};
    const int first = target_.massColumns[source_];
    values[first] = data.isFixed(Mass) ? data.given[Mass]->value : source.mass;
    values[first + 1] = point[kSpin];
    for (int column = first + 2; column < target_.massColumns[source_ + 1]; ++column) {
      const Quantity quantity = target_.columns[column].quantity;
      if (quantity != Radius)
        values[column] = data.forward().derive(quantity, data.conventions.model, source).value;
    }
    std::copy(radii_.begin(), radii_.end(), values + target_.radiusColumns[source_]);
  }

  const Target& target_;
  int source_;
  Stage stage_;
  Integrand integrand_;
  std::vector<double> radii_;
};

} // namespace

double Draws::greatestLnWeight() const {
  double greatest = -HUGE_VAL;
  for (std::size_t i = 0; i < size(); ++i) greatest = std::max(greatest, lnWeight(i));
  return greatest;
}

Draws drawBlocks(const Target& target, const Proposals& proposals, std::uint32_t first,
                 std::uint32_t count) {
  const std::size_t width = Draws::kLeading + target.columns.size();
  Draws draws{target.columns.size(), std::vector<double>(width * kBlock * count)};
  Stage shared(target, proposals.shared, 0);
  shared.condition(Parameters::Zero());
  std::vector<SourceDrawer> drawers;
  drawers.reserve(target.sources.size());
  for (int source = 0; source < target.sourceCount(); ++source)
    drawers.emplace_back(target, proposals.sources[source], source);
  std::vector<double> spins(drawers.size());
  SobolPoints even(target.sources[0].conventions.seed);
  double* row = draws.numbers.data();
  for (std::uint32_t block = first; block < first + count; ++block) {
    RandomStream random(target.sources[0].conventions.seed, block);
    for (std::uint32_t i = 0; i < kBlock; ++i, row += width) {
      even.moveTo(static_cast<std::uint64_t>(block) * kBlock + i);
      double* values = row + Draws::kLeading;
      Parameters point = Parameters::Zero();
      shared.fix(point, kDeformation, kDeformation + target.sharedCount());
      const auto [prior, proposal] = shared.draw(point, even);
      std::copy_n(&point[kDeformation], target.sharedCount(), values);
      row[0] = prior > 0 ? -std::log(proposal) : -HUGE_VAL;
      for (std::size_t source = 0; source < drawers.size() && row[0] > -HUGE_VAL; ++source) {
        const auto [lnLikelihood, chiSquare] = drawers[source].draw(point, even, random, values);
        row[0] += lnLikelihood;
        row[1] += chiSquare;
        spins[source] = values[target.massColumns[source] + 1];
      }
      if (row[0] > -HUGE_VAL) row[0] += target.lnSharedPrior(point, spins);
    }
  }
  return draws;
}

std::vector<std::size_t> resample(const Draws& draws, double lnStep, double& carry) {
  std::vector<std::size_t> picked;
  for (std::size_t i = 0; i < draws.size(); ++i) {
    carry += std::exp(draws.lnWeight(i) - lnStep);
    const double steps = std::floor(carry);
    picked.insert(picked.end(), static_cast<std::size_t>(steps), i);
    carry -= steps;
  }
  return picked;
}

} // namespace precess::posterior
