#include "spectrum/simulate.hpp"

#include "numeric/random.hpp"
#include "numeric/statistics.hpp"
#include "spectrum/measure.hpp"
#include "spectrum/search.hpp"

namespace precess {

namespace {

class PowerStream {
public:
  PowerStream(std::uint64_t seed, std::uint64_t index) : normals_(seed, index) {}

  double normal() {
    if (used_ % deviates_.size() == 0) normals_.fill(deviates_);
    return deviates_[used_++ % deviates_.size()];
  }

  // The mean of `averaged` powers whose expectation is 1 (Marsaglia & Tsang 2000).
  double power(double averaged) {
    const double shape = (averaged < 1 ? averaged + 1 : averaged) - 1.0 / 3;
    const double thinning = averaged < 1 ? std::pow(chanceAbove(normal()), 1 / averaged) : 1;
    while (true) {
      const double z = normal();
      const double cube = std::pow(1 + z / std::sqrt(9 * shape), 3);
      if (cube > 0 &&
          std::log(chanceAbove(normal())) < z * z / 2 + shape * (1 - cube + std::log(cube)))
        return thinning * shape * cube / averaged;
    }
  }

private:
  RandomStream normals_;
  std::array<double, 16 * RandomStream::kStride> deviates_{};
  std::size_t used_ = 0;
};

} // namespace

int countAsGood(const MixtureFit& fit, const Mixture& mixture, std::size_t part, std::uint64_t seed,
                std::uint64_t first, int count) {
  const Mixture without = withoutPeak(fit, mixture, part);
  const Eigen::VectorXd model = modelOf(fit.spectrum(), without);
  const double gain = gainOf(fit, mixture, part);
  Spectrum drawn = fit.spectrum();
  int asGood = 0;
  for (int trial = 0; trial < count; ++trial) {
    PowerStream stream(seed, first + trial);
    for (int i = 0; i < model.size(); ++i) {
      Bin& bin = drawn[i];
      bin.power = bin.averaged > 0 ? model[i] * stream.power(bin.averaged)
                                   : model[i] + bin.error * stream.normal();
    }
    const Mixture refitted = MixtureFit(drawn, true).descend(without, kWhileSearching);
    asGood += bestPeakGain(MixtureFit(drawn), refitted) >= gain ? 1 : 0;
  }
  return asGood;
}

Spectrum simulateObservation(double seconds, std::uint64_t seed, double rebin) {
  // Powers in rms². The widths and strengths are only plausible.
  constexpr std::array<Lorentzian, 5> kParts{
      {{0, 1.6, 1.2e-3}, {0, 22, 1.5e-3}, {17.3, 2.1, 6e-4}, {298, 24, 2e-4}, {441, 30, 2.4e-4}}};
  constexpr int kBins = 4095;
  Spectrum fine;
  for (int k = 1; k <= kBins; ++k) {
    fine.push_back({(k - 0.5) / kSimulatedSegment, (k + 0.5) / kSimulatedSegment, 0, 0,
                    std::floor(seconds / kSimulatedSegment)});
  }
  Spectrum spectrum = rebinned(fine, rebin);
  std::vector<double> deviates(spectrum.size() + RandomStream::kStride);
  RandomStream(seed, 0).fill(deviates);
  for (std::size_t i = 0; i < spectrum.size(); ++i) {
    Bin& bin = spectrum[i];
    double expected = 2;
    for (const Lorentzian& part : kParts) expected += kSimulatedRate * part.meanOver(bin);
    // The cube root of a mean of powers is close to normal (Wilson & Hilferty 1931).
    const double variance = 1 / (9 * bin.averaged);
    bin.power =
        expected * std::pow(std::max(1 - variance + deviates[i] * std::sqrt(variance), 0.05), 3);
    bin.error = bin.power / std::sqrt(bin.averaged);
  }
  return spectrum;
}

} // namespace precess
