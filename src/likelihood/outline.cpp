#include "likelihood/outline.hpp"

namespace precess {
namespace {

const Step& nearestStep(const Survey& survey, Quantity quantity, double value) {
  const std::vector<Trail>& trails = survey.trails(quantity);
  const Trail& lowest =
      *std::min_element(trails.begin(), trails.end(), [&](const Trail& a, const Trail& b) {
        return a.sigmasAt(value) < b.sigmasAt(value);
      });
  return *std::min_element(
      lowest.steps().begin(), lowest.steps().end(), [&](const Step& a, const Step& b) {
        return std::abs(a.values[quantity] - value) < std::abs(b.values[quantity] - value);
      });
}

// How far one quantity doubles back along the trails of another, as a share of its range.
double backtrack(const Survey& survey, Quantity quantity, Quantity along) {
  double most = 0;
  for (const Trail& trail : survey.trails(along)) {
    std::array<double, 2> travel{}; // down and up
    const std::vector<Step>& steps = trail.steps();
    for (std::size_t i = 1; i < steps.size(); ++i) {
      const double change = steps[i].values[quantity] - steps[i - 1].values[quantity];
      travel[change > 0 ? 1 : 0] += std::abs(change);
    }
    const std::vector<Piece> whole = survey.pieces(quantity, kSurveyReach);
    most = std::max(most, std::min(travel[0], travel[1]) /
                              (whole.back().high.value - whole.front().low.value));
  }
  return most;
}

// Cuts the region into slices of one quantity, and finds the other's interval in each.
Path ringAround(const Survey& survey, Quantity sliced, Quantity across, const Piece& piece,
                double level) {
  const FitData& data = survey.data();
  const int slices = data.observations.size() > 100 ? 12 : 40;
  Route route{leashFor(data, survey.best(), across),
              leashFor(data, survey.best(), sliced),
              survey.best().profile.chiSquare,
              {&level, 1},
              level};
  const double first = route.held.placeOf(piece.low.value);
  const double width = route.held.placeOf(piece.high.value) - first;
  route.held.slack = std::max(1e-4 * width, 1e-9);
  Path ring;
  for (int i = 0; i <= slices; ++i) {
    // Closer together at the ends, where the outline turns.
    route.held.target = first + width * (1 - std::cos(std::numbers::pi * i / slices)) / 2;
    const double value = route.held.valueAt(route.held.target);
    Minimum start = nearestStep(survey, sliced, value).point;
    descend(data, start, kForErrors, {route.held});
    const std::vector<Piece> pieces = Trail(data, route, start).pieces(level);
    const double floor = valuesOf(data, start, 0)[across];
    ring.insert(ring.begin(), {value, pieces.empty() ? floor : pieces.front().low.value});
    ring.push_back({value, pieces.empty() ? floor : pieces.back().high.value});
  }
  ring.push_back(ring.front());
  return ring;
}

} // namespace

Path likelihoodCurve(const Survey& survey, Quantity quantity) {
  constexpr int kPoints = 120;
  if (survey.trails(quantity).empty()) return {};
  const Leash leash = leashFor(survey.data(), survey.best(), quantity);
  Path curve;
  for (const Piece& piece : survey.pieces(quantity, kSurveyReach)) {
    const double first = leash.placeOf(piece.low.value);
    const double width = leash.placeOf(piece.high.value) - first;
    if (!(width > 0)) continue;
    curve.push_back({piece.low.value, 0});
    for (int i = 0; i <= kPoints; ++i) {
      const double value = leash.valueAt(first + width * i / kPoints);
      double sigmas = HUGE_VAL;
      for (const Trail& trail : survey.trails(quantity))
        sigmas = std::min(sigmas, trail.sigmasAt(value));
      curve.push_back({value, std::exp(-sigmas * sigmas / 2)});
    }
    curve.push_back({piece.high.value, 0});
  }
  return curve;
}

std::vector<Path> outline(const Survey& survey, Quantity x, Quantity y, double share) {
  const double level = std::sqrt(-2 * std::log(1 - share)); // χ² of two degrees of freedom
  // A slice through a quantity in which the region doubles back would cut it twice.
  const bool alongY = backtrack(survey, x, y) > backtrack(survey, y, x) + 0.02;
  std::vector<Path> rings;
  for (const Piece& piece : survey.pieces(alongY ? y : x, level)) {
    Path& ring =
        rings.emplace_back(ringAround(survey, alongY ? y : x, alongY ? x : y, piece, level));
    for (Point& point : ring) point = alongY ? Point{point.y, point.x} : point;
  }
  return rings;
}

} // namespace precess
