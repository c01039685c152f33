#include "catch.hpp"
#include "sources.hpp"
#include "spectrum/averaging.hpp"
#include "spectrum/display.hpp"
#include "spectrum/drift.hpp"
#include "spectrum/fourier.hpp"
#include "spectrum/light_curve.hpp"
#include "spectrum/roles.hpp"
#include "spectrum/search.hpp"
#include "spectrum/simulate.hpp"
#include "spectrum/steadiness.hpp"

#include <complex>
#include <numeric>

using namespace precess;
using namespace precess::test;

namespace {

constexpr double kTurn = 2 * std::numbers::pi;

// Counts the photons of a source with a sine in it. The detector is blind for `deadTime` after
// each.
std::vector<float> countsOf(double rate, double hertz, double amplitude, double deadTime,
                            double resolution, std::size_t bins) {
  Dice dice(21);
  std::vector<float> counts(bins);
  double last = -1;
  for (double time = 0; time / resolution < static_cast<double>(bins);) {
    const bool isKept =
        dice.uniform(0, 1 + amplitude) < 1 + amplitude * std::sin(kTurn * hertz * time);
    if (isKept && time - last > deadTime) {
      ++counts[static_cast<std::size_t>(time / resolution)];
      last = time;
    }
    time -= std::log(1 - dice.uniform(0, 1)) / (rate * (1 + amplitude));
  }
  return counts;
}

AveragedSpectrum averageOf(const std::vector<float>& counts, std::size_t length,
                           double resolution) {
  const auto batchAt = [&](std::size_t first) {
    const auto batch = std::span(counts).subspan(first, kSegmentsAtOnce * length);
    return transformSegments({batch.begin(), batch.end()}, {}, length, 16, 16).sum;
  };
  PowerSum sum = batchAt(0);
  for (std::size_t first = kSegmentsAtOnce * length; first < counts.size();
       first += kSegmentsAtOnce * length) {
    const PowerSum more = batchAt(first);
    for (std::size_t k = 0; k < sum.squares.size(); ++k) sum.squares[k] += more.squares[k];
    sum.photons += more.photons;
    sum.segments += more.segments;
    sum.exposedBins += more.exposedBins;
  }
  const double rate = sum.photons / (sum.exposedBins * resolution);
  return averageSpectrum({{sum, static_cast<double>(length) * resolution, length}}, 1,
                         {0, rate, resolution, true}, {0.02, true});
}

// Each power is the mean of `averaged` exponential draws about the mixture.
Spectrum noisy(Dice& dice, const Mixture& mixture, int averaged) {
  Spectrum spectrum;
  for (int i = 1; i <= 160; ++i)
    spectrum.push_back({(i - 0.5) / 16, (i + 0.5) / 16, 0, 0, 1.0 * averaged});
  const Eigen::VectorXd model = modelOf(spectrum, mixture);
  for (int i = 0; i < model.size(); ++i) {
    for (int k = 0; k < averaged; ++k)
      spectrum[i].power -= model[i] * std::log(1 - dice.uniform(0, 1)) / averaged;
    spectrum[i].error = spectrum[i].power / std::sqrt(averaged);
  }
  return spectrum;
}

std::vector<Component> componentsOf(const MixtureFit& fit, const Mixture& mixture) {
  return measure(fit, mixture, std::vector<bool>(mixture.parts.size()));
}

} // namespace

TEST_CASE("the powers are those of a direct Fourier sum, at any length and number of segments") {
  Dice dice(20);
  for (const std::size_t length : {16, 64, 30, 97}) {
    for (const std::size_t segments : {1, 3, 8}) {
      std::vector<float> counts(length * segments);
      for (float& count : counts) count = std::floor(static_cast<float>(dice.uniform(0, 20)));
      const std::vector<double> squares = powersOf(counts, length).squares;
      REQUIRE(squares.size() == (length - 1) / 2);
      for (std::size_t k = 1; k <= squares.size(); ++k) {
        double expected = 0;
        for (std::size_t first = 0; first < counts.size(); first += length) {
          std::complex<double> sum;
          for (std::size_t i = 0; i < length; ++i) {
            sum += std::polar<double>(counts[first + i], kTurn * static_cast<double>(k * i) /
                                                             static_cast<double>(length));
          }
          expected += std::norm(sum);
        }
        CHECK(squares[k - 1] == Approx(expected).epsilon(1e-3).margin(0.1)); // in single precision
      }
    }
  }
}

TEST_CASE("Poisson noise has a power of 2, and a sine is set apart as a pulsation") {
  const auto [spectrum, pulsations, deadTime, below, checks] =
      averageOf(countsOf(500, 37.25, 0.2, 0, 1.0 / 256, 65536), 1024, 1.0 / 256);
  REQUIRE(pulsations.size() == 1);
  CHECK(pulsations[0].frequency == Approx(37.25).margin(0.05));
  CHECK(!deadTime);
  std::vector<double> powers;
  for (const Bin& bin : spectrum) powers.push_back(bin.power);
  CHECK(medianOf(powers) == within(2, 0.03));
}

