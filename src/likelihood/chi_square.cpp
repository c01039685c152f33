#include "likelihood/chi_square.hpp"

#include "likelihood/row.hpp"

namespace precess {
namespace {

// Real errors cannot pull the model 3 stand-in errors away from an exact input.
bool missesExact(const Term& term, const Measurement& measured) {
  return std::abs(term.value) > 3 && (term.value < 0 ? measured.plus : measured.minus) == 0;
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
