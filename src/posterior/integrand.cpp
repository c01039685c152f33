#include "posterior/integrand.hpp"

#include "likelihood/row.hpp"

namespace precess::posterior {
namespace {

// A minimum of a row's χ², by its height above the innermost orbit.
struct Peak {
  double height, curvature, cost;
};

struct Peaks {
  std::array<Peak, kFromInside + 1> all{};
  std::size_t count = 0;
  double leastCost = HUGE_VAL;
};

// A search stops within about 1σ, and one step of Newton's method ends it.
Peak peakFrom(const Row& row, const FittedRadius& start) {
  Row::Point point = row.at(start);
  static_cast<void>(minimise(row, point, {1, 20})); // a poor peak costs only efficiency
  const double step = point.curvature > 0 ? -point.gradient / point.curvature : 0;
  const double height = point.height + std::clamp(step, -1 - point.height, 1 + point.height);
  const double gain = row.isAtIsco(point) && step < 0 ? 0 : -step * point.gradient;
  return {height, point.curvature, point.cost - std::min(gain, 1.0)};
}

// Two QPOs that agree have only one radius, but a lone one may be met twice.
Peaks peaksOf(const Body& body, const Row& row, std::size_t index) {
  constexpr double kAgreement = 9;
  constexpr double kNegligibleRise = 25;
  const bool isLone = qpoCount(body.data.observations[index]) == 1;
  Peaks peaks;
  for (const std::size_t from : std::array<std::size_t, 4>{Upper, Lower, TypeC, kFromInside}) {
    const auto start = radiusStart(body, index, from);
    if (!start) continue;
    const Peak peak = peakFrom(row, *start);
    const bool isNew =
        std::none_of(peaks.all.begin(), peaks.all.begin() + peaks.count, [&](const Peak& other) {
          return std::pow(other.height - peak.height, 2) *
                     std::max(other.curvature, peak.curvature) <
                 4;
        });
    if (isNew) peaks.all[peaks.count++] = peak;
    peaks.leastCost = std::min(peaks.leastCost, peak.cost);
    if (!isLone && peak.cost < kAgreement) break;
  }
  const auto end =
      std::remove_if(peaks.all.begin(), peaks.all.begin() + peaks.count, [&](const Peak& peak) {
        return !(peak.cost < peaks.leastCost + kNegligibleRise);
      });
  peaks.count = end - peaks.all.begin();
  if (peaks.count > 1) {
    std::stable_sort(peaks.all.begin(), end,
                     [](const Peak& a, const Peak& b) { return a.height < b.height; });
  }
  return peaks;
}

// χ² may be much flatter on the other side of a measurement whose errors are unequal.
double lopsidednessOf(const Observation& observation) {
  constexpr double kMost = 3;
  double most = 1;
  for (const auto& qpo : observation) {
    if (qpo) most = std::max({most, qpo->plus / qpo->minus, qpo->minus / qpo->plus});
  }
  return std::min((1 + most) / 2, kMost);
}

// Sums terms by their logarithms, and keeps one radius with a chance in proportion to its term.
struct RadiusSum {
  double reference = HUGE_VAL; // the χ² that `sum` is counted from
  double sum = 0, radius = 0;

