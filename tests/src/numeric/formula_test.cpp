#include "catch.hpp"
#include "numeric/tape.hpp"

using namespace precess;

TEST_CASE("every operation's derivatives, as formulas and on a tape, match finite differences") {
  constexpr double kStep = 1e-5;
  for (auto index = static_cast<int>(Op::Add); index < static_cast<int>(Op::Sign); ++index) {
    CAPTURE(kOpNames[index]);
    Graph graph;
    const Formula x = graph.input(0);
    const Formula y = graph.input(3);
    const auto op = static_cast<Op>(index);
    const Formulas f{op < Op::Sqrt ? applied(op, x * y, x + y) : applied(op, x * y)};
    const Formulas first = graph.derivatives(f, 0);
    const Tape tape(graph, {f[0], first[0], graph.derivatives(first, 0)[0]});
    const auto difference = [&](std::size_t output, double dx, double dy) {
      const double above = tape.run({0.7 + dx, 0, 0, 1.3 + dy})[output];
      return (above - tape.run({0.7 - dx, 0, 0, 1.3 - dy})[output]) / (2 * kStep);
    };
    const std::array expected{difference(0, kStep, 0), difference(1, kStep, 0),
                              difference(0, 0, kStep)};
    tape.runWithSlopes({0.7, 0, 0, 1.3});
    CHECK(tape[1] == Approx(expected[0]).epsilon(1e-7));
    CHECK(tape[2] == Approx(expected[1]).epsilon(1e-7).margin(1e-9));
    CHECK(tape.slope(0, 0) == Approx(expected[0]).epsilon(1e-7));
    CHECK(tape.slope(0, 3) == Approx(expected[2]).epsilon(1e-7));
  }
}

TEST_CASE("whole and half powers are products, and a formula is listed once") {
  Graph graph;
  const Formula x = graph.input(0);
  for (const double exponent : {-3.5, -1.0, 0.0, 0.5, 2.0, 7.0, 1.25}) {
    CHECK(Tape(graph, {applied(Op::Power, x, exponent)}).run({1.7})[0] ==
          Approx(std::pow(1.7, exponent)).epsilon(1e-14));
  }
  CHECK((x * 2 + 1).index == (1 + 2 * x).index);
  CHECK(graph.substituted({applied(Op::Cos, x) * graph.input(1)}, 0, std::acos(0))[0].is(0));
}

TEST_CASE("an infinite slope by one input leaves the slopes by the others") {
  Graph graph;
  const Tape tape(graph, {applied(Op::Sqrt, graph.input(0)) + 3 * graph.input(1)});
  CHECK(tape.runWithSlopes({0, 5}).slope(0, 1) == 3);
}
