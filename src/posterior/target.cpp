#include "posterior/target.hpp"

#include "numeric/statistics.hpp"

namespace precess::posterior {
namespace {

// These hold any neutron star or black hole, and any orbit that could give a QPO.
constexpr AllowedRange kWideMasses{0.1, 1e11};
constexpr AllowedRange kWideRadii{1, 1e4};

// Gives each open end its default. A range with no high end is flat in the logarithm.
bool close(AllowedRange& range, const AllowedRange& wide) {
  const bool isLog = range.high == HUGE_VAL;
  if (isLog) range.high = std::max(wide.high, 10 * range.low);
  if (!(range.low > 0)) range.low = std::min(wide.low, range.high / 10);
  return isLog;
}

void closeSpins(Conventions& conventions) {
  const double cap = conventions.forward->fastestSpin.value;
  const double fastest = cap == kFastestFitSpin ? 1 : cap;
  auto& [low, high] = conventions.ranges[Spin];
  if (high == HUGE_VAL && low < 1) high = 1;
  if (low == -HUGE_VAL && high > -1) low = -1;
  low = std::max(low, conventions.retrograde ? -fastest : 0);
  high = std::min(high, conventions.prograde ? fastest : 0);
}

double shareBelow(const Measurement& measured, double value) {
  const double error = measured.errorTowards(value);
  const double tail = 2 * error / (measured.plus + measured.minus) *
                      chanceAbove(std::abs(value - measured.value) / error);
  return value > measured.value ? 1 - tail : tail;
}

} // namespace

double Prior::density(double value) const {
  return isLog ? 1 / (value * std::log(high / low)) : 1 / (high - low);
}

double Prior::quantile(double share) const {
  return isLog ? low * std::pow(high / low, share) : low + share * (high - low);
}

double Prior::shareBelow(double value) const {
  return isLog ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
}

double lnPeakOf(const Measurement& measured) {
  return -std::log(std::sqrt(std::numbers::pi / 2) * (measured.plus + measured.minus));
}

Target::Target(std::vector<FitData> given) : sources(std::move(given)) {
  constexpr double kRelationError = 0.01; // of the I–Q relation, which ties a spin frequency in
  for (FitData& data : sources) {
    auto& ranges = data.conventions.ranges;
    isLog_.push_back({close(ranges[Mass], kWideMasses), close(ranges[Radius], kWideRadii)});
    closeSpins(data.conventions);
    if (auto& rate = data.given[SpinFrequency]) {
      rate->plus = std::hypot(rate->plus, kRelationError * rate->value);
      rate->minus = std::hypot(rate->minus, kRelationError * rate->value);
    }
    // A measurement of a deformation must count only once.
    for (int k = kDeformation; k < kMostParameters && &data != sources.data(); ++k) {
      if (!data.isFixed(kParameterQuantities[k])) data.given[kParameterQuantities[k]].reset();
    }
  }
  layOutColumns();
}

void Target::layOutColumns() {
  columns.clear();
  massColumns.clear();
  radiusColumns.assign(sources.size(), 0);
  const auto addRadii = [this](int source) {
    radiusColumns[source] = static_cast<int>(columns.size());
    for (int row = 0; row < orbitCount(sources[source]); ++row)
      columns.push_back({Radius, source, row});
  };
  for (int k = 0; k < sharedCount(); ++k)
    columns.push_back({kParameterQuantities[kDeformation + k]});
  for (int source = 0; source < sourceCount(); ++source) {
    massColumns.push_back(static_cast<int>(columns.size()));
    columns.insert(columns.end(), {{Mass, source}, {Spin, source}});
    if (orbitCount(sources[source]) == 1) addRadii(source);
    for (const DerivedQuantity& derived : sources[source].forward().derived) {
      if (derived.isMain) columns.push_back({derived.quantity, source});
    }
  }
  massColumns.push_back(static_cast<int>(columns.size()));
  for (int source = 0; source < sourceCount(); ++source) {
    if (orbitCount(sources[source]) > 1) addRadii(source);
  }
}

Target Target::underKerr() const {
  Target kerr = *this;
  for (FitData& data : kerr.sources) {
    data.conventions.forward = kerrParticle();
    closeSpins(data.conventions);
    for (int k = kDeformation; k < kMostParameters; ++k)
      data.given[kParameterQuantities[k]].reset();
  }
  kerr.layOutColumns();
  return kerr;
}

bool Target::canCompareWithKerr() const {
  return !sources[0].forward().hasKerrMetric && !sources[0].given[SpinFrequency];
}

Prior Target::priorOf(const Column& column) const {
  const FitData& data = dataOf(column);
  const Quantity quantity = column.quantity;
  if (data.isFixed(quantity)) return {data.given[quantity]->value, data.given[quantity]->value};
  if (!isDeformation(quantity)) {
    const auto [low, high] = data.conventions.ranges[quantity];
    return {low, high,
            (quantity == Mass || quantity == Radius) &&
                isLog_[column.source][quantity == Radius ? 1 : 0]};
  }
  // The ends move steadily with the size of the spin, so the widest are at one of these.
  const Prior spins = priorOf({Spin, 0});
  Prior widest{HUGE_VAL, -HUGE_VAL};
  for (const double spin :
       {spins.low, std::min(std::max(0.0, spins.low), spins.high), spins.high}) {
    const auto [low, high] = data.conventions.range(indexOf(quantity), spin);
    widest = {std::min(widest.low, low.value), std::max(widest.high, high.value), false,
              widest.followsSpin || low.slope != 0 || high.slope != 0};
  }
  return widest;
}

std::array<Parameters, 2> Target::rangesAt(std::span<const double> spins) const {
  std::array<Parameters, 2> ends{Parameters::Constant(-HUGE_VAL), Parameters::Constant(HUGE_VAL)};
  for (int k = kDeformation; k < kDeformation + sharedCount(); ++k) {
    for (const double spin : spins) {
      const auto [low, high] = sources[0].conventions.range(k, spin);
      ends[0][k] = std::max(ends[0][k], low.value);
      ends[1][k] = std::min(ends[1][k], high.value);
    }
  }
  return ends;
}

double Target::lnSharedPrior(const Parameters& shared, std::span<const double> spins) const {
  const auto [low, high] = rangesAt(spins);
  double sum = 0;
  for (int k = kDeformation; k < kDeformation + sharedCount(); ++k) {
    const auto& given = sources[0].given[kParameterQuantities[k]];
    if (shared[k] < low[k] || shared[k] > high[k]) return -HUGE_VAL;
    if (!given) {
      sum -= std::log(high[k] - low[k]);
    } else if (!given->exact()) {
      const double pull = (shared[k] - given->value) / given->errorTowards(shared[k]);
      sum += lnPeakOf(*given) - pull * pull / 2 -
             std::log(shareBelow(*given, high[k]) - shareBelow(*given, low[k]));
    }
  }
  return std::isfinite(sum) ? sum : -HUGE_VAL;
}

Parameters Target::parametersIn(const double* values, int source) const {
  Parameters parameters =
      parametersOf(values[massColumns[source]], values[massColumns[source] + 1]);
  for (int k = 0; k < sharedCount(); ++k) parameters[kDeformation + k] = values[k];
  return parameters;
}

int Target::degreesOfFreedom() const {
  int dof = 0;
  for (const FitData& data : sources) dof += precess::degreesOfFreedom(data);
  for (int k = 0; k < sharedCount(); ++k)
    dof += sources[0].isFixed(columns[k].quantity) ? 0 : sourceCount() - 1;
  return dof;
}

} // namespace precess::posterior
