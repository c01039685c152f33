#include "likelihood/survey.hpp"

namespace precess {
namespace {

constexpr std::array kLevels{kLevel68, kLevelOneSided, kLevel95};

// Ends are good to about this, in σ.
constexpr double kMargin = 0.05;

// Those that place an orbit. The others follow from them.
bool isPlacing(Quantity quantity) {
  return quantity == Mass || quantity == Spin || quantity == Radius;
}

// The steps of a trail at which `side` × a quantity peaks, within the 95% region.
std::vector<const Step*> peaksAlong(const Trail& trail, Quantity quantity, double side) {
  std::vector<const Step*> peaks;
  const Step* extreme = nullptr;
  bool rising = true;
  for (const Step& step : trail.steps()) {
    if (step.sigmas > kLevel95 + kMargin) continue;
    if (extreme == nullptr) extreme = &step;
    const double change =
        side * (step.values[quantity] - extreme->values[quantity]) * (rising ? 1 : -1);
    if (change >= 0) extreme = &step;
    if (change >= -1e-5 * std::abs(step.values[quantity]))
      continue; // less is the search's own noise
    if (rising) peaks.push_back(extreme);
    rising = !rising;
    extreme = &step;
  }
  if (rising && extreme != nullptr) peaks.push_back(extreme);
  return peaks;
}

// The ISCO falls as the spin rises.
Span iscoSpanOf(const Span& spin) {
  Span isco = spin;
  isco.best = iscoRadius(spin.best);
  for (std::vector<Piece>* pieces : {&isco.ci68, &isco.oneSided95, &isco.ci95}) {
    std::reverse(pieces->begin(), pieces->end());
    for (Piece& piece : *pieces) {
      std::swap(piece.low, piece.high);
      for (End* end : {&piece.low, &piece.high}) end->value = iscoRadius(end->value);
    }
  }
  if (spin.form == Form::AtLeast) isco.form = Form::AtMost;
  if (spin.form == Form::AtMost) isco.form = Form::AtLeast;
  return isco;
}

} // namespace

Survey::Survey(FitData data, std::vector<Quantity> quantities, const Minimum& best)
    : data_(std::move(data)), quantities_(std::move(quantities)), best_(best) {
  include(best);
}

void Survey::addTrail(Quantity quantity, const Minimum& start) {
  constexpr std::size_t kMostTrails = 12;
  if (trails_[quantity].size() == kMostTrails) return;
  const Route route{
      leashFor(data_, best_, quantity), {}, best_.profile.chiSquare, kLevels, kSurveyReach};
  trails_[quantity].emplace_back(data_, route, start);
}

// A trail keeps to one branch of a valley that doubles back in its quantity. Another quantity's
// trail runs through the bend, and shows where the other branch is.
void Survey::followBranches(Quantity quantity, const Trail& guide) {
  for (const double side : kSigns) {
    const auto peaks = peaksAlong(guide, quantity, side);
    if (peaks.size() < 2) continue;
    for (const Step* peak : peaks) addTrail(quantity, peak->point);
  }
  for (const Step& step : guide.steps()) {
    if (step.sigmas <= kLevel95 &&
        !covers(quantity, step.values[quantity], std::max(step.sigmas, kLevel68) + kMargin))
      addTrail(quantity, step.point);
  }
}

void Survey::include(const Minimum& minimum) {
  const double sigmas =
      std::sqrt(std::max(minimum.profile.chiSquare - best_.profile.chiSquare, 0.0));
  const auto level = std::lower_bound(kLevels.begin(), kLevels.end(), sigmas);
  if (level == kLevels.end() || holds(minimum, *level)) return;
  std::vector<std::pair<Quantity, Trail>> guides;
  for (const Quantity quantity : quantities_) {
    addTrail(quantity, minimum);
    if (isPlacing(quantity)) guides.emplace_back(quantity, trails_[quantity].back());
  }
  for (const Quantity quantity : quantities_) {
    for (const auto& [along, guide] : guides) {
      if (along != quantity) followBranches(quantity, guide);
    }
  }
}

std::vector<Piece> Survey::pieces(Quantity quantity, double level) const {
  std::vector<Piece> joined;
  for (const Trail& trail : trails_[quantity]) {
    for (Piece piece : trail.pieces(level)) {
      std::erase_if(joined, [&piece](const Piece& other) {
        // Two branches of a bend stop a hair apart.
        const double hair =
            1e-3 * (piece.high.value - piece.low.value + other.high.value - other.low.value);
        if (other.low.value > piece.high.value + hair || piece.low.value > other.high.value + hair)
          return false;
        if (other.low.value <= piece.low.value) piece.low = other.low;
        if (other.high.value >= piece.high.value) piece.high = other.high;
        return true;
      });
      joined.insert(
          std::find_if(joined.begin(), joined.end(),
                       [&](const Piece& other) { return other.low.value > piece.low.value; }),
          piece);
    }
  }
  return joined;
}

bool Survey::covers(Quantity quantity, double value, double level) const {
  const double rounding = 1e-6 * std::abs(value);
  const std::vector<Piece> all = pieces(quantity, level);
  return std::any_of(all.begin(), all.end(), [&](const Piece& piece) {
    return piece.low.value <= value + rounding && value - rounding <= piece.high.value;
  });
}

bool Survey::holds(const Minimum& point, double level) const {
  const Values values = valuesOf(data_, point, 0);
  return std::all_of(quantities_.begin(), quantities_.end(), [&](Quantity quantity) {
    return !isPlacing(quantity) || covers(quantity, values[quantity], level);
  });
}

template <class Test> bool Survey::anyStep(const Test& test) const {
  for (const std::vector<Trail>& trails : trails_) {
    for (const Trail& trail : trails) {
      if (std::any_of(trail.steps().begin(), trail.steps().end(), test)) return true;
    }
  }
  return false;
}

bool Survey::spills() const {
  return anyStep([this](const Step& step) {
    return step.point.profile.chiSquare < best_.profile.chiSquare - 0.01;
  });
}

bool Survey::meetsIsco() const {
  return anyStep([](const Step& step) {
    const std::vector<Placement>& all = step.point.placements;
    return step.sigmas <= kLevel95 + kMargin &&
           std::any_of(all.begin(), all.end(),
                       [](const Placement& placement) { return placement.atIsco; });
  });
}

Span Survey::spanOf(Quantity quantity, bool severalBest) const {
  Span span{valuesOf(data_, best_, 0)[quantity], pieces(quantity, kLevel68),
            pieces(quantity, kLevelOneSided), pieces(quantity, kLevel95)};
  // A width of a few dozen stand-in errors comes from those alone.
  const bool fixed =
      span.ci68.empty() ||
      span.ci95.back().high.value - span.ci95.front().low.value <=
          std::min(100 * data_.exactShare, 1e-3 * finestError(data_)) * std::abs(span.best);
  if (fixed) {
    const End end{span.best, Edge::Data, true};
    span.ci68 = span.oneSided95 = span.ci95 = {{end, end}};
    return span;
  }
  // Where the data leave a whole track, or push the best fit onto an edge, the edge cuts off every
  // quantity. The spin is still given as a range then, since it can turn on the way.
  const bool isTrack =
      degreesOfFreedom(data_) < 0 || std::abs(best_.parameters[1]) >= kFastestFitSpin;
  const auto reachesEdge = [&](const End& end) {
    if (quantity == Spin)
      return end.stopped && (end.edge == Edge::MaximalSpin || end.edge == Edge::ZeroSpin);
    return end.edge != Edge::Data && (end.stopped || isTrack);
  };
  const bool low = reachesEdge(span.ci68.front().low);
  const bool high = reachesEdge(span.ci68.back().high);
  if (low != high) {
    span.form = low ? Form::AtMost : Form::AtLeast;
  } else if (low || isTrack || severalBest || span.ci68.size() > 1) {
    span.form = Form::Range;
  }
  return span;
}

Region Survey::region(bool severalBest) const {
  Region region{best_.profile.chiSquare, {}};
  for (const Quantity quantity : quantities_)
    region.spans[quantity] = spanOf(quantity, severalBest);
  region.spans[Isco] = iscoSpanOf(*region.spans[Spin]);
  return region;
}

Region bareRegion(const FitData& data, const std::vector<Quantity>& quantities,
                  const Minimum& best) {
  const Values values = valuesOf(data, best, 0);
  Region region{best.profile.chiSquare, {}};
  for (const Quantity quantity : quantities)
    region.spans[quantity].emplace().best = values[quantity];
  return region;
}

} // namespace precess
