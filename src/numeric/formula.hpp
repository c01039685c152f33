// Formulas as a list of operations, which can be differentiated into more formulas. No operation is
// listed twice, and arithmetic on plain numbers is done at once.
#pragma once

#include "numeric/operation.hpp"

#include <map>
#include <tuple>
#include <vector>

namespace precess {

class Graph;

// A plain number, or the result of one operation of a graph.
struct Formula {
  Formula(double value = 0) : number(value) {}
  Formula(Graph* owner, int place) : graph(owner), index(place) {}

  [[nodiscard]] bool is(double value) const { return graph == nullptr && number == value; }

  Graph* graph = nullptr;
  int index = 0;
  double number = 0;
};

using Formulas = std::vector<Formula>;

Formula applied(Op op, Formula a, Formula b);
inline Formula applied(Op op, Formula a) { return applied(op, a, a); }

inline Formula operator+(Formula a, Formula b) { return applied(Op::Add, a, b); }
inline Formula operator-(Formula a, Formula b) { return applied(Op::Subtract, a, b); }
inline Formula operator*(Formula a, Formula b) { return applied(Op::Multiply, a, b); }
inline Formula operator/(Formula a, Formula b) { return applied(Op::Divide, a, b); }
inline Formula operator-(Formula a) { return -1.0 * a; }

class Graph {
public:
  Formula input(int index) { return add({Op::Input, 0, 0, static_cast<double>(index)}); }
  Formula add(const Operation& operation);

  // Gives the formula of each operation in a list.
  Formulas read(const std::vector<Operation>& list);

  // Gives a formula's place in the list, where a plain number is first entered.
  int placeOf(Formula formula);

  Formulas derivatives(const Formulas& formulas, int input);
  Formulas substituted(const Formulas& formulas, int input, double value);

  // Gives the places of all the operations that some formulas need, in order.
  std::vector<int> neededBy(const Formulas& formulas);

  [[nodiscard]] const Operation& operator[](int place) const { return operations_[place]; }

private:
  Formula at(int place);
  template <class Rule> Formulas mapped(const Formulas& formulas, const Rule& rule);

  std::vector<Operation> operations_;
  std::map<std::tuple<Op, int, int, std::uint64_t>, int> places_;
};

} // namespace precess
