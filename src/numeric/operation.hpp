// The steps that a formula is made of, with the value and the derivatives of each.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <string_view>

namespace precess {

// Those from Sqrt onwards take one argument.
enum class Op : std::uint8_t {
  Number,
  Input,
  Add,
  Subtract,
  Multiply,
  Divide,
  Power,
  Sqrt,
  Exp,
  Log,
  Sin,
  Cos,
  Tan,
  Atan,
  Sinh,
  Cosh,
  Tanh,
  Erf,
  Abs,
  Sign
};

inline constexpr std::array<std::string_view, 20> kOpNames{
    "number", "input", "+",   "-",    "*",    "/",    "^",    "sqrt", "exp", "log",
    "sin",    "cos",   "tan", "atan", "sinh", "cosh", "tanh", "erf",  "abs", "sign"};

struct Operation {
  Op op = Op::Number;
  int first = 0, second = 0; // the places of earlier operations; a function has one, twice
  double number = 0;         // for an input, this is its index

  [[nodiscard]] bool hasArguments() const { return op > Op::Input; }
};

inline double applied(Op op, double a, double b = 0) {
  switch (op) {
  case Op::Add: return a + b;
  case Op::Subtract: return a - b;
  case Op::Multiply: return a * b;
  case Op::Divide: return a / b;
  case Op::Power: return std::pow(a, b);
  case Op::Sqrt: return std::sqrt(a);
  case Op::Exp: return std::exp(a);
  case Op::Log: return std::log(a);
  case Op::Sin: return std::sin(a);
  case Op::Cos: return std::cos(a);
  case Op::Tan: return std::tan(a);
  case Op::Atan: return std::atan(a);
  case Op::Sinh: return std::sinh(a);
  case Op::Cosh: return std::cosh(a);
  case Op::Tanh: return std::tanh(a);
  case Op::Erf: return std::erf(a);
  case Op::Abs: return std::abs(a);
  default: return a == 0 ? 0 : std::copysign(1.0, a);
  }
}

// Gives the derivatives of y = op(a, b) by a and by b. T is a number or a formula.
template <class T> std::array<T, 2> partialsOf(Op op, const T& a, const T& b, const T& y) {
  constexpr double kErfSlope = 1.1283791670955126; // 2/√π
  switch (op) {
  case Op::Add: return {1.0, 1.0};
  case Op::Subtract: return {1.0, -1.0};
  case Op::Multiply: return {b, a};
  case Op::Divide: return {1.0 / b, -y * (1.0 / b)};
  case Op::Power: return {b * applied(Op::Power, a, b - 1.0), y * applied(Op::Log, a)};
  case Op::Sqrt: return {0.5 / y, 0.0};
  case Op::Exp: return {y, 0.0};
  case Op::Log: return {1.0 / a, 0.0};
  case Op::Sin: return {applied(Op::Cos, a), 0.0};
  case Op::Cos: return {-applied(Op::Sin, a), 0.0};
  case Op::Tan: return {1.0 + y * y, 0.0};
  case Op::Atan: return {1.0 / (1.0 + a * a), 0.0};
  case Op::Sinh: return {applied(Op::Cosh, a), 0.0};
  case Op::Cosh: return {applied(Op::Sinh, a), 0.0};
  case Op::Tanh: return {1.0 - y * y, 0.0};
  case Op::Erf: return {kErfSlope * applied(Op::Exp, -a * a), 0.0};
  case Op::Abs: return {applied(Op::Sign, a), 0.0};
  default: return {0.0, 0.0};
  }
}

} // namespace precess
