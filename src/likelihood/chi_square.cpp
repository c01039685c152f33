#include "likelihood/chi_square.hpp"

#include <unsupported/Eigen/AutoDiff>

namespace precess {
namespace {

using Dual = Eigen::AutoDiffScalar<Eigen::Vector2d>; // derivatives by spin and by height

struct Hole {
  const Model& model;
  double sign, mass, rate, spin, isco, iscoSlope, exactShare;

  Hole(const FitData& data, const Minimum& point)
      : model(data.conventions.model), sign(point.sign), mass(std::exp(point.parameters[0])),
        rate(model.beta / mass), spin(point.parameters[1]), isco(iscoRadius(spin)),
        iscoSlope(precess::iscoSlope(spin, isco)), exactShare(data.exactShare) {}

  [[nodiscard]] std::array<Dual, kQpoCount> qposAt(const Dual& radius) const {
    return model.qposOf(motionsOf(rate, Dual(spin, {1, 0}), radius), sign);
  }
};

// One term of χ²: (measured − model)/σ, and its slopes by ln M, a and the height.
struct Term {
  double pull = 0;
  Eigen::Vector3d slopes = Eigen::Vector3d::Zero();
  bool breaksExact = false;
};

// A model value with its slopes.
struct Prediction {
  double value;
  Eigen::Vector3d slopes;

  Prediction(const Dual& dual, double massPower)
      : value(dual.value()),
        slopes(massPower * value, dual.derivatives()[0], dual.derivatives()[1]) {}

  // `exact` stands in for an error of zero. Real errors cannot pull the model 3 of those away.
  [[nodiscard]] Term against(const Measurement& measured, double exact) const {
    const double error = measured.errorTowards(value);
    const double weight = 1 / (error > 0 ? error : exact);
    const double pull = weight * (measured.value - value);
    return {pull, -weight * slopes, error == 0 && std::abs(pull) > 3};
  }

  [[nodiscard]] Term against(const Leash& leash) const {
    return {(leash.target - leash.placeOf(value)) / leash.slack,
            -slopes / (leash.slack * std::hypot(value, leash.scale))};
  }
};

bool isOfRow(const Leash& leash) { return leash.quantity < kQpoCount || leash.quantity >= Radius; }

// A stiff spring that acts only where the slower QPO has overtaken the faster.
Term orderTerm(const Dual& slower, const Dual& faster, double slack) {
  if (slower.value() <= faster.value()) return {};
  return Prediction(Dual(faster / slower), 0).against(Measurement{1}, slack);
}

// An observation's radius is sought as a height h above the ISCO, so that the bound is a constant.
// The periastron frequency leaves the ISCO as √(r − r_ISCO), so with a QPO that holds it r =
// r_ISCO(1 + h²) keeps every slope finite. Without it, r = r_ISCO(1 + h) keeps them from vanishing.
class Row {
public:
  // The QPOs' terms and two for their order, then the leashes'.
  static constexpr std::size_t kDataTerms = kQpoCount + 2;

  struct Terms {
    double height;
    Prediction radius;
    std::array<double, kQpoCount> model{};
    std::array<Term, kDataTerms + std::tuple_size_v<Leashes>> terms{};
    double cost = 0, slope = 0, stiffness = 0; // and its Gauss–Newton terms in the height
  };

  Row(const FitData& data, std::size_t index, const Hole& hole, const Leashes& leashes)
      : observation_(data.observations[index]), hole_(hole),
        // A type-C alone among other rows says nothing of QPOs that were not seen.
        keepsOrder_(hole.model.canDisorder() && (observation_[Lower] || observation_[Upper] ||
                                                 (index == 0 && data.seeksRadius))) {
    const auto holdsPeriastron = [&](Quantity quantity) {
      return quantity < kQpoCount && hole.model.rows[quantity].periastron != 0;
    };
    for (const Quantity qpo : kQpos)
      squared_ = squared_ || (observation_[qpo] && holdsPeriastron(qpo));
    for (const Leash& leash : leashes) {
      if (leash.slack == 0 || leash.row != index || !isOfRow(leash)) continue;
      leashes_[leashCount_++] = &leash;
      squared_ = squared_ || holdsPeriastron(leash.quantity);
    }
    // Any lower, and rounding would swamp Γ, which leaves the ISCO ever more slowly as a nears 1.
    const double leastAbove = 1e-12 / std::min(hole.isco - 1, 1.0);
    least_ = squared_ ? std::sqrt(leastAbove) : leastAbove;
  }

