#include "posterior/sampler.hpp"

#include "posterior/adapt.hpp"

namespace precess::posterior {
namespace {

constexpr double kPilotDraws = 1024;
constexpr double kMostPerRound = 8192;
constexpr int kMostPilots = 20;

} // namespace

void Harvest::add(const Target& target, const Draws& draws) {
  constexpr double kEnough = 1e4; // effective samples, for the modes and the plots
  constexpr std::size_t kMostKept = 40'000;
  constexpr double kLeastLnWeight = -12; // a lighter draw could not change them
  const int stated = target.massColumns.back();
  // Beside a weight this much greater, all the earlier ones count for nothing.
  constexpr double kOverwhelming = 50;
  if (const double greatest = draws.greatestLnWeight();
      weight == 0 || greatest > lnUnit + kOverwhelming)
    *this = {greatest, drawn};
  kept.columns = stated;
  sketches.resize(target.columns.size());
  drawn += static_cast<double>(draws.size());
  for (const Weighted& one : columnOf(draws, 0, lnUnit)) {
    weight += one.weight;
    squaredWeights += one.weight * one.weight;
  }
  for (int column = stated; column < static_cast<int>(sketches.size()); ++column)
    sketches[column].add(columnOf(draws, column, lnUnit));
  if (!modes.empty()) return sketchStated(target, draws);
  for (std::size_t i = 0; i < draws.size(); ++i) {
    if (draws.lnWeight(i) - lnUnit > kLeastLnWeight)
      kept.numbers.insert(kept.numbers.end(), draws.row(i), draws.values(i) + stated);
  }
  if (effectiveCount() >= kEnough || kept.size() >= kMostKept) settle(target);
}

void Harvest::settle(const Target& target) {
  if (!modes.empty() || kept.size() == 0) return;
  modes = findModes(target, kept);
  sketchStated(target, kept);
}

void Harvest::sketchStated(const Target& target, const Draws& draws) {
  for (Mode& mode : modes) {
    for (std::size_t k = 0; k < mode.box.size(); ++k)
      mode.sketches[k].add(columnOf(draws, mode.first + static_cast<int>(k), lnUnit, &mode));
    const int spins = target.massColumns[std::max(mode.source, 0)] + 1;
    for (const auto& [spin, own] : columnOf(draws, spins, lnUnit, &mode)) {
      mode.progradeWeight += spin >= 0 ? own : 0;
      mode.squaredWeights += own * own;
    }
  }
  for (int column = 0; column < target.massColumns.back(); ++column)
    sketches[column].add(columnOf(draws, column, lnUnit));
}

Sampler Sampler::start(const Target& target, double wanted) {
  Sampler sampler;
  sampler.wanted = wanted;
  sampler.proposals = sampler.seeds = seedProposals(target);
  sampler.plan(target, kPilotDraws);
  return sampler;
}

void Sampler::plan(const Target& target, double draws) {
  constexpr double kMostNumbers = 4e6; // in one round, which bounds the memory of a long table
  const double room =
      std::max(kMostNumbers / static_cast<double>(target.columns.size()), kPilotDraws / 2);
  first += blocks;
  blocks = static_cast<std::uint32_t>(std::ceil(std::min({draws, kMostPerRound, room}) / kBlock));
}

// The pilots end once the weights are nearly even, or once they have stopped improving.
void Sampler::adapt(const Target& target, const Draws& draws) {
  constexpr double kHeaviest = 10; // in mean weights
  constexpr double kFair = 0.12;
  constexpr double kImprovement = 1.15;
  const auto count = static_cast<double>(draws.size());
  const double before = efficiency;
  const std::vector<Weighted> weights = columnOf(draws, 0, draws.greatestLnWeight());
  efficiency = effectiveCount(weights) / count;
  double mean = 0; // as a share of the greatest
  for (const Weighted& one : weights) mean += one.weight / count;
  proposals = refitProposals(target, seeds, draws);
  const bool isStuck = pilots > 0 && efficiency < kImprovement * before;
  isAdapting = ++pilots < kMostPilots && kHeaviest * mean < 1 &&
               !(isStuck && count >= kMostPerRound / 2 && std::min(efficiency, before) > kFair);
  // More draws allow more kernels.
  plan(target, !isAdapting ? kMostPerRound / 2 : isStuck ? 2 * count : count);
}

void Sampler::advance(const Target& target, const Draws& draws) {
  constexpr double kHeaviest = 30;      // in typical weights
  constexpr double kMostPerSample = 50; // draws, beyond which the run gives up
  constexpr double kFairTry = 4 * kMostPerRound;
  if (isAdapting) return adapt(target, draws);
  const bool isSettled = !harvest.modes.empty();
  harvest.add(target, draws);
  const double count = harvest.effectiveCount();
  // A huge weight shows a region that the pilots missed, so the run starts again from it.
  const double typical = harvest.weight / harvest.drawn / efficiency;
  if (!isSettled && pilots < kMostPilots &&
      std::exp(draws.greatestLnWeight() - harvest.lnUnit) > kHeaviest * typical) {
    harvest = {};
    efficiency = 0;
    return adapt(target, draws);
  }
  const bool isHopeless = harvest.drawn >= kFairTry && harvest.drawn > kMostPerSample * count;
  const bool hasEnded = count >= wanted || count == 0 || isHopeless;
  plan(target, hasEnded ? 0 : 1.02 * (wanted - count) * harvest.drawn / count + kBlock);
  if (hasEnded) harvest.settle(target);
}

} // namespace precess::posterior
