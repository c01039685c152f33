#include "numeric/roots.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace precess {
namespace {

constexpr int kScanCells = 16;

struct Probe {
  double x, y;
};

// Chandrupatla 1997: the share of the way from a to b given by inverse quadratic interpolation
// where that is safe, else by bisection.
double nextShare(Probe a, Probe b, Probe c) {
  const double xi = (a.x - b.x) / (c.x - b.x);
  const double phi = (a.y - b.y) / (c.y - b.y);
  if (phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi) {
    return a.y / (b.y - a.y) * c.y / (b.y - c.y) +
           (c.x - a.x) / (b.x - a.x) * a.y / (c.y - a.y) * b.y / (c.y - b.y);
  }
  return 0.5;
}

bool spansDecades(double a, double b) { return a * b > 0 && std::max(a / b, b / a) > 8; }

} // namespace

double between(double a, double b, double share) {
  if (share <= 0) return a;
  if (share >= 1) return b;
  return a * b > 0 ? a * std::pow(b / a, share) : a + (b - a) * share;
}

std::optional<double> findRoot(const Function& f, double a, double b, double slack) {
  Probe newest{a, f(a)};
  Probe opposite{b, f(b)};
  const auto best = [&] { return std::abs(newest.y) <= std::abs(opposite.y) ? newest : opposite; };
  if (!(newest.y < 0 && opposite.y > 0) && !(newest.y > 0 && opposite.y < 0)) {
    return std::abs(best().y) <= slack ? std::optional(best().x) : std::nullopt;
  }
  constexpr int kMostSteps = 200;
  double share = 0.5;
  for (int step = 0; step < kMostSteps; ++step) {
    const double x = spansDecades(newest.x, opposite.x)
                         ? std::copysign(std::sqrt(newest.x * opposite.x), newest.x)
                         : newest.x + share * (opposite.x - newest.x);
    const Probe trial{x, f(x)};
    Probe dropped = newest;
    if ((trial.y > 0) != (newest.y > 0)) {
      dropped = opposite;
      opposite = newest;
    }
    newest = trial;
    const double least = 2 * std::numeric_limits<double>::epsilon() * std::abs(best().x) /
                         std::abs(opposite.x - newest.x);
    if (least > 0.5 || trial.y == 0) break;
    share = std::clamp(nextShare(newest, opposite, dropped), least, 1 - least);
  }
  return best().x;
}

double findMaximum(const Function& f, double a, double b) {
  constexpr double kGolden = 0.6180339887498949;
  constexpr int kSteps = 36; // to 4e-9 of the way: rounding hides a maximum's place below that
  constexpr double kTie = 1e-12;
  const auto at = [&](double share) { return Probe{share, f(between(a, b, share))}; };
  Probe best = at(0);
  for (int cell = 1; cell <= kScanCells; ++cell) {
    const Probe next = at(static_cast<double>(cell) / kScanCells);
    if (next.y > best.y) best = next;
  }
  double low = std::max(best.x - 1.0 / kScanCells, 0.0);
  double high = std::min(best.x + 1.0 / kScanCells, 1.0);
  Probe left = at(high - kGolden * (high - low));
  Probe right = at(low + kGolden * (high - low));
  for (int step = 0; step < kSteps; ++step) {
    if (left.y > right.y) {
      high = right.x;
      right = left;
      left = at(high - kGolden * (high - low));
    } else {
      low = left.x;
      left = right;
      right = at(low + kGolden * (high - low));
    }
  }
  // An end wins a tie, so that callers can tell an edge from a turning point.
  return between(a, b, left.y > best.y + kTie * std::abs(best.y) ? left.x : best.x);
}

std::optional<double> findFirst(const Function& f, double a, double b) {
  if (f(a) >= 0) return a;
  for (int cell = 1; cell <= kScanCells; ++cell) {
    const double end = between(a, b, static_cast<double>(cell) / kScanCells);
    if (f(end) >= 0) return findRoot(f, between(a, b, (cell - 1.0) / kScanCells), end);
  }
  return findRoot(f, a, findMaximum(f, a, b)); // a narrow peak may lie between two cells
}

std::vector<std::pair<double, double>> findAll(const Function& f, double a, double b) {
  std::vector<std::pair<double, double>> found;
  bool wasInside = f(a) >= 0;
  if (wasInside) found.emplace_back(a, b);
  for (int cell = 1; cell <= kScanCells; ++cell) {
    const double end = between(a, b, static_cast<double>(cell) / kScanCells);
    if ((f(end) >= 0) == wasInside) continue;
    const double root = findRoot(f, between(a, b, (cell - 1.0) / kScanCells), end).value_or(end);
    if (wasInside) found.back().second = root;
    if (!wasInside) found.emplace_back(root, b);
    wasInside = !wasInside;
  }
  return found;
}

} // namespace precess
