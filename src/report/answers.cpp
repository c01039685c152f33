#include "report/answers.hpp"

#include "likelihood/outline.hpp"

#include <functional>

namespace precess {
namespace {

struct Mode {
  ConfidenceRegion region;
  std::vector<std::size_t> solutions;
};

bool reachesZeroSpin(const ConfidenceRegion& region, double level) {
  const std::vector<Interval> intervals = region.intervals(Spin, level);
  return std::any_of(intervals.begin(), intervals.end(), [](const Interval& interval) {
    return interval.low.value <= 0 && interval.high.value >= 0;
  });
}

// Along a level valley, which minimum is least is a matter of rounding. A solution goes first then.
struct Candidate {
  const Minimum* minimum;
  std::optional<std::size_t> solution;

  [[nodiscard]] double score() const { return minimum->score() - (solution ? kSameChiSquare : 0); }
};

std::vector<Candidate> candidatesOf(const Likelihood& likelihood) {
  std::vector<Candidate> candidates;
  const auto add = [&](Candidate candidate) {
    if (candidate.minimum->missesExact) return;
    const auto worse = [&](const Candidate& other) {
      return other.score() > candidate.score() + kForErrors;
    };
    candidates.insert(std::find_if(candidates.begin(), candidates.end(), worse), candidate);
  };
  for (std::size_t i = 0; i < likelihood.solutions.size(); ++i) add({&likelihood.solutions[i], i});
  for (const Minimum& minimum : likelihood.minima) add({&minimum, std::nullopt});
  return candidates;
}

Answer answerOf(const Mode& mode, const Likelihood& likelihood) {
  const ConfidenceRegion& region = mode.region;
  Answer answer;
  answer.solutions = mode.solutions;
  answer.region = region.summary(mode.solutions.size() > 1);
  answer.chiSquare = answer.region.chiSquare;
  const std::vector<Interval>& spins = answer.region.spans[Spin]->ci95;
  const bool eitherWay = spins.front().low.value < 0 && spins.back().high.value > 0;
  answer.sign = eitherWay ? 0 : region.best().sign;
  answer.drawsSuffice = likelihood.data.forward().isKerrParticle() && mode.solutions.size() == 1 &&
                        spins.size() == 1 && answer.region.spans[Mass]->ci95.size() == 1 &&
                        degreesOfFreedom(likelihood.data) >= 0 &&
                        answer.sign * likelihood.solutions[mode.solutions[0]].sign >= 0;
  if (likelihood.iscoBendsDraws && region.meetsIsco()) answer.drawsSuffice = false;
  if (likelihood.shapes == Shapes::None) return answer;
  const auto varies = [&](Quantity quantity) {
    const auto& span = answer.region.spans[quantity];
    return span && span->ci95.front().low.value < span->ci95.back().high.value;
  };
  for (const Quantity quantity : {Mass, Spin, Radius, Deformation}) {
    if (varies(quantity)) answer.curves.push_back({quantity, likelihoodCurve(region, quantity)});
  }
  std::vector<PlaneAxes> planes(kPlanes.begin(), kPlanes.end());
  for (const Quantity other : {Mass, Spin, Radius}) planes.push_back({other, Deformation});
  for (const PlaneAxes axes : planes) {
    if (likelihood.shapes != Shapes::Outlines || !varies(axes.x) || !varies(axes.y)) continue;
    JointDensity& plane = answer.planes.emplace_back(JointDensity{axes, {}});
    for (const double share : kContourShares)
      plane.contours.push_back({share, outline(region, axes.x, axes.y, share)});
  }
  return answer;
}

// Gathers candidates, best first, into modes and into each direction's region.
class ModeFinder {
public:
  explicit ModeFinder(const Likelihood& likelihood) : likelihood_(likelihood) {}

  void add(const Candidate& candidate) {
    const Minimum& minimum = *candidate.minimum;
    std::optional<ConfidenceRegion>& own = directions[minimum.sign > 0 ? 0 : 1];
    const bool isFirst = !own;
    if (isFirst)
      own.emplace(oneWay(likelihood_.data, minimum.sign), likelihood_.quantities, minimum);
    own->include(minimum);
    const double rise = minimum.chiSquare - own->best().chiSquare;
    if (!candidate.solution && rise > kLevel95 * kLevel95) return;

    Mode* mode = find([&](const ConfidenceRegion& region) { return region.holds(minimum); });
    if (mode == nullptr) {
      // The one-way region serves, unless it ends at a = 0.
      ConfidenceRegion region =
          isFirst && !reachesZeroSpin(*own, kProfileReach)
              ? *own
              : ConfidenceRegion(likelihood_.data, likelihood_.quantities, minimum);
      if (region.holdsBetterFit())
        mode = find([&](const ConfidenceRegion& better) { return region.holds(better.best()); });
      if (mode == nullptr) mode = &modes.emplace_back(Mode{std::move(region), {}});
    }
    mode->region.include(minimum);
    if (candidate.solution) {
      auto& solutions = mode->solutions;
      solutions.insert(std::upper_bound(solutions.begin(), solutions.end(), *candidate.solution),
                       *candidate.solution);
    }
  }

  std::array<std::optional<ConfidenceRegion>, 2> directions;
  std::vector<Mode> modes;

private:
  template <class Test> Mode* find(const Test& test) {
    const auto found = std::find_if(modes.begin(), modes.end(),
                                    [&](const Mode& mode) { return test(mode.region); });
    return found == modes.end() ? nullptr : &*found;
  }

