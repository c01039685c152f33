#include "spectrum/pulsations.hpp"

#include "numeric/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace precess {
namespace {

// No QPO below some hundreds of Hz has a greater Q, and those above are many bins wide.
constexpr double kSharpestQpo = 40;
// A binary's orbit moves a pulsar's frequency by up to this share.
constexpr double kDoppler = 5e-4;
constexpr double kSingleTrialSigmas = 3.5;
constexpr std::size_t kMostPulsations = 40;

double cyclesIn(const Bin& bin) { return bin.middle() / bin.width(); }

// The continuum about a bin, from a median, which a line does not move.
double continuumAt(const Spectrum& spectrum, std::size_t i) {
  const auto reach = static_cast<std::size_t>(std::clamp(cyclesIn(spectrum[i]) / 8, 8.0, 300.0));
  std::vector<double> powers;
  for (std::size_t k = i - std::min(reach, i); k < std::min(i + reach + 1, spectrum.size()); ++k)
    powers.push_back(spectrum[k].power);
  return medianOf(powers) /
         std::pow(1 - 1 / (9 * std::max(spectrum[i].averaged, 1.0)), 3); // Wilson & Hilferty 1931
}

// The most that a bin could expect, were it the top of the sharpest QPO that its neighbours allow.
double tallestQpoAt(const Spectrum& spectrum, std::size_t i) {
  const double cycles = cyclesIn(spectrum[i]);
  const auto inner = static_cast<std::size_t>(std::max(2.0, kDoppler * cycles));
  const std::size_t outer =
      inner + static_cast<std::size_t>(std::clamp(cycles / (2 * kSharpestQpo), 3.0, 64.0));
  if (cycles < kSharpestQpo || i < outer || i + outer >= spectrum.size()) return HUGE_VAL;
  for (std::size_t k = i - inner; k <= i + inner; ++k)
    if (spectrum[k].power > spectrum[i].power) return HUGE_VAL; // it is a flank
  double near = 0;
  double shape = 0;
  for (std::size_t offset = inner; offset <= outer; ++offset) {
    near += spectrum[i - offset].power + spectrum[i + offset].power;
    shape += 2 / (1 + std::pow(2 * kSharpestQpo * static_cast<double>(offset) / cycles, 2));
  }
  const auto count = static_cast<double>(2 * (outer - inner + 1));
  const double continuum = continuumAt(spectrum, i);
  // A line falls in at most two bins, and leaks no more than a ninth into a third.
  constexpr double kMostLeaked = 0.15;
  const double third = std::min(spectrum[i - inner + 1].power, spectrum[i + inner - 1].power);
  if (third - continuum > kMostLeaked * (spectrum[i].power - continuum) +
                              3 * continuum / std::sqrt(spectrum[i].averaged))
    return HUGE_VAL;
  near *= 1 + 2 / std::sqrt(spectrum[i].averaged * count); // its 2σ upper limit
  // With few cycles the median spans a wide range, in which a broad peak would stand out as a line
  // does.
  return (continuum + std::max(near - count * continuum, 0.0) / shape) *
         (1 + std::pow(kSharpestQpo / cycles, 2));
}

Pulsation lineAt(const Spectrum& spectrum, std::size_t i) {
  const double continuum = continuumAt(spectrum, i);
  double power = 0;
  double moment = 0;
  for (std::size_t k = std::max<std::size_t>(i, 1) - 1; k < std::min(i + 2, spectrum.size()); ++k) {
    const double excess = std::max(spectrum[k].power - continuum, 0.0) * spectrum[k].width();
    power += excess;
    moment += excess * spectrum[k].middle();
  }
  const Bin& bin = spectrum[i];
  return {power > 0 ? moment / power : bin.middle(), bin.width() / 2, power,
          excessSigmas(bin.power, continuum, bin.averaged), 1};
}

// The strongest bin within a range.
Pulsation lineNear(const Spectrum& spectrum, double frequency, double tolerance) {
  std::size_t best = binAt(spectrum, frequency - tolerance);
  for (std::size_t k = best; k <= binAt(spectrum, frequency + tolerance); ++k)
    if (spectrum[k].power > spectrum[best].power) best = k;
  return lineAt(spectrum, best);
}

void addLines(const Spectrum& spectrum, double highest, std::vector<Pulsation>& lines) {
  constexpr double kChance = 1e-3; // of one false line in a whole spectrum
  constexpr std::size_t kWindow = 128;
  const double needed = sigmasAbove(kChance / static_cast<double>(spectrum.size()));
  for (std::size_t first = 0; first < spectrum.size() && spectrum[first].low < highest;
       first += kWindow) {
    const std::size_t end = std::min(first + kWindow, spectrum.size());
    double least = 0; // a quick and low estimate of the continuum
    for (std::size_t i = first; i < end; ++i)
      least += std::sqrt(spectrum[i].power) / static_cast<double>(end - first);
    for (std::size_t i = first; i < end && lines.size() < kMostPulsations; ++i) {
      const Bin& bin = spectrum[i];
      const auto stands = [&](double over) {
        return bin.power > over * (1 + needed / std::sqrt(bin.averaged)) &&
               excessSigmas(bin.power, over, bin.averaged) > needed;
      };
      if (!stands(least * least) || bin.high > highest || !stands(tallestQpoAt(spectrum, i)))
        continue;
      const Pulsation line = lineAt(spectrum, i);
      const auto isSame = [&](const Pulsation& other) {
        return std::abs(other.frequency - line.frequency) <
               4 * (other.error + line.error) + 2 * kDoppler * line.frequency;
      };
      if (std::none_of(lines.begin(), lines.end(), isSame)) lines.push_back(line);
    }
  }
}

} // namespace

