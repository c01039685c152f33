#include "likelihood/chi_square.hpp"

namespace precess {
namespace {

// One term of the cost: its value is the pull, (measured − model)/σ.
using Term = Prediction;

Prediction scaled(const Prediction& of, double value, double slope) {
  return {value, slope * of.slopes, slope * of.radialSlope};
}

Prediction ratio(const Prediction& a, const Prediction& b) {
  const double value = a.value / b.value;
  return {value, (a.slopes - value * b.slopes) / b.value,
          (a.radialSlope - value * b.radialSlope) / b.value};
}

// `exact` stands in for an error of zero.
Term termOf(const Prediction& model, const Measurement& measured, double exact) {
  const double error = measured.errorTowards(model.value);
  const double weight = 1 / (error > 0 ? error : exact);
  return scaled(model, weight * (measured.value - model.value), -weight);
}

Term termOf(const Prediction& model, const Constraint& constraint) {
  return scaled(model, (constraint.target - constraint.positionOf(model.value)) / constraint.error,
                -1 / (constraint.error * std::hypot(model.value, constraint.scale)));
}

// Real errors cannot pull the model 3 stand-in errors away from an exact input.
bool missesExact(const Term& term, const Measurement& measured) {
  return std::abs(term.value) > 3 && (term.value < 0 ? measured.plus : measured.minus) == 0;
}

// The forward model at one set of shared parameters.
struct Hole {
  const FitData& data;
  Source source;
  Prediction isco = data.forward().isco(source);
  Prediction innermost = data.forward().innermost(source, isco);

  [[nodiscard]] std::array<Prediction, kQpoCount> qposAt(double radius) const {
    return data.forward().qposAt(data.conventions.model, source, innermost, radius);
  }

  // A quantity that belongs to no row.
  [[nodiscard]] Prediction predict(Quantity quantity) const {
    if (quantity == Mass) return {source.mass, source.mass * Parameters::Unit(kLnMass)};
    if (quantity == Isco) return isco;
    if (quantity == SpinFrequency) return spinFrequencyOf(data.conventions.model, source);
    if (quantity == TypeCAtIsco) {
      const Prediction typeC = qposAt(innermost.value)[TypeC];
      return {typeC.value, typeC.slopes + typeC.radialSlope * innermost.slopes};
    }
    const int k = quantity == Spin ? kSpin : kDeformation;
    return {source.parameters[k], Parameters::Unit(k)};
  }

  // Without the radius and QPOs.
  [[nodiscard]] Values values() const {
    Values values{};
    values[Mass] = data.isFixed(Mass) ? data.given[Mass]->value : source.mass;
    values[Spin] = source.parameters[kSpin];
    values[Deformation] = source.parameters[kDeformation];
    values[Isco] = isco.value;
    values[InnerRadius] = innermost.value;
    values[TypeCAtIsco] = std::abs(predict(TypeCAtIsco).value);
    if (data.forward().isStar()) values[SpinFrequency] = std::abs(predict(SpinFrequency).value);
    return values;
  }
};

// One observation's cost as a function of its radius, which is sought as a height h above the
// innermost orbit so that the bound is a constant. Radial slopes are by h here.
//
// The periastron frequency leaves the ISCO as √(r − r_ISCO), so with a QPO that holds it r =
// r_ISCO(1 + h²) keeps every slope finite. Without it, r = r_ISCO(1 + h) keeps them from vanishing.
class Row {
public:
  struct Point {
    double height;
    Prediction radius;
    std::array<Prediction, kQpoCount> qpos;
    double cost = 0, gradient = 0, curvature = 0;
    Parameters coupling = Parameters::Zero(); // the part of JᵀJ between the height and the rest
  };

  Row(const Hole& hole, std::size_t index, const Constraints& constraints)
      : hole_(hole), observation_(hole.data.observations[index]) {
    const auto holdsPeriastron = [&](Quantity quantity) {
      return quantity < kQpoCount && hole.data.conventions.model.rows[quantity].periastron != 0;
    };
    for (const Quantity qpo : kQpos)
      squared_ = squared_ || (observation_[qpo] && holdsPeriastron(qpo));
    for (std::size_t k = 0; k < constraints.size(); ++k) {
      const Constraint& constraint = constraints[k];
      if (constraint.error == 0 || constraint.index != index || !constraint.isOfRow()) continue;
      constraints_[k] = &constraint;
      squared_ = squared_ || holdsPeriastron(constraint.quantity);
    }
    squared_ = squared_ && hole.innermost.value == hole.isco.value;
    // Any lower, and rounding would swamp Γ, which leaves the ISCO ever more slowly as a nears 1.
    constexpr double kLeastAbove = 1e-12;
    const double leastAbove = kLeastAbove / std::min(hole.isco.value - 1, 1.0);
    least_ = squared_ ? std::sqrt(leastAbove) : leastAbove;
  }

  [[nodiscard]] Point at(const FittedRadius& radius) const {
    const double above =
        radius.atIsco ? 0 : std::max(radius.value / hole_.innermost.value - 1, 0.0);
    return atHeight(std::max(squared_ ? std::sqrt(above) : above, least_));
  }

