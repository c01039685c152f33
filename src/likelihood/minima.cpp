#include "likelihood/minima.hpp"

#include "numeric/roots.hpp"
#include "solver/careful.hpp"

namespace precess {
namespace {

// The search runs on this many observations, so that its cost does not grow with the table.
constexpr std::size_t kSearchedRows = 24;

// Picks evenly spaced rows among those with two or three QPOs.
std::vector<std::size_t> informativeRows(const FitData& data, std::size_t most) {
  std::vector<std::size_t> all;
  for (std::size_t i = 0; i < data.observations.size(); ++i) {
    if (qpoCount(data.observations[i]) >= 2) all.push_back(i);
  }
  std::vector<std::size_t> rows(std::min(most, all.size()));
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = all[i * all.size() / rows.size()];
  return rows;
}

FitData thinned(const FitData& data) {
  FitData few = data;
  few.observations.clear();
  few.endsWithHighest = false;
  for (const std::size_t row : informativeRows(data, kSearchedRows))
    few.observations.push_back(data.observations[row]);
  if (few.observations.empty()) few.observations.push_back(data.observations.front());
  return few;
}

void addDips(std::vector<Minimum> points, std::vector<Minimum>& starts) {
  const auto scoreAt = [&](std::size_t i) {
    return i < points.size() ? points[i].chiSquare : HUGE_VAL;
  };
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (scoreAt(i) < scoreAt(i - 1) && scoreAt(i) <= scoreAt(i + 1)) starts.push_back(points[i]);
  }
}

// The answer lies near the track of every pair of QPOs, so the dips of χ² along one are starts.
void addStartsAlong(const FitData& data, std::size_t row, const Track& track, double sign,
                    std::vector<Minimum>& starts) {
  constexpr int kPoints = 24;
  const auto stretch = track.physicalStretch(sign);
  if (!stretch) return;
  std::vector<Minimum> points;
  for (int i = 0; i < kPoints; ++i) {
    const Orbit orbit = track.at(between(stretch->near, stretch->far, i / (kPoints - 1.0)));
    points.push_back(startAt(data, sign,
                             parametersOf(data.conventions.model.beta / orbit.rate(), orbit.spin()),
                             orbit.radius, row));
  }
  addDips(std::move(points), starts);
}

// With a mass or spin, each exact solution of a pair is a start too: two may lie too close together
// for the scan to part them.
void addSolutions(const FitData& data, std::size_t row, const Pair& pair, double sign,
                  std::vector<Minimum>& starts) {
  Given given;
  given[pair.first] = data.observations[row][pair.first];
  given[pair.second] = data.observations[row][pair.second];
  const Quantity known = data.given[Spin] ? Spin : Mass;
  given[known] = data.given[known];
  if (known == Spin && isExtremal(given[Spin]->value)) return; // as no Kerr black hole is
  const Setup setup = *chooseSetup(given, data.conventions.model);
  for (const Root& root : solveAll(setup, centralOperands(given, setup), data.conventions)) {
    starts.push_back(startAt(data, sign, parametersOf(root.values), root.values[Radius], row));
  }
}

// The measured QPOs may have no track, though others within their errors do. These starts are
// orbits near the ISCO, with the given mass or else the one that the row's fastest QPO asks for.
void addStartsBySpin(const FitData& data, double sign, std::vector<Minimum>& starts) {
  const Observation& observation = data.observations.front();
  const Quantity fastest = observation[Upper] ? Upper : observation[Lower] ? Lower : TypeC;
  std::vector<Minimum> points;
  for (const double size : {0.03, 0.3, 0.7, 0.99}) {
    const double spin = sign * size;
    const double radius = 1.2 * iscoRadius(spin);
    const double perSolarMass = data.conventions.model.qposAt(1, spin, radius)[fastest];
    points.push_back(
        startAt(data, sign,
                parametersOf(data.given[Mass] ? data.given[Mass]->value
                                              : perSolarMass / observation[fastest]->value,
                             spin)));
  }
  addDips(std::move(points), starts);
}

// Kerr's tracks only roughly guide another forward model, which may also have minima far from them.
// Its own starts are tried at the mass of the best start so far, with one deformation at a time.
void addDeclaredStarts(const FitData& data, double sign, std::vector<Minimum>& starts) {
  const double mass =
      data.given[Mass] ? data.given[Mass]->value : std::exp(bestOf(starts).parameters[kLnMass]);
  const Bounds bounds(data, sign);
  const auto add = [&](const Parameters& wanted) {
    const Parameters parameters = bounds.clamped(wanted);
    if (std::none_of(starts.begin(), starts.end(),
                     [&](const Minimum& start) { return start.parameters == parameters; }))
      starts.push_back(startAt(data, sign, parameters));
  };
  const std::vector<Parameter>& declared = data.forward().parameters;
  for (const double size : declared[kSpin].starts) {
    const Parameters undeformed = parametersOf(mass, sign * size);
    add(undeformed);
    for (int k = kDeformation; k < data.forward().parameterCount(); ++k) {
      for (const double value : declared[k].starts) add(undeformed + value * Parameters::Unit(k));
    }
  }
}

std::vector<Minimum> startsFor(const FitData& data, double sign) {
  std::vector<Minimum> starts;
  if (data.given[Mass] && data.given[Spin]) {
    const Minimum given =
        startAt(data, sign, parametersOf(data.given[Mass]->value, data.given[Spin]->value));
    starts.push_back(given);
    // A QPO that peaks outside the ISCO may nearly fit on the ISCO too.
    if (!data.conventions.model.isDirect) {
      starts.push_back(
          startAt(data, sign, given.parameters, valuesOf(data, given.parameters)[InnerRadius]));
    }
  }
  for (const std::size_t row : informativeRows(data, 4)) {
    const Observation& observation = data.observations[row];
    for (const Pair& pair : kPairs) {
      if (!observation[pair.first] || !observation[pair.second]) continue;
      if (data.given[Mass] || data.given[Spin]) addSolutions(data, row, pair, sign, starts);
      addStartsAlong(data, row,
                     Track::through(Frame::of(data.conventions.model, pair),
                                    observation[pair.first]->value, observation[pair.second]->value,
                                    sign),
                     sign, starts);
    }
  }
  addStartsBySpin(data, sign, starts);
  if (!starts.empty()) addDeclaredStarts(data, sign, starts);
  return starts;
}

// Sorts the minima, best first, and drops any repeats.
std::vector<Minimum> distinct(std::vector<Minimum> minima, std::size_t most) {
  constexpr double kSameParameters = 1e-3;
  constexpr double kSameFit = 1e-2; // as a χ²: a tenth of σ apart
  std::erase_if(minima, [](const Minimum& m) { return !std::isfinite(m.score()); });
  std::vector<Minimum> kept;
  while (!minima.empty() && kept.size() < most) {
    const auto best = minima.begin() + (&bestOf(minima) - minima.data());
    const bool repeats = std::any_of(kept.begin(), kept.end(), [&](const Minimum& other) {
      const Parameters gap = best->parameters - other.parameters;
      return gap.norm() < kSameParameters || gap.dot(other.curvature * gap) < kSameFit;
    });
    if (!repeats) kept.push_back(std::move(*best));
    minima.erase(best);
  }
  return kept;
}

} // namespace