std::vector<Pulsation> findPulsations(const Spectrum& fast, const Spectrum& slow) {
  constexpr int kHighestHarmonic = 30;
  constexpr int kMostMissing = 2;
  const auto isFinest = [&](double frequency) {
    return !slow.empty() && frequency < slow.back().high / 2;
  };
  std::vector<Pulsation> lines;
  if (!slow.empty()) addLines(slow, slow.back().high / 2, lines);
  // A faster line leaves an alias in the coarse time bins of the long segments.
  std::erase_if(lines, [&](const Pulsation& line) {
    return line.frequency > 20 * fast.front().width() &&
           lineNear(fast, line.frequency, line.error).significance < 2;
  });
  addLines(fast, HUGE_VAL, lines);
  std::vector<Pulsation> found;
  while (!lines.empty() && found.size() < kMostPulsations) {
    const Pulsation first =
        *std::min_element(lines.begin(), lines.end(), [](const Pulsation& a, const Pulsation& b) {
          return a.frequency < b.frequency;
        });
    for (int n = 1, missing = 0;
         n <= kHighestHarmonic && missing <= kMostMissing && n * first.frequency < fast.back().high;
         ++n) {
      const double expected = n * first.frequency;
      Pulsation line = n == 1 ? first
                              : lineNear(isFinest(expected) ? slow : fast, expected,
                                         n * first.error + kDoppler * expected);
      const auto wasFound = std::erase_if(lines, [&](const Pulsation& other) {
        return std::abs(other.frequency - expected) <=
               2 * (n * first.error + other.error + kDoppler * expected);
      });
      line.harmonic = n;
      missing = wasFound > 0 || line.significance > kSingleTrialSigmas ? 0 : missing + 1;
      if (missing == 0) found.push_back(line);
    }
    std::erase_if(lines,
                  [&](const Pulsation& other) { return other.frequency == first.frequency; });
  }
  return found;
}

void removePulsations(Spectrum& spectrum, const std::vector<Pulsation>& pulsations) {
  constexpr double kWidest = 0.2; // of its frequency, to each side
  for (const Pulsation& line : pulsations) {
    if (spectrum.empty() || line.frequency > spectrum.back().high) continue;
    const std::size_t i = binAt(spectrum, line.frequency);
    const Bin bin = spectrum[i];
    // Its power leaks as 1/(πn)² into the nth bin. Beyond this many, all of that is under ½σ.
    const double height = line.power / bin.width() / continuumAt(spectrum, i);
    const double bins =
        1 + std::cbrt(8 * bin.averaged * height * height / (3 * std::pow(std::numbers::pi, 4)));
    const double reach =
        std::max(std::min(bins * bin.width(), kWidest * line.frequency), bin.width()) +
        kDoppler * line.frequency;
    std::erase_if(spectrum, [&](const Bin& other) {
      return std::abs(other.middle() - line.frequency) < reach;
    });
  }
}

std::vector<Pulsation> takePulsations(Spectrum& spectrum) {
  constexpr std::size_t kFewestBins = 100;
  if (spectrum.size() < kFewestBins) return {};
  Spectrum counted = spectrum;
  if (spectrum.front().error > 0) restoreNoise(counted, false);
  if (!(counted.front().averaged > 0)) return {};
  std::vector<Pulsation> found = findPulsations(counted, {});
  if (found.empty()) return found;
  removePulsations(counted, found);
  std::erase_if(spectrum, [&](const Bin& bin) {
    return counted[binAt(counted, bin.middle())].low != bin.low;
  });
  return found;
}

} // namespace precess
