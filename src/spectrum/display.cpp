#include "spectrum/display.hpp"

namespace precess {

std::vector<DisplayBin> forDisplay(const MixtureFit& fit, const Mixture& mixture) {
  constexpr double kClear = 4;        // in σ
  constexpr double kNarrowest = 0.04; // shares of the frequency: any narrower, and markers merge
  constexpr double kWidest = 0.35;
  const Spectrum& spectrum = fit.spectrum();
  const Linearised at = fit.linearise(mixture);
  std::vector<DisplayBin> bins;
  double width = 0;
  double signal = 0;
  double misfit = 0;
  double variance = 0;
  double low = spectrum.front().low;
  for (int i = 0; i < at.residuals.size(); ++i) {
    const Bin& bin = spectrum[i];
    const double error = bin.width() / at.binWeights[i];
    width += bin.width();
    signal += (bin.power - mixture.level) * bin.width();
    misfit += at.residuals[i] * error;
    variance += error * error;
    // Near a peak, bins stay narrow enough to show its shape.
    double narrowest = kNarrowest * bin.high;
    double widest = kWidest * bin.high;
    for (const Lorentzian& part : mixture.parts) {
      if (!part.isPeak()) continue;
      const double reach = std::max(part.width, std::abs(bin.high - part.centre));
      narrowest = std::min(narrowest, reach / 5);
      widest = std::min(widest, reach / 2);
    }
    const double sd = std::sqrt(variance);
    const bool isLast = i + 1 == at.residuals.size();
    if (!isLast && width < widest && (width < narrowest || signal - misfit < kClear * sd)) continue;
    bins.push_back({low, bin.high, signal / width, sd / width, misfit / sd});
    width = signal = misfit = variance = 0;
    if (!isLast) low = spectrum[i + 1].low;
  }
  return bins;
}

} // namespace precess
