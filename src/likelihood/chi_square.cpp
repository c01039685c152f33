#include "likelihood/chi_square.hpp"

#include <unsupported/Eigen/AutoDiff>

namespace precess {
namespace {

using Dual = Eigen::AutoDiffScalar<Eigen::Vector2d>; // derivatives by spin and by height

struct Hole {
  double sign, mass, rate, spin, isco, iscoSlope, exactShare;

  Hole(const FitData& data, const Minimum& point)
      : sign(point.sign), mass(std::exp(point.parameters[0])), rate(data.conventions.beta / mass),
        spin(point.parameters[1]), isco(iscoRadius(spin)),
        iscoSlope(precess::iscoSlope(spin, isco)), exactShare(data.exactShare) {}

  [[nodiscard]] std::array<Dual, kQpoCount> qposAt(const Dual& radius) const {
    return qposOf(motionsOf(rate, Dual(spin, {1, 0}), radius), sign);
  }
};

// One term of χ²: (measured − model)/σ, and its slopes by ln M, a and the height.
struct Term {
  double pull = 0;
  Eigen::Vector3d slopes = Eigen::Vector3d::Zero();
  bool breaksExact = false;
};

// A model value with its slopes.
struct Model {
  double value;
  Eigen::Vector3d slopes;

  Model(const Dual& dual, double massPower)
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

bool isOfRow(const Leash& leash) { return leash.quantity < kQpoCount || leash.quantity == Radius; }

// An observation's radius is sought as a height h above the ISCO, so that the bound is a constant.
// The periastron frequency leaves the ISCO as √(r − r_ISCO), so with that QPO r = r_ISCO(1 + h²)
// keeps every slope finite. Without it, r = r_ISCO(1 + h) keeps them from vanishing.
class Row {
public:
  // The QPOs' terms, then the leashes'.
  struct Terms {
    double height;
    Model radius;
    std::array<double, kQpoCount> model{};
    std::array<Term, kQpoCount + std::tuple_size_v<Leashes>> terms{};
    double cost = 0, slope = 0, stiffness = 0; // and its Gauss–Newton terms in the height
  };

  Row(const FitData& data, std::size_t index, const Hole& hole, const Leashes& leashes)
      : observation_(data.observations[index]), hole_(hole),
        squared_(observation_[kPeriastronQpo].has_value()) {
    for (const Leash& leash : leashes) {
      if (leash.slack == 0 || leash.row != index || !isOfRow(leash)) continue;
      leashes_[leashCount_++] = &leash;
      squared_ = squared_ || leash.quantity == kPeriastronQpo;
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
    Terms row{height, Model(radius, 0)};
    for (const Quantity qpo : kQpos) {
      row.model[qpo] = qpos[qpo].value();
      if (const auto& measured = observation_[qpo])
        row.terms[qpo] =
            Model(qpos[qpo], -1).against(*measured, hole_.exactShare * measured->value);
    }
    for (std::size_t k = 0; k < leashCount_; ++k) {
      const Quantity quantity = leashes_[k]->quantity;
      row.terms[kQpoCount + k] =
          (quantity == Radius ? row.radius : Model(qpos[quantity], -1)).against(*leashes_[k]);
    }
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
  bool squared_;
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

Model modelOf(Quantity quantity, const Hole& hole) {
  if (quantity == Mass) return {Dual(hole.mass, {0, 0}), 1};
  if (quantity == Spin) return {Dual(hole.spin, {1, 0}), 0};
  return {hole.qposAt(Dual(hole.isco, {hole.iscoSlope, 0}))[TypeC], -1};
}

} // namespace

void placeRoughly(const FitData& data, Minimum& point) {
  const Hole hole(data, point);
  // In the weak field each QPO is factor·(β/M)/r^power.
  const auto factors = qposOf(Motions<double>{2 * std::abs(hole.spin), 3, 1}, 1);
  const auto powers = qposOf(Motions<double>{3, 2.5, 1.5}, 1);
  point.placements.resize(data.observations.size());
  for (std::size_t i = 0; i < point.placements.size(); ++i) {
    if (point.placements[i].radius > 0) continue;
    const Row row(data, i, hole, {});
    double least = HUGE_VAL;
    for (const Quantity qpo : kQpos) {
      const auto& measured = data.observations[i][qpo];
      if (!measured) continue;
      const double radius = std::pow(factors[qpo] * hole.rate / measured->value, 1 / powers[qpo]);
      const Row::Terms settled = row.settle({std::max(radius, 1.02 * hole.isco)});
      if (settled.cost < least) point.placements[i] = {settled.radius.value};
      least = std::min(least, settled.cost);
    }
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
      add(total, best.terms[k], k < kQpoCount, drift);
    const Eigen::Vector3d slopes = best.radius.slopes / best.radius.value;
    point.placements[i] = {best.radius.value,
                           row.isAtIsco(best),
                           {slopes[2] * drift[0], slopes[1] + slopes[2] * drift[1]},
                           slopes[2] * slopes[2] * yield};
  }
  if (data.mass && !data.mass->exact())
    add(total, modelOf(Mass, hole).against(*data.mass, data.exactShare * hole.mass), true);
  if (data.spin && !data.spin->exact())
    add(total, modelOf(Spin, hole).against(*data.spin, data.exactShare), true);
  for (const Leash& leash : leashes) {
    if (leash.slack > 0 && !isOfRow(leash))
      add(total, modelOf(leash.quantity, hole).against(leash), false);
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
  values = withIsco(values, data.conventions.beta);
  values[Radius] = 0;
  return values;
}

Values valuesOf(const FitData& data, const Minimum& point, std::size_t row) {
  Values values = valuesOf(data, point.parameters);
  values[Radius] = point.placements[row].radius;
  const auto qpos = qposOf(
      motionsOf(data.conventions.beta / values[Mass], values[Spin], values[Radius]), point.sign);
  for (const Quantity qpo : kQpos) values[qpo] = qpos[qpo] + 0.0; // not −0
  return values;
}

} // namespace precess
