// The region around some minima, as each quantity's intervals.
#pragma once

#include "likelihood/trail.hpp"

namespace precess {

// In σ, so that χ² has risen by 1, 2.706 and 3.841: 68%, 95% on one side, and 95%.
inline constexpr double kLevel68 = 1;
inline constexpr double kLevelOneSided = kSigmasIn90Percent;
inline constexpr double kLevel95 = 1.959963984540054;

// Profiles go this far, in σ: far enough to draw.
inline constexpr double kSurveyReach = 3;

// How an interval is to be stated. A limit is one whose 68% interval reaches an edge.
enum class Form : std::uint8_t { Value, Range, AtLeast, AtMost };

struct Span {
  double best = 0;
  std::vector<Piece> ci68, oneSided95, ci95;
  Form form = Form::Value;
};

struct Region {
  double chiSquare = 0;
  std::array<std::optional<Span>, kQuantityCount> spans;
};

class Survey {
public:
  // Of the orbits that are joined to `best`. A radius or QPO among `quantities` is the first row's.
  Survey(FitData data, std::vector<Quantity> quantities, const Minimum& best);

  // Adds the orbits around another minimum.
  void include(const Minimum& minimum);

  // Whether a point's mass, spin and radius all lie in their intervals at a level.
  [[nodiscard]] bool holds(const Minimum& point, double level = kLevel95) const;

  [[nodiscard]] std::vector<Piece> pieces(Quantity quantity, double level) const;

  // Whether a trail has found a better fit than `best`, which is then only a shoulder of that one.
  [[nodiscard]] bool spills() const;

  // Whether the ISCO holds any observation within the 95% region.
  [[nodiscard]] bool meetsIsco() const;

  // With several best fits, none can stand as the value.
  [[nodiscard]] Region region(bool severalBest = false) const;

  [[nodiscard]] const FitData& data() const { return data_; }
  [[nodiscard]] const Minimum& best() const { return best_; }
  [[nodiscard]] const std::vector<Trail>& trails(Quantity quantity) const {
    return trails_[quantity];
  }

private:
  void addTrail(Quantity quantity, const Minimum& start);
  template <class Test> bool anyStep(const Test& test) const;
  void followBranches(Quantity quantity, const Trail& guide);
  [[nodiscard]] bool covers(Quantity quantity, double value, double level) const;
  [[nodiscard]] Span spanOf(Quantity quantity, bool severalBest) const;

  FitData data_;
  std::vector<Quantity> quantities_;
  Minimum best_;
  std::array<std::vector<Trail>, kQuantityCount> trails_;
};

// The best fit's values, with no intervals.
Region bareRegion(const FitData& data, const std::vector<Quantity>& quantities,
                  const Minimum& best);

} // namespace precess
