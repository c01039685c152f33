#include "report/answers.hpp"

#include "likelihood/outline.hpp"

#include <functional>
#include <tuple>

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

// The heaviest known is near 2.35 M☉, and no supernova leaves one below about 1 M☉.
bool isOddForAStar(const Span& mass) {
  constexpr double kLightest = 1;
  constexpr double kHeaviest = 2.5;
  const auto [low, high] = hullOf(mass.ci68);
  if (mass.form == Form::Value) return mass.best < kLightest || mass.best > kHeaviest;
  return high.value < kLightest || low.value > kHeaviest;
}

Answer answerOf(const Mode& mode, const Likelihood& likelihood) {
  const ConfidenceRegion& region = mode.region;
  Answer answer;
  answer.solutions = mode.solutions;
  answer.region = region.spans(mode.solutions.size() > 1);
  answer.chiSquare = answer.region.chiSquare;
  const Minimum& best = region.best();
  answer.lacksHorizon = likelihood.data.forward().horizon({best.parameters, best.sign}) == 0;
  answer.hasOddMass = likelihood.data.forward().isStar && isOddForAStar(*answer.region.spans[Mass]);
  const std::vector<Interval>& spins = answer.region.spans[Spin]->ci95;
  const bool eitherWay = spins.front().low.value < 0 && spins.back().high.value > 0;
  answer.sign = eitherWay ? 0 : best.sign;
  answer.drawsSuffice = mode.solutions.size() == 1 && spins.size() == 1 &&
                        answer.region.spans[Mass]->ci95.size() == 1 &&
                        degreesOfFreedom(likelihood.data) >= 0 &&
                        answer.sign * likelihood.solutions[mode.solutions[0]].sign >= 0;
  if (likelihood.iscoBendsDraws && region.meetsIsco()) answer.drawsSuffice = false;
  if (likelihood.shapes == Shapes::None) return answer;
  const auto varies = [&](Quantity quantity) {
    const auto& span = answer.region.spans[quantity];
    return span && span->ci95.front().low.value < span->ci95.back().high.value;
  };
  std::vector<PlaneAxes> planes;
  for (const Quantity quantity :
       {Mass, Spin, Radius, Deformation, SecondDeformation, ThirdDeformation}) {
    if (!varies(quantity)) continue;
    for (const LikelihoodCurve& earlier : answer.curves)
      planes.push_back({earlier.quantity, quantity});
    answer.curves.push_back({quantity, likelihoodCurve(region, quantity)});
  }
  if (likelihood.shapes != Shapes::Outlines) return answer;
  for (const PlaneAxes axes : planes) {
    JointDensity& plane = answer.planes.emplace_back(JointDensity{axes, {}});
    for (const double share : kContourShares)
      plane.contours.push_back({share, outline(region, axes.x, axes.y, share)});
  }
  return answer;
}

// This gathers candidates, best first, into modes and into each direction's region.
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
      // It is part of an earlier mode if its profiles have run down to that one's best fit.
      const bool hasFallen = region.holdsBetterFit();
      mode = find([&](const ConfidenceRegion& earlier) {
        return (hasFallen || minimum.chiSquare < earlier.best().chiSquare + kSameChiSquare) &&
               region.holds(earlier.best());
      });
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

// Of answers that fit alike, the test is about the one nearest to Kerr. If Kerr fits, it is about
// the one that holds Kerr's own orbit.
void leadWithKerr(Assessment& assessment, const FitData& data) {
  const KerrTest& test = *assessment.kerrTest;
  const std::vector<Answer>& answers = assessment.answers;
  const bool fits = test.verdict == Verdict::Agrees;
  const double ceiling = answers[assessment.leading].chiSquare + (fits ? kDecisiveLead : 1);
  const auto offKerr = [&](const Answer& answer) {
    double size = 0;
    for (const Parameter& one : data.forward().parameters) {
      if (one.vanishesInKerr) size = std::hypot(size, answer.region.spans[one.quantity]->best);
    }
    return std::tuple(!(answer.chiSquare < ceiling), fits && answer.sign * test.sign < 0, size);
  };
  for (std::size_t i = 0; i < answers.size(); ++i) {
    if (offKerr(answers[i]) < offKerr(answers[assessment.leading])) assessment.leading = i;
  }
}

