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

Prediction negated(const Prediction& of) { return scaled(of, -of.value, -1); }

// `exact` stands in for an error of zero.
Term termOf(const Prediction& model, const Measurement& measured, double exact) {
  const double error = measured.errorTowards(model.value);
  const double weight = 1 / (error > 0 ? error : exact);
  return scaled(model, weight * (measured.value - model.value), -weight);
}

Term termOf(const Prediction& model, const Constraint& constraint) {
  const double position = constraint.positionOf(constraint.sense * model.value);
  return scaled(model, (constraint.target - position) / constraint.error,
                -constraint.sense / (constraint.error * std::hypot(model.value, constraint.scale)));
}

// Real errors cannot pull the model 3 stand-in errors away from an exact input.
bool missesExact(const Term& term, const Measurement& measured) {
  return std::abs(term.value) > 3 && (term.value < 0 ? measured.plus : measured.minus) == 0;
}

// The forward model at one set of shared parameters.
struct Body {
  const FitData& data;
  Source source;
  Prediction isco = data.forward().isco(source);
  Prediction innermost = data.forward().innermost(source, isco);

  [[nodiscard]] std::array<Prediction, kQpoCount> qposAt(double radius) const {
    return data.forward().qposAt(data.conventions.model, source, innermost, radius);
  }

  // Predicts a quantity that belongs to no row.
  [[nodiscard]] Prediction predict(Quantity quantity) const {
    if (quantity == Mass) return {source.mass, source.mass * Parameters::Unit(kLnMass)};
    if (isParameter(quantity))
      return {source.parameters[indexOf(quantity)], Parameters::Unit(indexOf(quantity))};
    if (quantity == Isco) return isco;
    if (quantity == InnerRadius) return innermost;
    if (quantity != TypeCAtIsco)
      return data.forward().derive(quantity, data.conventions.model, source);
    const Prediction typeC = qposAt(innermost.value)[TypeC];
    return {typeC.value, typeC.slopes + typeC.radialSlope * innermost.slopes};
  }

  // The radius and the QPOs are left out.
  [[nodiscard]] Values values() const {
    Values values{};
    for (const Parameter& parameter : data.forward().parameters)
      values[parameter.quantity] = source.parameters[indexOf(parameter.quantity)];
    values[Mass] = data.isFixed(Mass) ? data.given[Mass]->value
                                      : data.conventions.ranges[Mass].clamped(source.mass);
    values[InnerRadius] = innermost.value;
    values[TypeCAtIsco] = std::abs(predict(TypeCAtIsco).value);
    for (const DerivedQuantity& derived : data.forward().derived)
      values[derived.quantity] = std::abs(predict(derived.quantity).value);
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
    double sense;
    double cost = 0, gradient = 0, curvature = 0;
    Parameters coupling = Parameters::Zero(); // the part of JᵀJ between the height and the rest
  };

  // A `sense` of ±1 holds the type-C to that sign.
  Row(const Body& body, std::size_t index, const Constraints& constraints, double sense)
      : body_(body), observation_(body.data.observations[index]),
        allowed_(body.data.radiiOf(index)), sense_(sense) {
    const auto holdsPeriastron = [&](Quantity quantity) {
      return quantity < kQpoCount && body.data.conventions.model.rows[quantity].periastron != 0;
    };
    for (const Quantity qpo : kQpos)
      squared_ = squared_ || (observation_[qpo] && holdsPeriastron(qpo));
    for (std::size_t k = 0; k < constraints.size(); ++k) {
      const Constraint& constraint = constraints[k];
      if (constraint.error == 0 || constraint.index != index || !constraint.isOfRow()) continue;
      constraints_[k] = &constraint;
      squared_ = squared_ || holdsPeriastron(constraint.quantity);
    }
    squared_ = squared_ && body.innermost.value == body.isco.value;
    // At any lower height rounding would swamp Γ, which leaves the ISCO ever more slowly as a
    // nears 1.
    constexpr double kLeastAbove = 1e-12;
    const double leastAbove = kLeastAbove / std::clamp(std::abs(body.isco.value - 1), 1e-6, 1.0);
    least_ = squared_ ? std::sqrt(leastAbove) : leastAbove;
    if (body.data.hasRowOnIsco() && body.data.isHighest(index)) greatest_ = least_;
  }

  [[nodiscard]] Point at(const FittedRadius& radius) const {
    const double above =
        radius.atIsco ? 0 : std::max(radius.value / body_.innermost.value - 1, 0.0);
    return atHeight(std::clamp(squared_ ? std::sqrt(above) : above, least_, greatest_));
  }

  [[nodiscard]] bool isAtIsco(const Point& point) const { return point.height <= least_; }
  [[nodiscard]] bool isPinned() const { return greatest_ == least_; }