  [[nodiscard]] bool isAtIsco(const Point& point) const { return point.height <= least_; }

  // A step may change the height about fourfold.
  [[nodiscard]] Quadratic<1> linearise(const Point& point) const {
    using One = Quadratic<1>::Vector;
    constexpr double kWeight = 1e-9; // of the curvature: no damping until a step has failed
    const double h = point.height;
    return {One(point.gradient), One(point.curvature), One(std::max(least_, h / 4 - 0.5) - h),
            One(std::min(4 * h + 2, kGreatestHeight) - h), One(kWeight * point.curvature)};
  }

  [[nodiscard]] Point moved(const Point& point, const Quadratic<1>::Vector& step) const {
    return atHeight(stepWithin(point.height, step[0], least_, kGreatestHeight));
  }

  // Calls visit(term, whether it is part of χ²).
  template <class Visit> void forEachTerm(const Point& point, const Visit& visit) const {
    for (const Quantity qpo : kQpos) {
      if (observation_[qpo]) visit(pullOf(point, qpo), true);
    }
    // A stiff penalty keeps the QPOs in order, but nothing is asked of those that were not seen.
    const auto keepOrder = [&](const Prediction& slower, const Prediction& faster) {
      if (slower.value > faster.value)
        visit(termOf(ratio(faster, slower), Measurement{1}, 100 * hole_.data.exactShare), true);
    };
    if (observation_[TypeC] && observation_[Lower]) keepOrder(point.qpos[TypeC], point.qpos[Lower]);
    if (observation_[Lower] || observation_[Upper]) keepOrder(point.qpos[Lower], point.qpos[Upper]);
    for (const Constraint* constraint : constraints_) {
      if (constraint != nullptr)
        visit(termOf(predict(point, constraint->quantity), *constraint), false);
    }
  }

  [[nodiscard]] Term pullOf(const Point& point, Quantity qpo) const {
    const Measurement& measured = *observation_[qpo];
    return termOf(point.qpos[qpo], measured, hole_.data.exactShare * measured.value);
  }

private:
  static constexpr double kGreatestHeight = 1e13; // only to keep the arithmetic finite

  [[nodiscard]] Point atHeight(double height) const {
    const double stretch = 1 + (squared_ ? height * height : height);
    const Prediction& least = hole_.innermost;
    const Prediction radius{least.value * stretch, least.slopes * stretch,
                            least.value * (squared_ ? 2 * height : 1)};
    Point point{height, radius, hole_.qposAt(radius.value)};
    for (Prediction& qpo : point.qpos) {
      qpo.slopes += qpo.radialSlope * radius.slopes;
      qpo.radialSlope *= radius.radialSlope;
    }
    forEachTerm(point, [&point](const Term& term, bool /*isData*/) {
      point.cost += term.value * term.value;
      point.gradient += term.radialSlope * term.value;
      point.curvature += term.radialSlope * term.radialSlope;
      point.coupling += term.radialSlope * term.slopes;
    });
    return point;
  }

  [[nodiscard]] Prediction predict(const Point& point, Quantity quantity) const {
    if (quantity == RadiusInIscos) return ratio(point.radius, hole_.isco);
    if (quantity != RadiusKm) return quantity == Radius ? point.radius : point.qpos[quantity];
    const double km = gravitationalRadiusKm(hole_.source.mass);
    Prediction distance = scaled(point.radius, km * point.radius.value, km);
    distance.slopes[kLnMass] += distance.value;
    return distance;
  }