std::vector<Quantity> weakDeformationsOf(const Answer& answer, const FitData& data) {
  // A deformation of this size changes the metric at the ISCO by as much as the mass does.
  constexpr double kWidestTelling = 30;
  std::vector<Quantity> weak;
  for (int k = kDeformation; k < data.forward().parameterCount(); ++k) {
    const auto [low, high] = hullOf(answer.region.spans[kParameterQuantities[k]]->ci68);
    if (!data.forward().parameters[k].vanishesInKerr || data.given[kParameterQuantities[k]])
      continue;
    if ((low.edge == Edge::Deformation && high.edge == Edge::Deformation &&
         (!data.conventions.rangesGiveLimits() || (low.stopped && high.stopped))) ||
        high.value - low.value > kWidestTelling)
      weak.push_back(kParameterQuantities[k]);
  }
  return weak;
}

bool isDegenerate(const FitData& data) {
  const auto end = data.observations.end() - (data.endsWithHighest ? 1 : 0);
  return data.forward().isStar && data.hasPair() &&
         std::none_of(data.observations.begin(), end,
                      [](const Observation& row) { return row[TypeC].has_value(); }) &&
         data.givenCount() < data.forward().parameterCount() - 1 && !data.hasRowOnIsco();
}

bool looksLikeStar(const FitData& data) {
  const auto isTooFast = [](const auto& qpo) { return qpo && qpo->value > kFastestOfAHole; };
  return !data.forward().isStar && std::any_of(data.observations.begin(), data.observations.end(),
                                               [&](const Observation& row) {
                                                 return isTooFast(row[Lower]) ||
                                                        isTooFast(row[Upper]);
                                               });
}

} // namespace

Assessment assess(const Likelihood& likelihood) {
  Assessment assessment;
  ModeFinder finder(likelihood);
  for (const Candidate& candidate : candidatesOf(likelihood)) {
    const Minimum& minimum = *candidate.minimum;
    std::optional<Region>& region = assessment.regions[minimum.sign > 0 ? 0 : 1];
    if (!region && !minimum.converged) assessment.converged = false;
    if (!region) region = bareRegion(likelihood.data, likelihood.quantities, minimum);
    if (minimum.chiSquare <= likelihood.ceiling) finder.add(candidate);
  }
  for (std::size_t k = 0; k < kSigns.size(); ++k) {
    if (finder.directions[k]) assessment.regions[k] = finder.directions[k]->spans();
  }
  for (const Mode& mode : finder.modes) {
    assessment.answers.push_back(answerOf(mode, likelihood));
    assessment.converged = assessment.converged && mode.region.converged();
  }
  return assessment;
}

const Answer* answerHolding(const Assessment& assessment, std::size_t solution) {
  for (const Answer& answer : assessment.answers) {
    if (std::binary_search(answer.solutions.begin(), answer.solutions.end(), solution))
      return &answer;
  }
  return nullptr;
}

Estimates estimatesOf(const Values& values, const Assessment& assessment, std::size_t solution) {
  const Answer* answer = answerHolding(assessment, solution);
  Estimates estimates;
  for (std::size_t q = 0; q < kQuantityCount; ++q) {
    const double value = values[q];
    const auto around = [&](std::vector<Interval> Span::*level) -> std::pair<double, double> {
      if (answer == nullptr || !answer->region.spans[q]) return {value, value};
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

void rank(Assessment& assessment, const FitData& data, const std::vector<Minimum>& solutions,
          double poor) {
  const Conventions& conventions = data.conventions;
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
    assessment.directionTension = std::sqrt(std::abs(lead));
    assessment.isOnlyDirection =
        verdictOf(assessment.directionTension) == Verdict::RuledOut &&
        std::all_of(answers.begin(), answers.end(),
                    [&](const Answer& answer) { return answer.sign * lead > 0; });
  }
  assessment.isDegenerate = isDegenerate(data);
  assessment.looksLikeStar = looksLikeStar(data);
  assessment.testsKerr = isTestOfKerr(data);
  // Where nothing fits, with or without a deformation, there is nothing to say of Kerr.
  if (allRuledOut) assessment.kerrTest.reset();
  if (!assessment.kerrTest) return;
  leadWithKerr(assessment, data);
  assessment.weakDeformations = weakDeformationsOf(answers[assessment.leading], data);
}

} // namespace precess