TEST_CASE("a dead time is measured from its mark on the noise") {
  const auto found = averageOf(countsOf(400, 0, 0, 2.5e-3, 1.0 / 2048, 524288), 2048, 1.0 / 2048);
  REQUIRE(found.deadTime);
  CHECK(*found.deadTime == within(2.5e-3, 0.03));
}

TEST_CASE("gaps are bridged, and a burst is told from a steady source") {
  std::vector<float> segment(64, 4);
  std::fill_n(segment.begin() + 10, 3, NAN);
  segment.back() = NAN;
  CHECK(bridgeGaps(segment).bins == 60);
  CHECK(std::accumulate(segment.begin(), segment.end(), 0.0) == within(256, 1e-6));

  std::vector<float> curves = countsOf(2000, 0, 0, 0, 1, 640);
  for (std::size_t i = 100; i < 106; ++i) curves[i] *= 5;
  CHECK(rateChangesIn(curves, 16).unsteady == std::vector<std::size_t>{6});
}

TEST_CASE("the three QPOs of the simulated observation are found, and given their roles") {
  const Spectrum spectrum = simulateObservation(1e5, 1, 0.02);
  const MixtureFit fit(spectrum);
  const Mixture mixture = fit.descend(searchBlindly(fit), kForMeasuring);
  const std::vector<Component> components = componentsOf(fit, mixture);
  const std::vector<Role> roles = suggestRoles(components).roles;
  for (const auto& [role, hertz] : {std::pair{Role::TypeC, 17.3}, std::pair{Role::Lower, 298.0},
                                    std::pair{Role::Upper, 441.0}}) {
    const auto index = std::find(roles.begin(), roles.end(), role) - roles.begin();
    const Measurement& centroid = components.at(index).centroid;
    CHECK(std::abs(centroid.value - hertz) < 3 * centroid.errorTowards(hertz));
  }
  CHECK(!goodnessOf(fit, mixture).poor);
  CHECK(forDisplay(fit, mixture).back().high == spectrum.back().high);
}

TEST_CASE("noise alone gives upper limits, and a peak that is asked for fails its simulation") {
  Dice dice(22);
  const Spectrum spectrum = noisy(dice, {2, {}, {{0, 2, 20}}}, 50);
  const MixtureFit fit(spectrum);
  const Mixture noise = fit.descend(searchBlindly(fit), kForMeasuring);
  for (const Component& component : componentsOf(fit, noise))
    CHECK(component.status == Status::Noise);
  const std::vector<UpperLimit> limits = upperLimitsOf(fit, noise, 0);
  REQUIRE(!limits.empty());
  CHECK((limits.back().power > 0 && limits.back().power < 5));
  const Mixture asked = addPeakNear(fit, noise, 6);
  CHECK(countAsGood(fit, asked, asked.parts.size() - 1, 1, 0, 10) >= 3);
}

TEST_CASE("a QPO that drifts is followed through time") {
  Dice dice(23);
  DynamicalSpectrum columns;
  for (int i = 0; i < 12; ++i) columns.push_back(noisy(dice, {2, {}, {{4 + i / 8.0, 0.2, 6}}}, 20));
  Spectrum mean = columns[0];
  for (std::size_t i = 0; i < mean.size(); ++i) {
    mean[i] = {mean[i].low, mean[i].high, 0, 0, 240};
    for (const Spectrum& column : columns) mean[i].power += column[i].power / 12;
  }
  CHECK(completeErrors(mean) == Averaging::Given);
  const MixtureFit fit(mean);
  const Mixture mixture = fit.descend(searchBlindly(fit), kForMeasuring);
  matchToMean(columns, mean, mixture);
  std::vector<Followed> peaks = followPeaks(columns, mixture, componentsOf(fit, mixture));
  std::erase_if(peaks, [](const Followed& peak) { return !peak.drift; });
  REQUIRE(peaks.size() == 1);
  CHECK(peaks[0].drift->first == Approx(4).margin(0.25));
  CHECK(peaks[0].drift->second == Approx(5.375).margin(0.25));
  CHECK(excessesOf(columns, mixture).size() == 12 * mean.size());
}

TEST_CASE("the share of the time that holds the variance is 1 unless the source flares") {
  const auto shareWith = [](std::size_t loudBins) {
    Dice dice(5);
    std::vector<float> curve(1 << 16);
    for (std::size_t i = 0; i < loudBins; ++i) curve[i] = static_cast<float>(dice.uniform(-1, 1));
    std::vector<OctaveSums> octaves;
    CHECK(addOctaves(curve, 64, octaves).size() == curve.size() / coarseningOf(curve.size()));
    return timeShareAt(timeSharesOf(octaves, 1, 0), 0.1);
  };
  CHECK(shareWith(1 << 16) == 1);
  CHECK(shareWith(1 << 13) > 1.0 / 8);
  CHECK(shareWith(1 << 13) < 1.5 / 8);
}
