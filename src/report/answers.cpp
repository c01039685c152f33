#include "report/answers.hpp"

#include "likelihood/outline.hpp"

namespace precess {
namespace {

struct Patch {
  Survey survey;
  std::vector<std::size_t> solutions;
};

bool reachesZeroSpin(const Survey& survey, double level) {
  const std::vector<Piece> pieces = survey.pieces(Spin, level);
  return std::any_of(pieces.begin(), pieces.end(), [](const Piece& piece) {
    return piece.low.value <= 0 && piece.high.value >= 0;
  });
}

// Along a level valley, which minimum is least is a matter of rounding. A solution goes first then.
struct Candidate {
  const Minimum* minimum;
  std::optional<std::size_t> solution;

  [[nodiscard]] double score() const { return scoreOf(*minimum) - (solution ? 1e-3 : 0); }
};

std::vector<Candidate> candidatesOf(const Inquiry& inquiry) {
  std::vector<Candidate> candidates;
  const auto add = [&](Candidate candidate) {
    if (candidate.minimum->profile.breaksExact) return;
    const auto worse = [&](const Candidate& other) {
      return other.score() > candidate.score() + 1e-6;
    };
    candidates.insert(std::find_if(candidates.begin(), candidates.end(), worse), candidate);
  };
  for (std::size_t i = 0; i < inquiry.solutions.size(); ++i) add({&inquiry.solutions[i], i});
  for (const Minimum& minimum : inquiry.minima) add({&minimum, std::nullopt});
  return candidates;
}

Answer answerOf(const Patch& patch, const Inquiry& inquiry) {
  const Survey& survey = patch.survey;
  Answer answer;
  answer.solutions = patch.solutions;
  answer.region = survey.region(patch.solutions.size() > 1);
  answer.chiSquare = answer.region.chiSquare;
  const std::vector<Piece>& spins = answer.region.spans[Spin]->ci95;
  const bool eitherWay = spins.front().low.value < 0 && spins.back().high.value > 0;
  answer.sign = eitherWay ? 0 : survey.best().sign;
  answer.drawsSuffice = patch.solutions.size() == 1 && spins.size() == 1 &&
                        answer.region.spans[Mass]->ci95.size() == 1 &&
                        degreesOfFreedom(inquiry.data) >= 0 &&
                        answer.sign * inquiry.solutions[patch.solutions[0]].sign >= 0;
  // Neither loses draws at that edge: refits rest on it, and a radius's spin passes through zero.
  if ((inquiry.refits || inquiry.data.seeksRadius) && survey.meetsIsco())
    answer.drawsSuffice = false;
  if (inquiry.shapes == Shapes::None) return answer;
  const auto varies = [&](Quantity quantity) {
    const auto& span = answer.region.spans[quantity];
    return span && span->ci95.front().low.value < span->ci95.back().high.value;
  };
  for (const Quantity quantity : {Mass, Spin, Radius}) {
    if (varies(quantity)) answer.curves.push_back({quantity, likelihoodCurve(survey, quantity)});
  }
  for (const PlaneAxes axes : kPlanes) {
    if (inquiry.shapes != Shapes::Outlines || !varies(axes.x) || !varies(axes.y)) continue;
    JointDensity& plane = answer.planes.emplace_back(JointDensity{axes, {}});
    for (const double share : kContourShares)
      plane.contours.push_back({share, outline(survey, axes.x, axes.y, share)});
  }
  return answer;
}

// Gathers candidates, best first, into patches and into each direction's survey.
class Gathering {
public:
  explicit Gathering(const Inquiry& inquiry) : inquiry_(inquiry) {}

  void add(const Candidate& candidate) {
    const Minimum& minimum = *candidate.minimum;
    std::optional<Survey>& own = directions[minimum.sign > 0 ? 0 : 1];
    const bool isFirst = !own;
    if (isFirst) own.emplace(oneWay(inquiry_.data, minimum.sign), inquiry_.quantities, minimum);
    own->include(minimum);
    const double rise = minimum.profile.chiSquare - own->best().profile.chiSquare;
    if (!candidate.solution && rise > kLevel95 * kLevel95) return;

    Patch* patch = find([&](const Survey& survey) { return survey.holds(minimum); });
    if (patch == nullptr) {
      // The one-way survey serves, unless it ends at a = 0.
      Survey survey = isFirst && !reachesZeroSpin(*own, kSurveyReach)
                          ? *own
                          : Survey(inquiry_.data, inquiry_.quantities, minimum);
      if (survey.spills())
        patch = find([&](const Survey& better) { return survey.holds(better.best()); });
      if (patch == nullptr) patch = &patches.emplace_back(Patch{std::move(survey), {}});
    }
    patch->survey.include(minimum);
    if (candidate.solution) {
      auto& solutions = patch->solutions;
      solutions.insert(std::upper_bound(solutions.begin(), solutions.end(), *candidate.solution),
                       *candidate.solution);
    }
  }

  std::array<std::optional<Survey>, 2> directions;
  std::vector<Patch> patches;

private:
  template <class Test> Patch* find(const Test& test) {
    const auto found = std::find_if(patches.begin(), patches.end(),
                                    [&](const Patch& patch) { return test(patch.survey); });
    return found == patches.end() ? nullptr : &*found;
  }

  const Inquiry& inquiry_;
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

Assessment assess(const Inquiry& inquiry) {
  Assessment assessment;
  Gathering gathering(inquiry);
  for (const Candidate& candidate : candidatesOf(inquiry)) {
    const Minimum& minimum = *candidate.minimum;
    std::optional<Region>& region = assessment.regions[minimum.sign > 0 ? 0 : 1];
    if (!region) region = bareRegion(inquiry.data, inquiry.quantities, minimum);
    if (minimum.profile.chiSquare <= inquiry.ceiling) gathering.add(candidate);
  }
  for (std::size_t k = 0; k < kSigns.size(); ++k) {
    if (gathering.directions[k]) assessment.regions[k] = gathering.directions[k]->region();
  }
  for (const Patch& patch : gathering.patches)
    assessment.answers.push_back(answerOf(patch, inquiry));
  return assessment;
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
  assessment.preferred = firstAsGood(solutions, scoreOf);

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