  [[nodiscard]] double heightOf(const Placement& placement) const {
    const double above = placement.atIsco ? 0 : std::max(placement.radius / hole_.isco - 1, 0.0);
    return std::max(squared_ ? std::sqrt(above) : above, least_);
  }

  [[nodiscard]] bool isAtIsco(const Terms& terms) const { return terms.height <= least_; }

  [[nodiscard]] Terms at(double height) const {
    const double stretch = 1 + (squared_ ? height * height : height);
    const Dual radius(hole_.isco * stretch,
                      {hole_.iscoSlope * stretch, hole_.isco * (squared_ ? 2 * height : 1)});
    const auto qpos = hole_.qposAt(radius);
    Terms row{height, Prediction(radius, 0)};
    for (const Quantity qpo : kQpos) {
      row.model[qpo] = qpos[qpo].value();
      if (const auto& measured = observation_[qpo]) {
        row.terms[qpo] =
            Prediction(qpos[qpo], -1).against(*measured, hole_.exactShare * measured->value);
      }
    }
    for (std::size_t k = 0; keepsOrder_ && k + 1 < kQpoCount; ++k)
      row.terms[kQpoCount + k] = orderTerm(qpos[k], qpos[k + 1], 100 * hole_.exactShare);
    const auto predicted = [&](Quantity quantity) {
      if (quantity == RadiusKm)
        return Prediction(Dual(radius * gravitationalRadiusKm(hole_.mass)), 1);
      if (quantity == RadiusInIscos)
        return Prediction(Dual(stretch, {0, radius.derivatives()[1] / hole_.isco}), 0);
      return quantity == Radius ? row.radius : Prediction(qpos[quantity], -1);
    };
    for (std::size_t k = 0; k < leashCount_; ++k)
      row.terms[kDataTerms + k] = predicted(leashes_[k]->quantity).against(*leashes_[k]);
    for (const Term& term : row.terms) {
      row.cost += term.pull * term.pull;
      row.slope += term.slopes[2] * term.pull;
      row.stiffness += term.slopes[2] * term.slopes[2];
    }
    return row;
  }