  const Hole& hole_;
  const Observation& observation_;
  std::array<const Constraint*, std::tuple_size_v<Constraints>> constraints_{};
  bool squared_ = false;
  double least_;
};

// Far out, the three motions are 2a/r³, 3/r^2.5 and 1/r^1.5 of β/M. A QPO follows its fastest.
double weakFieldRadius(const Hole& hole, Quantity qpo, double frequency) {
  const Model& model = hole.data.conventions.model;
  const Weights& row = model.rows[qpo];
  const double ratio = model.beta / hole.source.mass / frequency;
  if (row.orbital != 0) return std::pow(row.orbital * ratio, 1 / 1.5);
  if (row.periastron != 0) return std::pow(3 * row.periastron * ratio, 1 / 2.5);
  return std::pow(2 * std::abs(hole.source.parameters[kSpin]) * row.nodal * ratio, 1 / 3.0);
}

// Finer than any search over the shared parameters needs of one row.
constexpr Effort kRadiusEffort{1e-10, 100};

// The best of the minima near the given radius, if any, and near those that the QPOs suggest.
FittedRadius searchRadius(const Hole& hole, const Row& row, std::size_t index, FittedRadius best) {
  constexpr double kJustOutside = 1.02; // the ISCO, where some slopes vanish
  double least = best.value > 0 ? row.at(best).cost : HUGE_VAL;
  const auto tryFrom = [&](double radius) {
    Row::Point point = row.at({std::max(radius, kJustOutside * hole.innermost.value)});
    static_cast<void>(minimise(row, point, kRadiusEffort)); // the winner is searched again
    if (point.cost < least) best = {point.radius.value, row.isAtIsco(point)};
    least = std::min(least, point.cost);
  };
  for (const Quantity qpo : kQpos) {
    if (const auto& measured = hole.data.observations[index][qpo])
      tryFrom(weakFieldRadius(hole, qpo, measured->value));
  }
  // A QPO that peaks outside the ISCO is met again on the way in.
  if (!hole.data.conventions.model.isDirect || hole.data.forward().spacetime != nullptr) tryFrom(0);
  return best;
}

void add(Minimum& total, double pull, const Parameters& slopes, bool isData) {
  total.cost += pull * pull;
  total.chiSquare += isData ? pull * pull : 0;
  total.gradient += slopes * pull;
  total.curvature.noalias() += slopes * slopes.transpose();
}

// Adds a row at its best radius. A free radius follows the parameters, which gives the Schur
// complement. One that the ISCO holds cannot, and nor can one where a QPO peaks short of its value.
void addRow(Minimum& total, const Hole& hole, const Row& row, std::size_t index) {
  constexpr double kUnspent = 1e-3; // of the cost: still promised by a radius that cannot move
  Row::Point best = row.at(total.radii[index]);
  total.converged = minimise(row, best, kRadiusEffort) && total.converged;
  const double yield = best.curvature > 0 ? 1 / best.curvature : 0;
  const bool isHeld = (row.isAtIsco(best) && best.gradient >= 0) ||
                      best.gradient * best.gradient * yield > kUnspent * (best.cost + kUnspent);
  const Parameters follows = (isHeld ? 0 : -yield) * best.coupling;
  row.forEachTerm(best, [&](const Term& term, bool isData) {
    add(total, term.value, term.slopes + term.radialSlope * follows, isData);
  });
  for (const Quantity qpo : kQpos) {
    const auto& measured = hole.data.observations[index][qpo];
    if (measured && missesExact(row.pullOf(best, qpo), *measured)) total.missesExact = true;
  }
  const Prediction ln = scaled(best.radius, 0, 1 / best.radius.value);
  total.radii[index] = {best.radius.value, row.isAtIsco(best), ln.slopes + ln.radialSlope * follows,
                        ln.radialSlope * ln.radialSlope * yield};
}

} // namespace

void evaluate(const FitData& data, Minimum& point, const Constraints& constraints,
              bool searchRadii) {
  point = {point.sign, point.parameters, std::move(point.radii)};
  const Hole hole{data, {point.parameters, point.sign}};
  for (std::size_t i = 0; i < point.radii.size(); ++i) {
    const Row row(hole, i, constraints);
    if (searchRadii || point.radii[i].value == 0)
      point.radii[i] = searchRadius(hole, row, i, point.radii[i]);
    addRow(point, hole, row, i);
  }
  for (const Quantity quantity : kSourceInputs) {
    const auto& given = data.given[quantity];
    if (!given || (given->exact() && quantity != SpinFrequency)) continue;
    const Term term = termOf(hole.predict(quantity), *given,
                             data.exactShare * (hasSign(quantity) ? 1 : given->value));
    add(point, term.value, term.slopes, true);
    point.missesExact = point.missesExact || missesExact(term, *given);
  }
  for (const Constraint& constraint : constraints) {
    if (constraint.error == 0 || constraint.isOfRow()) continue;
    const Term term = termOf(hole.predict(constraint.quantity), constraint);
    add(point, term.value, term.slopes, false);
  }
  // Only a fixed spin can have the other sign.
  point.missesExact = point.missesExact || point.parameters[kSpin] * point.sign < 0;
}

std::vector<ObservationFit> describeObservations(const FitData& data, const Minimum& point) {
  const Hole hole{data, {point.parameters, point.sign}};
  std::vector<ObservationFit> fits;
  for (std::size_t i = 0; i < point.radii.size(); ++i) {
    const Row row(hole, i, {});
    const Row::Point at = row.at(point.radii[i]);
    ObservationFit& fit =
        fits.emplace_back(ObservationFit{at.radius.value, point.radii[i].atIsco, {}, {}, at.cost});
    for (const Quantity qpo : kQpos) {
      fit.model[qpo] = at.qpos[qpo].value;
      if (data.observations[i][qpo]) fit.pulls[qpo] = row.pullOf(at, qpo).value;
    }
  }
  return fits;
}

Values valuesOf(const FitData& data, const Parameters& parameters) {
  return Hole{data, {parameters, signOf(parameters[kSpin])}}.values();
}

Values valuesOf(const FitData& data, const Parameters& parameters, double sign, double radius) {
  const Hole hole{data, {parameters, sign}};
  Values values = hole.values();
  values[Radius] = radius;
  const auto qpos = hole.qposAt(radius);
  for (const Quantity qpo : kQpos) values[qpo] = qpos[qpo].value + 0.0; // not −0
  return withSizes(values);
}

} // namespace precess