  const Likelihood& likelihood_;
};

// The first that is not decisively worse than the best.
template <class Items, class Score>
std::size_t firstAsGood(const Items& items, const Score& score) {
  double least = HUGE_VAL;
  for (const auto& item : items) least = std::min(least, score(item));
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (score(items[i]) < least + kDecisiveLead) return i;
  }
  return 0;
}

} // namespace

Assessment assess(const Likelihood& likelihood) {
  Assessment assessment;
  ModeFinder finder(likelihood);
  for (const Candidate& candidate : candidatesOf(likelihood)) {
    const Minimum& minimum = *candidate.minimum;
    std::optional<RegionSummary>& region = assessment.regions[minimum.sign > 0 ? 0 : 1];
    if (!region && !minimum.converged) assessment.converged = false;
    if (!region) region = bareRegion(likelihood.data, likelihood.quantities, minimum);
    if (minimum.chiSquare <= likelihood.ceiling) finder.add(candidate);
  }
  for (std::size_t k = 0; k < kSigns.size(); ++k) {
    if (finder.directions[k]) assessment.regions[k] = finder.directions[k]->summary();
  }
  for (const Mode& mode : finder.modes) {
    assessment.answers.push_back(answerOf(mode, likelihood));
    assessment.converged = assessment.converged && mode.region.converged();
  }
  return assessment;
}

std::optional<Check> testKerr(const FitData& data, const std::vector<Minimum>& minima,
                              double errorDof) {
  const ForwardModel& forward = data.forward();
  if (forward.spacetime == nullptr || forward.isStar() || data.given[Deformation] || minima.empty())
    return std::nullopt;
  FitData kerr = data;
  kerr.conventions.forward = {};
  const bool isOverspun = data.isFixed(Spin) && std::abs(data.given[Spin]->value) > 1;
  const double rise = isOverspun ? HUGE_VAL : leastOf(findMinima(kerr)) - leastOf(minima);
  return checkOf(Deformation, 0, bestOf(minima).parameters[kDeformation], false, rise, errorDof);
}

Estimates estimatesOf(const Values& values, const Assessment& assessment, std::size_t solution) {
  const auto answer =
      std::find_if(assessment.answers.begin(), assessment.answers.end(), [&](const Answer& one) {
        return std::binary_search(one.solutions.begin(), one.solutions.end(), solution);
      });
  Estimates estimates;
  for (std::size_t q = 0; q < kQuantityCount; ++q) {
    const double value = values[q];
    const auto around = [&](std::vector<Interval> Span::*level) -> std::pair<double, double> {
      if (answer == assessment.answers.end() || !answer->region.spans[q]) return {value, value};
      const std::vector<Interval>& pieces = *answer->region.spans[q].*level;
      const auto gap = [&](const Interval& p) {
        return std::max(p.low.value - value, value - p.high.value);
      };
      const auto& [low, high] =
          *std::min_element(pieces.begin(), pieces.end(),
                            [&](const Interval& a, const Interval& b) { return gap(a) < gap(b); });
      return {low.value, high.value};
    };
    const auto [p16, p84] = around(&Span::ci68);
    const auto [p5, p95] = around(&Span::oneSided95);
    const double centre = std::clamp(value, p16, p84);
    estimates[q] = {value, centre, (p84 - p16) / 2, p16, centre, p84, p5, p95};
  }
  return estimates;
}

void rank(Assessment& assessment, const Conventions& conventions,
          const std::vector<Minimum>& solutions, double poor) {
  const auto orderOf = [&](const Answer& answer) {
    return answer.solutions.empty() ? solutions.size() : answer.solutions.front();
  };
  auto& answers = assessment.answers;
  for (auto next = answers.begin(); next != answers.end(); ++next) {
    const auto first = std::min_element(next, answers.end(), [&](const Answer& a, const Answer& b) {
      return orderOf(a) < orderOf(b);
    });
    std::iter_swap(next, first);
  }
  assessment.leading = firstAsGood(answers, [](const Answer& answer) { return answer.chiSquare; });
  // Of answers that fit alike, the one nearest to Kerr is the one that a test of Kerr is about.
  const auto offKerr = [&](std::size_t i) {
    return std::abs(answers[i].region.spans[Deformation]->best);
  };
  for (std::size_t i = 0; assessment.kerrTest && i < answers.size(); ++i) {
    if (answers[i].chiSquare < answers[assessment.leading].chiSquare + 1 &&
        offKerr(i) < offKerr(assessment.leading))
      assessment.leading = i;
  }
  assessment.preferred = firstAsGood(solutions, std::mem_fn(&Minimum::score));

  const auto least = [&](std::size_t k) {
    return assessment.regions[k] ? assessment.regions[k]->chiSquare : HUGE_VAL;
  };
  const double lead = least(1) - least(0);
  const bool allRuledOut = std::all_of(answers.begin(), answers.end(),
                                       [](const Answer& answer) { return answer.ruledOut; });
  if (allRuledOut || std::min(least(0), least(1)) > poor) {
    assessment.favoured = Favoured::Neither;
  } else if (!conventions.prograde || !conventions.retrograde || std::abs(lead) < kDecisiveLead) {
    assessment.favoured = Favoured::Undecided;
  } else {
    assessment.favoured = lead > 0 ? Favoured::Prograde : Favoured::Retrograde;
  }
}

} // namespace precess