  // Gauss–Newton in the height alone, shortening any step that does not help.
  [[nodiscard]] Terms settle(const Placement& start) const {
    constexpr int kMostTrials = 60;
    constexpr double kGreatestHeight = 1e13;
    Terms best = at(heightOf(start));
    double reach = 1;
    for (int trial = 0; trial < kMostTrials && best.stiffness > 0; ++trial) {
      const double height = best.height;
      const double wanted =
          std::clamp(height - best.slope / best.stiffness, std::max(least_, height / 4 - 0.5),
                     std::min(4 * height + 2, kGreatestHeight));
      const double next = reach == 1 ? wanted : height + reach * (wanted - height);
      if (std::abs((next - height) * best.slope) < 1e-10 * (1 + best.cost)) break;
      const Terms moved = at(next);
      reach = moved.cost < best.cost ? std::min(1.0, 2 * reach) : reach / 4;
      if (moved.cost < best.cost) best = moved;
    }
    return best;
  }

private:
  const Observation& observation_;
  const Hole& hole_;
  bool keepsOrder_;
  bool squared_ = false;
  double least_;
  std::array<const Leash*, std::tuple_size_v<Leashes>> leashes_{};
  std::size_t leashCount_ = 0;
};

// `drift` is how the term's height follows the parameters (the Schur complement).
void add(Profile& total, const Term& term, bool isData, const Eigen::Vector2d& drift = {0, 0}) {
  const Eigen::Vector2d slopes = term.slopes.head<2>() + term.slopes[2] * drift;
  total.cost += term.pull * term.pull;
  total.chiSquare += isData ? term.pull * term.pull : 0;
  total.breaksExact = total.breaksExact || term.breaksExact;
  total.gradient += slopes * term.pull;
  total.curvature += slopes * slopes.transpose();
}

Prediction predictionOf(Quantity quantity, const Hole& hole) {
  if (quantity == Mass) return {Dual(hole.mass, {0, 0}), 1};
  if (quantity == Spin) return {Dual(hole.spin, {1, 0}), 0};
  return {hole.qposAt(Dual(hole.isco, {hole.iscoSlope, 0}))[TypeC], -1};
}

// Far out, the three motions are 2a/r³, 3/r^2.5 and 1/r^1.5 of β/M. A QPO follows its fastest.
double weakFieldRadius(const Hole& hole, Quantity qpo, double frequency) {
  const Weights& row = hole.model.rows[qpo];
  const double ratio = hole.rate / frequency;
  if (row.orbital != 0) return std::pow(row.orbital * ratio, 1 / 1.5);
  if (row.periastron != 0) return std::pow(3 * row.periastron * ratio, 1 / 2.5);
  return std::pow(2 * std::abs(hole.spin) * row.nodal * ratio, 1 / 3.0);
}

} // namespace

void placeRoughly(const FitData& data, Minimum& point) {
  const Hole hole(data, point);
  point.placements.resize(data.observations.size());
  for (std::size_t i = 0; i < point.placements.size(); ++i) {
    if (point.placements[i].radius > 0) continue;
    const Row row(data, i, hole, {});
    double least = HUGE_VAL;
    const auto tryFrom = [&](double radius) {
      const Row::Terms settled = row.settle({std::max(radius, 1.02 * hole.isco)});
      if (settled.cost < least) point.placements[i] = {settled.radius.value};
      least = std::min(least, settled.cost);
    };
    for (const Quantity qpo : kQpos) {
      if (const auto& measured = data.observations[i][qpo])
        tryFrom(weakFieldRadius(hole, qpo, measured->value));
    }
    // A QPO that peaks outside the ISCO is met again on the way in.
    if (!hole.model.plain) tryFrom(0);
  }
}

void evaluate(const FitData& data, Minimum& point, const Leashes& leashes) {
  const Hole hole(data, point);
  Profile total;
  for (std::size_t i = 0; i < point.placements.size(); ++i) {
    const Row row(data, i, hole, leashes);
    const Row::Terms best = row.settle(point.placements[i]);
    // A free radius follows the parameters; one on the ISCO cannot.
    const double yield = best.stiffness > 0 ? 1 / best.stiffness : 0;
    Eigen::Vector2d drift = Eigen::Vector2d::Zero();
    for (const Term& term : best.terms) drift -= yield * term.slopes[2] * term.slopes.head<2>();
    if (row.isAtIsco(best)) drift.setZero();
    for (std::size_t k = 0; k < best.terms.size(); ++k)
      add(total, best.terms[k], k < Row::kDataTerms, drift);
    const Eigen::Vector3d slopes = best.radius.slopes / best.radius.value;
    point.placements[i] = {best.radius.value,
                           row.isAtIsco(best),
                           {slopes[2] * drift[0], slopes[1] + slopes[2] * drift[1]},
                           slopes[2] * slopes[2] * yield};
  }
  if (data.mass && !data.mass->exact())
    add(total, predictionOf(Mass, hole).against(*data.mass, data.exactShare * hole.mass), true);
  if (data.spin && !data.spin->exact())
    add(total, predictionOf(Spin, hole).against(*data.spin, data.exactShare), true);
  for (const Leash& leash : leashes) {
    if (leash.slack > 0 && !isOfRow(leash))
      add(total, predictionOf(leash.quantity, hole).against(leash), false);
  }
  total.breaksExact =
      total.breaksExact || hole.spin * hole.sign < 0; // a fixed spin of the other sign
  point.profile = total;
}

std::vector<ObservationFit> describeObservations(const FitData& data, const Minimum& point) {
  const Hole hole(data, point);
  std::vector<ObservationFit> fits;
  for (std::size_t i = 0; i < point.placements.size(); ++i) {
    const Row row(data, i, hole, {});
    const Row::Terms at = row.at(row.heightOf(point.placements[i]));
    fits.push_back({at.radius.value,
                    point.placements[i].atIsco,
                    at.model,
                    {at.terms[0].pull, at.terms[1].pull, at.terms[2].pull},
                    at.cost});
  }
  return fits;
}

Values valuesOf(const FitData& data, const Parameters& parameters) {
  Values values{};
  values[Mass] = data.mass && data.mass->exact() ? data.mass->value : std::exp(parameters[0]);
  values[Spin] = std::clamp(parameters[1], -1.0, 1.0);
  values = withIsco(values, data.conventions.model);
  values[Radius] = 0;
  return values;
}

Values valuesOf(const FitData& data, const Minimum& point, std::size_t row) {
  Values values = valuesOf(data, point.parameters);
  values[Radius] = point.placements[row].radius;
  const auto qpos = data.conventions.model.qposAt(values[Mass], values[Spin], values[Radius]);
  for (const Quantity qpo : kQpos) values[qpo] = qpos[qpo] + 0.0; // not −0
  return withSizes(values);
}

} // namespace precess
