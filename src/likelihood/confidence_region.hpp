// The orbits that fit, around one or more minima, as each quantity's profiles and intervals.
#pragma once

#include "likelihood/profile.hpp"

namespace precess {

// Profiles go this far, in σ: far enough to draw.
inline constexpr double kProfileReach = 3;

// How an interval is to be stated. A limit is one whose 68% interval reaches an edge.
enum class Form : std::uint8_t { Value, Range, AtLeast, AtMost };

struct Span {
  double best = 0;
  std::vector<Interval> ci68, oneSided95, ci95;
  Form form = Form::Value;
};

struct Region {
  double chiSquare = 0;
  std::array<std::optional<Span>, kQuantityCount> spans;
};

class ConfidenceRegion {
public:
  // It holds the orbits that are joined to `best`. A radius or QPO among `quantities` is the first
  // row's.
  ConfidenceRegion(FitData data, std::vector<Quantity> quantities, const Minimum& best);

  // Adds the orbits around another minimum.
  void include(const Minimum& minimum);

  // Whether a point is of a branch that was traced, with its parameters and its radius all within
  // their intervals at a level.
  [[nodiscard]] bool holds(const Minimum& point, double level = kLevel95) const;

  [[nodiscard]] std::vector<Interval> intervals(Quantity quantity, double level) const;

  // Whether a profile has found a better fit than `best`, which is then only a shoulder of that
  // one.
  [[nodiscard]] bool holdsBetterFit() const;

  // Whether the ISCO holds any observation within the 95% region.
  [[nodiscard]] bool meetsIsco() const;

  // Whether the 68% region reaches a bound of a deformation.
  [[nodiscard]] bool meetsDeformationBound() const;

  [[nodiscard]] bool converged() const;

  // With several best fits, none can stand as the value.
  [[nodiscard]] Region spans(bool severalBest = false) const;

  [[nodiscard]] const FitData& data() const { return data_; }
  [[nodiscard]] const Minimum& best() const { return best_; }
  [[nodiscard]] const std::vector<ChiSquareProfile>& profiles(Quantity quantity) const {
    return profiles_[quantity];
  }

private:
  void addProfile(Quantity quantity, const Minimum& start);
  void addBranch(Quantity quantity, const ProfilePoint& start);
  template <class Test> bool anyPoint(const Test& test) const;
  void followBends(Quantity quantity, const ChiSquareProfile& guide);
  void cover(Quantity quantity, const ChiSquareProfile& guide);
  [[nodiscard]] bool covers(Quantity quantity, double value, double level) const;
  [[nodiscard]] Span spanOf(Quantity quantity, bool severalBest) const;

  FitData data_;
  std::vector<Quantity> quantities_;
  Minimum best_;
  std::vector<Minimum> included_;
  std::array<std::vector<ChiSquareProfile>, kQuantityCount> profiles_;
};

// Gives the best fit's values, with no intervals.
Region bareRegion(const FitData& data, const std::vector<Quantity>& quantities,
                  const Minimum& best);

} // namespace precess