  void add(double cost, double factor, double at, RandomStream& random) {
    if (!std::isfinite(cost)) return;
    if (cost < reference) {
      sum = sum > 0 ? sum * std::exp((cost - reference) / 2) : 0;
      reference = cost;
    }
    const double term = cost == reference ? factor : factor * std::exp((reference - cost) / 2);
    sum += term;
    if (random.uniform() * sum <= term) radius = at;
  }
};

// The points lie at equal steps of a logistic distribution around the peak, from a random offset.
// That is unbiased with one point, and converges like the trapezoid rule with more.
void integrate(const Row& row, const Peak& peak, double width, const AllowedRange& heights,
               const Prior& prior, int points, RandomStream& random, RadiusSum& total) {
  constexpr double kScalePerSigma = 0.6;
  // More points can spread further. For a Gaussian, this leaves five with an error of 0.2%.
  width *= 1 + 0.5 * (points - 1);
  const double centre = heights.clamped(peak.height);
  // Beyond an end, the likelihood falls at least as fast as its slope there.
  const double slope = std::abs(peak.height - centre) * peak.curvature;
  const double scale =
      std::min(width / (std::sqrt(peak.curvature) / kScalePerSigma + slope), (1 + centre) / 2);
  const auto shareBelow = [&](double height) {
    return 1 / (1 + std::exp((centre - height) / scale));
  };
  const double first = shareBelow(heights.low);
  const double step = (shareBelow(heights.high) - first) / points;
  const double offset = random.uniform();
  for (int i = 0; i < points && step > 0; ++i) {
    const double share = first + (i + offset) * step;
    const Row::Point point =
        row.atHeight(heights.clamped(centre + scale * std::log(share / (1 - share))));
    const double reach = point.radius.radialSlope * step * scale / (share * (1 - share));
    total.add(point.cost, reach * prior.density(point.radius.value), point.radius.value, random);
  }
}

} // namespace

Integrand::Integrand(const Target& target, int source)
    : data_(target.sources[source]), radii_(target.priorOf({Radius, source})) {
  constexpr int kMostPoints = 5;
  data_.conventions.ranges[Radius] = {};
  // The noise of all the rows multiplies, so a longer table needs more points in each.
  int rows = 0;
  for (const FitData& data : target.sources) rows += orbitCount(data);
  points_ = std::clamp(rows / 3, 1, kMostPoints);
  for (std::size_t i = 0; i < data_.observations.size(); ++i) {
    if (data_.isHighest(i) && !data_.hasRowOnIsco()) continue; // it is a bound, with no density
    for (const auto& qpo : data_.observations[i]) lnPeak_ += qpo ? lnPeakOf(*qpo) : 0;
  }
  for (const Quantity input : {Mass, Spin, SpinFrequency}) {
    if (data_.given[input] && !data_.isFixed(input)) lnPeak_ += lnPeakOf(*data_.given[input]);
  }
}

Integral Integrand::at(const Parameters& parameters, RandomStream& random,
                       std::span<double> radii) const {
  const Body body{data_, {parameters, signOf(parameters[kSpin])}};
  Integral integral;
  for (const Quantity input : {Mass, Spin, SpinFrequency}) {
    if (data_.given[input] && !data_.isFixed(input))
      integral.chiSquare += std::pow(termOf(body.predict(input), *data_.given[input], 0).value, 2);
  }
  integral.lnLikelihood = lnPeak_ - integral.chiSquare / 2;
  for (std::size_t i = 0; i < data_.observations.size(); ++i) {
    const Row row(body, i, {}, 0);
    if (data_.isHighest(i)) {
      const double cost = row.at(searchRadius(body, row, i, {})).cost;
      integral.lnLikelihood -= cost / 2;
      integral.chiSquare += cost;
      continue;
    }
    const auto [peaks, count, leastCost] = peaksOf(body, row, i);
    const AllowedRange heights{row.heightOf(radii_.low), row.heightOf(radii_.high)};
    RadiusSum total;
    // Each peak takes the heights that are nearer to it than to another.
    const auto between = [&, &peaks = peaks](std::size_t k) {
      return heights.clamped((peaks[k - 1].height + peaks[k].height) / 2);
    };
    for (std::size_t k = 0; k < count; ++k) {
      const AllowedRange own{k > 0 ? between(k) : heights.low,
                             k + 1 < count ? between(k + 1) : heights.high};
      integrate(row, peaks[k], lopsidednessOf(data_.observations[i]), own, radii_, points_, random,
                total);
    }
    if (!(total.sum > 0)) return {-HUGE_VAL, HUGE_VAL};
    integral.lnLikelihood += std::log(total.sum) - total.reference / 2;
    integral.chiSquare += leastCost;
    radii[i] = total.radius;
  }
  return integral;
}

} // namespace precess::posterior
