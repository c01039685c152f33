#include "spectrum/light_curve.hpp"

#include "numeric/statistics.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

namespace precess {
namespace {

// NaN if there are no numbers.
double meanOf(std::span<const float> values) {
  double sum = 0;
  double count = 0;
  for (const float value : values) {
    sum += std::isnan(value) ? 0 : value;
    count += std::isnan(value) ? 0 : 1;
  }
  return sum / count;
}

bool hasNegatives(std::span<const float> rates) {
  return std::any_of(rates.begin(), rates.end(), [](float rate) { return rate < 0; });
}

// A burst shows best in a few parts of a short segment, and in many parts of a long one.
constexpr std::size_t kFewParts = 32;

// Marks the segments whose variance, as a share of their mean squared, stands far above the median.
void markUnsteady(std::span<const float> curves, std::size_t parts, std::size_t scale,
                  std::vector<bool>& marks) {
  constexpr double kLeastVariance = 0.08; // any less takes under 8% from the powers that count
  constexpr double kOverMedian = 5;
  std::vector<double> means;
  std::vector<double> variances;
  for (std::size_t segment = 0; segment < marks.size(); ++segment) {
    const std::vector<float> curve = coarsened(curves.subspan(segment * parts, parts), scale);
    means.push_back(meanOf(curve));
    variances.push_back(0);
    for (const float rate : curve)
      variances.back() += std::pow(rate / means.back() - 1, 2) / static_cast<double>(scale);
  }
  const double usualMean = medianOf(means);
  const double usual = medianOf(variances);
  // A curve with its mean or a bright background taken out has no rate to judge by.
  const bool isSubtracted = hasNegatives(curves);
  if (!(usualMean > 0) || ((scale <= kFewParts || isSubtracted) && usual > 1)) return;
  for (std::size_t segment = 0; segment < marks.size(); ++segment) {
    const double noisier = std::max(usualMean / means[segment], 1.0); // as a faint segment is
    if (means[segment] > 0 && variances[segment] > kLeastVariance + kOverMedian * usual * noisier)
      marks[segment] = true;
  }
}

// ⟨r⟩²/⟨r²⟩. Products of alternate bins give ⟨r²⟩ without their noise.
double effectiveShareOf(std::span<const float> curves, std::size_t parts) {
  constexpr double kSteady = 0.97; // nearer to 1 than its own noise, for a faint source
  const std::size_t run = std::max<std::size_t>(parts / kFewParts / 2, 1) * 2;
  double squares = 0;
  double runs = 0;
  for (std::size_t first = 0; first + run <= curves.size(); first += run) {
    std::array<double, 2> halves{};
    for (std::size_t i = 0; i < run; ++i)
      halves[i % 2] += 2 * curves[first + i] / static_cast<double>(run);
    if (std::isnan(halves[0] + halves[1])) continue;
    squares += halves[0] * halves[1];
    runs += 1;
  }
  const double share = std::pow(meanOf(curves), 2) * runs / squares;
  return !hasNegatives(curves) && share > 0 && share < kSteady ? share : 1;
}

} // namespace

Exposed bridgeGaps(std::span<float> segment) {
  constexpr double kLeastExposed = 0.6;
  constexpr std::size_t kFewestBeside = 4;
  Exposed exposed{0, static_cast<double>(segment.size())};
  for (const float count : segment) exposed.photons += count;
  const bool hasGaps = std::isnan(exposed.photons);
  if (hasGaps) {
    exposed.bins -= static_cast<double>(std::count_if(
        segment.begin(), segment.end(), [](float count) { return std::isnan(count); }));
    exposed.photons = meanOf(segment) * exposed.bins;
  }
  const bool isEmpty =
      exposed.photons == 0 &&
      std::none_of(segment.begin(), segment.end(), [](float count) { return std::abs(count) > 0; });
  if (isEmpty || exposed.bins < kLeastExposed * static_cast<double>(segment.size())) {
    std::fill(segment.begin(), segment.end(), 0.0F);
    return {0, 0};
  }
  for (std::size_t first = 0; hasGaps && first < segment.size(); ++first) {
    std::size_t end = first;
    while (end < segment.size() && std::isnan(segment[end])) ++end;
    if (end == first) continue;
    const std::size_t beside = std::max(end - first, kFewestBeside);
    const double before = meanOf(segment.first(first).last(std::min(beside, first)));
    const double after = meanOf(segment.subspan(end, std::min(beside, segment.size() - end)));
    const double from = std::isnan(before) ? after : before;
    const double slope =
        std::isnan(after) ? 0 : (after - from) / static_cast<double>(end - first + 1);
    for (std::size_t i = first; i < end; ++i)
      segment[i] = static_cast<float>(from + slope * static_cast<double>(i - first + 1));
    first = end;
  }
  return exposed;
}

std::vector<float> coarsened(std::span<const float> segment, std::size_t parts) {
  std::vector<float> means(parts);
  const auto edge = [&](std::uint64_t part) {
    return static_cast<std::size_t>(part * segment.size() / parts);
  };
  for (std::size_t part = 0; part < parts; ++part) {
    double sum = 0;
    for (const float count : segment.subspan(edge(part), edge(part + 1) - edge(part))) sum += count;
    means[part] = static_cast<float>(sum / static_cast<double>(edge(part + 1) - edge(part)));
  }
  return means;
}

RateChanges rateChangesIn(std::span<const float> curves, std::size_t parts) {
  std::vector<bool> marks(curves.size() / parts);
  for (const std::size_t scale : {std::min(kFewParts, parts), parts})
    markUnsteady(curves, parts, scale, marks);
  RateChanges changes{{}, effectiveShareOf(curves, parts)};
  for (std::size_t segment = 0; segment < marks.size(); ++segment)
    if (marks[segment]) changes.unsteady.push_back(segment);
  return changes;
}

} // namespace precess
