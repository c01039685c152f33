#include "spectrum/drift.hpp"

#include "numeric/statistics.hpp"

namespace precess {
namespace {

constexpr double kDriftSigmas = 4.5;
constexpr std::size_t kMostStretches = 12;

// Columns joined into a few stretches, in each of which a peak can still be seen.
DynamicalSpectrum stretchesOf(const DynamicalSpectrum& columns) {
  DynamicalSpectrum stretches;
  for (std::size_t c = 0; c < columns.size(); ++c) {
    if (c * kMostStretches >= stretches.size() * columns.size()) {
      stretches.push_back(columns[c]);
      continue;
    }
    for (std::size_t i = 0; i < columns[c].size(); ++i) {
      Bin& sum = stretches.back()[i];
      sum.averaged += columns[c][i].averaged;
      sum.power += (columns[c][i].power - sum.power) * columns[c][i].averaged / sum.averaged;
    }
  }
  return stretches;
}

// How much of a shape each stretch has beyond the mean spectrum, and the variance of that.
struct Amount {
  double value, variance;
};

std::vector<Amount> amountsOf(const DynamicalSpectrum& stretches,
                              const std::vector<double>& shape) {
  std::vector<Amount> amounts(stretches.size());
  for (std::size_t i = 0; i < shape.size(); ++i) {
    double mean = 0;
    double averaged = 0;
    for (const Spectrum& stretch : stretches) {
      mean += stretch[i].power * stretch[i].averaged;
      averaged += stretch[i].averaged;
    }
    mean /= averaged;
    for (std::size_t s = 0; s < stretches.size(); ++s) {
      const double weight = stretches[s][i].averaged / (mean * mean);
      amounts[s].value += weight * shape[i] * (stretches[s][i].power - mean);
      amounts[s].variance += weight * shape[i] * shape[i];
    }
  }
  for (Amount& amount : amounts) amount = {amount.value / amount.variance, 1 / amount.variance};
  return amounts;
}

// Some of a mixture's parts in each bin, moved by `shift`.
std::vector<double> shapeOf(const Spectrum& bins, const Mixture& mixture,
                            const std::vector<std::size_t>& parts, double shift = 0) {
  std::vector<double> shape(bins.size());
  for (const std::size_t j : parts) {
    Lorentzian part = mixture.parts[j];
    part.centre += shift;
    for (std::size_t i = 0; i < bins.size(); ++i) shape[i] += part.meanOver(bins[i]);
  }
  return shape;
}

// Whether each is strong only while the other is weak.
bool takeTurns(const DynamicalSpectrum& stretches, const Mixture& mixture, const Followed& a,
               const Followed& b) {
  constexpr double kLeastExchange = 0.3; // it is 1 for two that are never seen together
  const auto first = amountsOf(stretches, shapeOf(stretches[0], mixture, a.parts));
  const auto second = amountsOf(stretches, shapeOf(stretches[0], mixture, b.parts));
  double exchange = 0;
  double variance = 0;
  for (std::size_t s = 0; s < stretches.size(); ++s) {
    exchange -= first[s].value * second[s].value;
    variance += first[s].variance * second[s].variance;
  }
  return exchange > kLeastExchange * static_cast<double>(stretches.size()) &&
         exchange > kDriftSigmas * std::sqrt(variance);
}

// One component with the power, mean and spread of both.
void join(Followed& kept, Followed other) {
  if (other.component.gain > kept.component.gain) std::swap(kept, other);
  Component& a = kept.component;
  const Component& b = other.component;
  const double power = a.part.power + b.part.power;
  const double share = b.part.power / power;
  const double apart = b.part.centre - a.part.centre;
  const double centre = a.part.centre + share * apart;
  const double spread =
      std::sqrt((1 - share) * std::pow(a.centroid.plus, 2) + share * std::pow(b.centroid.plus, 2) +
                share * (1 - share) * apart * apart);
  const auto [first, last] = kept.drift.value_or(std::pair(a.part.centre, a.part.centre));
  const auto [low, high] = other.drift.value_or(std::pair(b.part.centre, b.part.centre));
  kept.drift = {std::min(first, low), std::max(last, high)};
  a.part = {centre, std::abs(apart) + (a.part.width + b.part.width) / 2, power};
  a.centroid = {centre, spread, spread};
  a.powerError = std::hypot(a.powerError, b.powerError);
  a.widthError = std::hypot(a.widthError, b.widthError);
  a.status = std::max(a.status, b.status);
  if (a.status == Status::Detection) a.doubt.reset();
  a.isUnresolved = false;
  kept.parts.insert(kept.parts.end(), other.parts.begin(), other.parts.end());
}

// The range of a peak's centre, if it moves by more than noise would make it.
std::optional<std::pair<double, double>> driftOf(const DynamicalSpectrum& stretches,
                                                 const Mixture& mixture, const Followed& peak) {
  constexpr double kLeastRange = 0.3; // of its width
  const Spectrum& bins = stretches[0];
  const Lorentzian& part = peak.component.part;
  std::vector<double> slope = shapeOf(bins, mixture, peak.parts, part.width / 8);
  const std::vector<double> behind = shapeOf(bins, mixture, peak.parts, -part.width / 8);
  for (std::size_t i = 0; i < bins.size(); ++i)
    slope[i] = (slope[i] - behind[i]) / (part.width / 4);
  double chiSquare = 0;
  for (const Amount& shift : amountsOf(stretches, slope))
    chiSquare += shift.value * shift.value / shift.variance;
  if (!(sigmasOf(chiSquare, static_cast<int>(stretches.size()) - 1) > kDriftSigmas))
    return std::nullopt;
  // In each stretch, the centre is that of the power which the other parts leave unexplained.
  const Eigen::VectorXd model = modelOf(bins, mixture);
  const std::vector<double> own = shapeOf(bins, mixture, peak.parts);
  std::pair range{HUGE_VAL, 0.0};
  for (const Spectrum& stretch : stretches) {
    double sum = 0;
    double moment = 0;
    for (std::size_t i = binAt(bins, part.centre - part.width);
         i <= binAt(bins, part.centre + part.width); ++i) {
      const double weight =
          std::pow(std::max(stretch[i].power - model[static_cast<int>(i)] + own[i], 0.0), 2) *
          bins[i].width();
      sum += weight;
      moment += weight * bins[i].middle();
    }
    if (sum > 0)
      range = {std::min(range.first, moment / sum), std::max(range.second, moment / sum)};
  }
  return range.second - range.first > kLeastRange * part.width ? std::optional(range)
                                                               : std::nullopt;
}

} // namespace

void matchToMean(DynamicalSpectrum& columns, const Spectrum& spectrum, const Mixture& mixture) {
  if (columns.empty()) return;
  const Eigen::VectorXd model = modelOf(columns[0], mixture);
  for (std::size_t i = 0; i < columns[0].size(); ++i) {
    const Bin band = columns[0][i];
    double wanted = 0;
    double covered = 0;
    for (std::size_t k = binAt(spectrum, band.low); k <= binAt(spectrum, band.high); ++k) {
      const double overlap = std::max(
          std::min(spectrum[k].high, band.high) - std::max(spectrum[k].low, band.low), 0.0);
      wanted += overlap * spectrum[k].power;
      covered += overlap;
    }
    double mean = 0;
    double averaged = 0;
    for (const Spectrum& column : columns) {
      mean += column[i].power * column[i].averaged;
      averaged += column[i].averaged;
    }
    const double scale =
        (covered > 0 ? wanted / covered : model[static_cast<int>(i)]) * averaged / mean;
    for (Spectrum& column : columns) column[i].power *= scale;
  }
}

std::vector<double> excessesOf(const DynamicalSpectrum& columns, const Mixture& mixture) {
  Mixture continuum = mixture;
  std::erase_if(continuum.parts, [](const Lorentzian& part) { return part.isPeak(); });
  std::vector<double> excesses;
  for (const Spectrum& column : columns) {
    const Eigen::VectorXd model = modelOf(column, continuum);
    for (int i = 0; i < model.size(); ++i) {
      excesses.push_back(
          std::max(excessSigmas(column[i].power, model[i], column[i].averaged), 0.0));
    }
  }
  return excesses;
}

std::vector<Followed> followPeaks(const DynamicalSpectrum& columns, const Mixture& mixture,
                                  const std::vector<Component>& components) {
  constexpr double kWidestRatio = 1.8; // beyond which two peaks may be a QPO and its harmonic
  constexpr double kFewestBands = 8;   // below a peak, for the short segments to resolve it
  std::vector<Followed> peaks;
  for (std::size_t j = 0; j < components.size(); ++j) peaks.push_back({components[j], {j}, {}});
  if (columns.size() < 2) return peaks;
  const DynamicalSpectrum stretches = stretchesOf(columns);
  const auto isFollowed = [&](const Followed& peak) {
    return peak.component.status != Status::Noise &&
           peak.component.part.centre > kFewestBands * stretches[0][0].width();
  };
  // The nearest pair goes first, so that a fundamental and its harmonic each become one.
  while (true) {
    double nearest = kWidestRatio;
    std::pair<std::size_t, std::size_t> pair;
    for (std::size_t a = 0; a < peaks.size(); ++a) {
      for (std::size_t b = 0; b < peaks.size(); ++b) {
        const double ratio = peaks[b].component.part.centre / peaks[a].component.part.centre;
        if (!(ratio > 1 && ratio < nearest && isFollowed(peaks[a]) && isFollowed(peaks[b]) &&
              takeTurns(stretches, mixture, peaks[a], peaks[b])))
          continue;
        nearest = ratio;
        pair = {a, b};
      }
    }
    if (nearest == kWidestRatio) break;
    join(peaks[pair.first], peaks[pair.second]);
    peaks.erase(peaks.begin() + static_cast<std::ptrdiff_t>(pair.second));
  }
  for (Followed& peak : peaks) {
    if (!isFollowed(peak) || peak.component.status != Status::Detection) continue;
    if (const auto range = driftOf(stretches, mixture, peak)) peak.drift = range;
  }
  return peaks;
}

} // namespace precess
