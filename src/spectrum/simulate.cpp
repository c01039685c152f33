#include "spectrum/simulate.hpp"

#include "numeric/random.hpp"
#include "spectrum/lorentzians.hpp"

namespace precess {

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
  std::vector<double> deviates(spectrum.size() + NormalStream::kStride);
  NormalStream(seed, 0).fill(deviates);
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