  // A step may change the height about fourfold.
  [[nodiscard]] Quadratic<1> linearise(const Point& point) const {
    using One = Quadratic<1>::Vector;
    constexpr double kWeight = 1e-9; // of the curvature: no damping until a step has failed
    const double h = point.height;
    return {One(point.gradient), One(point.curvature), One(std::max(least_, h / 4 - 0.5) - h),
            One(std::min(4 * h + 2, greatest_) - h), One(kWeight * point.curvature)};
  }

  [[nodiscard]] Point moved(const Point& point, const Quadratic<1>::Vector& step) const {
    return atHeight(stepWithin(point.height, step[0], least_, greatest_));
  }

  // It calls visit(term, whether it is part of χ²).
  template <class Visit> void forEachTerm(const Point& point, const Visit& visit) const {
    for (const Quantity qpo : kQpos) {
      if (observation_[qpo]) visit(pullOf(point, qpo), true);
    }
    // A stiff penalty keeps the lower QPO below the upper, if either was seen.
    const Prediction& lower = point.qpos[Lower];
    const Prediction& upper = point.qpos[Upper];
    if ((observation_[Lower] || observation_[Upper]) && lower.value > upper.value)
      visit(termOf(ratio(upper, lower), Measurement{1}, 100 * body_.data.exactShare), true);
    // Another keeps the radius within its range.
    if (const double kept = allowed_.clamped(point.radius.value); kept != point.radius.value)
      visit(termOf(point.radius, Measurement{kept}, 100 * body_.data.exactShare * kept), true);
    for (const Constraint* constraint : constraints_) {
      if (constraint != nullptr)
        visit(termOf(predict(point, constraint->quantity), *constraint), false);
    }
  }

  [[nodiscard]] Term pullOf(const Point& point, Quantity qpo) const {
    const Measurement& measured = *observation_[qpo];
    return termOf(point.qpos[qpo], measured, body_.data.exactShare * measured.value);
  }

private:
  [[nodiscard]] Point atHeight(double height) const {
    const double stretch = 1 + (squared_ ? height * height : height);
    const Prediction& least = body_.innermost;
    const Prediction radius{least.value * stretch, least.slopes * stretch,
                            least.value * (squared_ ? 2 * height : 1)};
    Point point{height, radius, body_.qposAt(radius.value), sense_};
    // An observer sees only the size of the type-C.
    if (sense_ == 0) point.sense = signOf(point.qpos[TypeC].value);
    if (point.sense < 0) point.qpos[TypeC] = negated(point.qpos[TypeC]);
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
    if (quantity == TypeC && point.sense < 0) return negated(point.qpos[TypeC]);
    if (quantity == RadiusInIscos) return ratio(point.radius, body_.isco);
    if (quantity != RadiusKm) return quantity == Radius ? point.radius : point.qpos[quantity];
    const double km = gravitationalRadiusKm(body_.source.mass);
    Prediction distance = scaled(point.radius, km * point.radius.value, km);
    distance.slopes[kLnMass] += distance.value;
    return distance;
  }

  const Body& body_;
  const Observation& observation_;
  AllowedRange allowed_;
  double sense_;
  std::array<const Constraint*, std::tuple_size_v<Constraints>> constraints_{};
  bool squared_ = false;
  double least_;
  double greatest_ = 1e13; // this only keeps the arithmetic finite
};

// Far out, the three motions are 2a/r³, 3/r^2.5 and 1/r^1.5 of β/M. A QPO follows its fastest.
double weakFieldRadius(const Body& body, Quantity qpo, double frequency) {
  const Model& model = body.data.conventions.model;
  const Weights& row = model.rows[qpo];
  const double ratio = model.beta / body.source.mass / frequency;
  if (row.orbital != 0) return std::pow(row.orbital * ratio, 1 / 1.5);
  if (row.periastron != 0) return std::pow(3 * row.periastron * ratio, 1 / 2.5);
  return std::pow(2 * std::abs(body.source.parameters[kSpin]) * row.nodal * ratio, 1 / 3.0);
}

// This is finer than any search over the shared parameters needs of one row.
constexpr Effort kRadiusEffort{1e-10, 100};