std::vector<Minimum> findMinima(const FitData& data, double sign) {
  if (data.observations.empty() || Bounds(data, sign).isEmpty()) return {};
  const FitData all = oneWay(data, sign);
  const bool isLong = all.observations.size() > kSearchedRows;
  const FitData few = isLong ? thinned(all) : all;
  std::vector<Minimum> minima = startsFor(few, sign);
  for (Minimum& minimum : minima) descend(few, minimum, kForErrors);
  minima = distinct(std::move(minima), isLong ? 4 : 12);
  for (Minimum& minimum : minima) {
    if (isLong) minimum = startAt(all, sign, minimum.parameters);
    descend(all, minimum, kForBestFit);
  }
  return distinct(std::move(minima), 12);
}

std::vector<Minimum> findMinima(const FitData& data) {
  std::vector<Minimum> minima;
  for (const double sign : kSigns) {
    if (!data.conventions.allows(sign)) continue;
    for (Minimum& minimum : findMinima(data, sign)) minima.push_back(std::move(minimum));
  }
  return minima;
}

const Minimum& bestOf(const std::vector<Minimum>& minima) {
  return *std::min_element(minima.begin(), minima.end(), [](const Minimum& a, const Minimum& b) {
    return a.chiSquare < b.chiSquare;
  });
}

double leastOf(const std::vector<Minimum>& minima) {
  return minima.empty() ? HUGE_VAL : bestOf(minima).chiSquare;
}

} // namespace precess
