// One observation's terms of χ², as a function of its radius.
#pragma once

#include "likelihood/chi_square.hpp"

namespace precess {

// One term of the cost: its value is the pull, (measured − model)/σ.
using Term = Prediction;

inline Prediction scaled(const Prediction& of, double value, double slope) {
  return {value, slope * of.slopes, slope * of.radialSlope};
}

inline Prediction ratio(const Prediction& a, const Prediction& b) {
  const double value = a.value / b.value;
  return {value, (a.slopes - value * b.slopes) / b.value,
          (a.radialSlope - value * b.radialSlope) / b.value};
}

inline Prediction negated(const Prediction& of) { return scaled(of, -of.value, -1); }

// `exact` stands in for an error of zero.
inline Term termOf(const Prediction& model, const Measurement& measured, double exact) {
  const double error = measured.errorTowards(model.value);
  const double weight = 1 / (error > 0 ? error : exact);
  return scaled(model, weight * (measured.value - model.value), -weight);
}

inline Term termOf(const Prediction& model, const Constraint& constraint) {
  const double position = constraint.positionOf(constraint.sense * model.value);
  return scaled(model, (constraint.target - position) / constraint.error,
                -constraint.sense / (constraint.error * std::hypot(model.value, constraint.scale)));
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

  [[nodiscard]] double heightOf(double radius) const {
    const double above = std::max(radius / body_.innermost.value - 1, 0.0);
    return std::clamp(squared_ ? std::sqrt(above) : above, least_, greatest_);
  }

  [[nodiscard]] Point at(const FittedRadius& radius) const {
    return atHeight(heightOf(radius.atIsco ? 0 : radius.value));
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

private:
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
inline double weakFieldRadius(const Body& body, Quantity qpo, double frequency) {
  const Model& model = body.data.conventions.model;
  const Weights& row = model.rows[qpo];
  const double ratio = model.beta / body.source.mass / frequency;
  if (row.orbital != 0) return std::pow(row.orbital * ratio, 1 / 1.5);
  if (row.periastron != 0) return std::pow(3 * row.periastron * ratio, 1 / 2.5);
  return std::pow(2 * std::abs(body.source.parameters[kSpin]) * row.nodal * ratio, 1 / 3.0);
}

// A search for a row's radius starts from each of its QPOs, and then from the inside.
inline constexpr std::size_t kFromInside = kQpoCount;

inline std::optional<FittedRadius> radiusStart(const Body& body, std::size_t row,
                                               std::size_t from) {
  constexpr double kJustOutside = 1.02; // the ISCO, where some slopes vanish
  const FittedRadius inside{kJustOutside * body.innermost.value};
  // A QPO that peaks outside the ISCO is met again on the way in.
  if (from == kFromInside) {
    const bool falls = body.data.conventions.model.isDirect && body.data.forward().isMonotonic;
    return falls ? std::nullopt : std::optional(inside);
  }
  const auto& measured = body.data.observations[row][from];
  if (!measured) return std::nullopt;
  return FittedRadius{std::max(weakFieldRadius(body, kQpos[from], measured->value), inside.value)};
}

// This is finer than any search over the shared parameters needs of one row.
inline constexpr Effort kRadiusEffort{1e-10, 100};

// Gives the best of the minima near the given radius, if any, and near those that the QPOs suggest.
inline FittedRadius searchRadius(const Body& body, const Row& row, std::size_t index,
                                 FittedRadius best) {
  double least = best.value > 0 ? row.at(best).cost : HUGE_VAL;
  for (std::size_t from = 0; from <= kFromInside; ++from) {
    const auto start = radiusStart(body, index, from);
    if (!start) continue;
    Row::Point point = row.at(*start);
    static_cast<void>(minimise(row, point, kRadiusEffort)); // the winner is searched again
    if (point.cost < least) best = {point.radius.value, row.isAtIsco(point)};
    least = std::min(least, point.cost);
  }
  return best;
}

} // namespace precess