// Gives the best of the minima near the given radius, if any, and near those that the QPOs suggest.
FittedRadius searchRadius(const Body& body, const Row& row, std::size_t index, FittedRadius best) {
  constexpr double kJustOutside = 1.02; // the ISCO, where some slopes vanish
  double least = best.value > 0 ? row.at(best).cost : HUGE_VAL;
  const auto tryFrom = [&](double radius) {
    Row::Point point = row.at({std::max(radius, kJustOutside * body.innermost.value)});
    static_cast<void>(minimise(row, point, kRadiusEffort)); // the winner is searched again
    if (point.cost < least) best = {point.radius.value, row.isAtIsco(point)};
    least = std::min(least, point.cost);
  };
  for (const Quantity qpo : kQpos) {
    if (const auto& measured = body.data.observations[index][qpo])
      tryFrom(weakFieldRadius(body, qpo, measured->value));
  }
  // A QPO that peaks outside the ISCO is met again on the way in.
  if (!body.data.conventions.model.isDirect || !body.data.forward().isMonotonic) tryFrom(0);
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
void addRow(Minimum& total, const Body& body, const Row& row, std::size_t index) {
  constexpr double kUnspent = 1e-3; // of the cost: still promised by a radius that cannot move
  Row::Point best = row.at(total.radii[index]);
  total.converged = minimise(row, best, kRadiusEffort) && total.converged;
  const double yield = best.curvature > 0 ? 1 / best.curvature : 0;
  const bool isHeld = row.isPinned() || (row.isAtIsco(best) && best.gradient >= 0) ||
                      best.gradient * best.gradient * yield > kUnspent * (best.cost + kUnspent);
  const Parameters follows = (isHeld ? 0 : -yield) * best.coupling;
  row.forEachTerm(best, [&](const Term& term, bool isData) {
    add(total, term.value, term.slopes + term.radialSlope * follows, isData);
  });
  for (const Quantity qpo : kQpos) {
    const auto& measured = body.data.observations[index][qpo];
    if (measured && missesExact(row.pullOf(best, qpo), *measured)) total.missesExact = true;
  }
  const Prediction ln = scaled(best.radius, 0, 1 / best.radius.value);
  const Observation& observation = body.data.observations[index];
  total.radii[index] = {best.radius.value, row.isAtIsco(best), ln.slopes + ln.radialSlope * follows,
                        ln.radialSlope * ln.radialSlope * yield,
                        observation[TypeC] && qpoCount(observation) > 1 ? best.sense : 0};
}

} // namespace

void evaluate(const FitData& data, Minimum& point, const Constraints& constraints,
              bool searchRadii) {
  point = {point.sign, point.parameters, std::move(point.radii), point.keepsSenses};
  const Body body{data, {point.parameters, point.sign}};
  for (std::size_t i = 0; i < point.radii.size(); ++i) {
    const Row row(body, i, constraints, point.keepsSenses ? point.radii[i].sense : 0);
    if (searchRadii || point.radii[i].value == 0)
      point.radii[i] = searchRadius(body, row, i, point.radii[i]);
    addRow(point, body, row, i);
  }
  for (const Quantity quantity : kSourceInputs) {
    const auto& given = data.given[quantity];
    if (!given || (given->exact() && isParameter(quantity))) continue;
    const Term term = termOf(body.predict(quantity), *given,
                             data.exactShare * (hasSign(quantity) ? 1 : given->value));
    add(point, term.value, term.slopes, true);
    point.missesExact = point.missesExact || missesExact(term, *given);
  }
  for (const Constraint& constraint : constraints) {
    if (constraint.error == 0 || constraint.isOfRow()) continue;
    const Term term = termOf(body.predict(constraint.quantity), constraint);
    add(point, term.value, term.slopes, false);
  }
  // Only a fixed spin can have the other sign.
  point.missesExact = point.missesExact || point.parameters[kSpin] * point.sign < 0;
}

std::vector<ObservationFit> describeObservations(const FitData& data, const Minimum& point) {
  const Body body{data, {point.parameters, point.sign}};
  std::vector<ObservationFit> fits;
  for (std::size_t i = 0; i < point.radii.size(); ++i) {
    const Row row(body, i, {}, 0);
    const Row::Point at = row.at(point.radii[i]);
    const double radius = data.radiiOf(i).clamped(at.radius.value);
    ObservationFit& fit =
        fits.emplace_back(ObservationFit{radius, point.radii[i].atIsco, {}, {}, at.cost});
    for (const Quantity qpo : kQpos) {
      fit.model[qpo] = at.qpos[qpo].value;
      if (data.observations[i][qpo]) fit.pulls[qpo] = row.pullOf(at, qpo).value;
    }
  }
  return fits;
}

double senseOf(const FitData& data, const Minimum& point, const Constraint& constraint) {
  if (constraint.quantity != TypeC && constraint.quantity != TypeCAtIsco) return 1;
  const Body body{data, {point.parameters, point.sign}};
  const double radius =
      constraint.isOfRow() ? point.radii[constraint.index].value : body.innermost.value;
  return signOf(body.qposAt(radius)[TypeC].value);
}

Values valuesOf(const FitData& data, const Parameters& parameters) {
  return Body{data, {parameters, signOf(parameters[kSpin])}}.values();
}

Values valuesOf(const FitData& data, const Parameters& parameters, double sign, double radius) {
  const Body body{data, {parameters, sign}};
  Values values = body.values();
  values[Radius] = data.conventions.ranges[Radius].clamped(radius);
  const auto qpos = body.qposAt(radius);
  for (const Quantity qpo : kQpos) values[qpo] = qpos[qpo].value;
  values[TypeC] = std::abs(values[TypeC]);
  return withSizes(values);
}

} // namespace precess
