#include "numeric/formula.hpp"

#include <cstring>

namespace precess {
namespace {

// Products and a square root are far quicker than a power.
Formula raised(Formula base, double exponent) {
  if (exponent < 0) return 1.0 / raised(base, -exponent);
  const auto whole = static_cast<int>(exponent);
  Formula product = exponent > whole ? applied(Op::Sqrt, base) : 1.0;
  for (int bits = whole; bits > 0; bits /= 2) {
    if (bits % 2 == 1) product = product * base;
    base = base * base;
  }
  return product;
}

} // namespace

Formula applied(Op op, Formula a, Formula b) {
  constexpr double kZeroOfASine = 1e-15; // cos(π/2) must vanish exactly
  constexpr double kHighestRaised = 64;
  Graph* graph = a.graph != nullptr ? a.graph : b.graph;
  if (graph == nullptr) {
    const double y = applied(op, a.number, b.number);
    const bool isPeriodic = op == Op::Sin || op == Op::Cos || op == Op::Tan;
    return isPeriodic && std::abs(y) < kZeroOfASine * std::abs(a.number) ? 0 : y;
  }
  const bool commutes = op == Op::Add || op == Op::Multiply;
  if (commutes && (a.graph == nullptr || (b.graph != nullptr && b.index < a.index)))
    std::swap(a, b);
  if ((op == Op::Add || op == Op::Subtract) && b.is(0)) return a;
  if ((op == Op::Multiply || op == Op::Divide) && b.is(1)) return a;
  if ((op == Op::Multiply && b.is(0)) || (op == Op::Divide && a.is(0))) return 0.0;
  if (op == Op::Power && b.is(std::round(2 * b.number) / 2) && std::abs(b.number) <= kHighestRaised)
    return raised(a, b.number);
  return graph->add({op, graph->placeOf(a), graph->placeOf(b)});
}

Formula Graph::add(const Operation& operation) {
  std::uint64_t bits = 0; // a NaN could not be a key
  std::memcpy(&bits, &operation.number, sizeof bits);
  const auto [found, isNew] =
      places_.try_emplace({operation.op, operation.first, operation.second, bits},
                          static_cast<int>(operations_.size()));
  if (isNew) operations_.push_back(operation);
  return {this, found->second};
}

int Graph::placeOf(Formula formula) {
  return (formula.graph == nullptr ? add({Op::Number, 0, 0, formula.number}) : formula).index;
}

Formula Graph::at(int place) {
  const Operation& operation = operations_[place];
  return operation.op == Op::Number ? Formula(operation.number) : Formula(this, place);
}

Formulas Graph::read(const std::vector<Operation>& list) {
  Formulas formulas;
  for (const Operation& one : list) {
    formulas.push_back(one.hasArguments()
                           ? applied(one.op, formulas[one.first], formulas[one.second])
                           : at(add(one).index));
  }
  return formulas;
}

std::vector<int> Graph::neededBy(const Formulas& formulas) {
  std::vector<bool> isNeeded(operations_.size() + formulas.size());
  for (const Formula& formula : formulas) isNeeded[placeOf(formula)] = true;
  std::vector<int> places;
  for (int place = static_cast<int>(operations_.size()) - 1; place >= 0; --place) {
    const Operation& one = operations_[place];
    if (!isNeeded[place]) continue;
    places.push_back(place);
    if (one.hasArguments()) isNeeded[one.first] = isNeeded[one.second] = true;
  }
  return {places.rbegin(), places.rend()};
}

// The rule gives an operation's image from its place and the images of its arguments.
template <class Rule> Formulas Graph::mapped(const Formulas& formulas, const Rule& rule) {
  const std::vector<int> places = neededBy(formulas);
  Formulas images(operations_.size());
  for (const int place : places) {
    const Operation one = operations_[place];
    images[place] = rule(one, place, images[one.first], images[one.second]);
  }
  Formulas results;
  for (const Formula& formula : formulas) results.push_back(images[placeOf(formula)]);
  return results;
}

Formulas Graph::derivatives(const Formulas& formulas, int input) {
  return mapped(formulas, [&](const Operation& one, int place, Formula da, Formula db) -> Formula {
    if (!one.hasArguments()) return one.op == Op::Input && one.number == input ? 1 : 0;
    const auto [byFirst, bySecond] = partialsOf(one.op, at(one.first), at(one.second), at(place));
    // These two forms take fewer operations than the chain rule as it stands.
    if (one.op == Op::Subtract) return da - db;
    if (one.op == Op::Divide) return (da - at(place) * db) * byFirst;
    return (da.is(0) ? da : byFirst * da) + (db.is(0) ? db : bySecond * db);
  });
}

Formulas Graph::substituted(const Formulas& formulas, int input, double value) {
  return mapped(formulas, [&](const Operation& one, int place, Formula a, Formula b) -> Formula {
    if (one.hasArguments()) return applied(one.op, a, b);
    return one.op == Op::Input && one.number == input ? value : at(place);
  });
}

} // namespace precess
