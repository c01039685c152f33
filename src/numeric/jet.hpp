// Numbers that carry their derivatives, for automatic differentiation of a metric.
#pragma once

#include <Eigen/Core>
#include <type_traits>
#include <unsupported/Eigen/AutoDiff>

namespace precess {

// A number with its first derivatives by N variables.
template <int N> using Dual = Eigen::AutoDiffScalar<Eigen::Matrix<double, N, 1>>;

inline double valueOf(double x) { return x; }
template <int N> double valueOf(const Dual<N>& x) { return x.value(); }

// The start of a Taylor series in two variables: value + byR·δr + byRR·δr² + byU·δu. Eigen has
// first derivatives alone, and nesting them thrice would carry many terms that no one needs. Its
// terms may be Duals, and so have derivatives of their own.
template <class T> struct Jet {
  T value, byR = T(0.0), byRR = T(0.0), byU = T(0.0);

  friend Jet operator+(const Jet& a, const Jet& b) {
    return {a.value + b.value, a.byR + b.byR, a.byRR + b.byRR, a.byU + b.byU};
  }
  friend Jet operator-(const Jet& a, const Jet& b) {
    return {a.value - b.value, a.byR - b.byR, a.byRR - b.byRR, a.byU - b.byU};
  }
  friend Jet operator*(const Jet& a, const Jet& b) {
    return {a.value * b.value, a.value * b.byR + a.byR * b.value,
            a.value * b.byRR + a.byR * b.byR + a.byRR * b.value, a.value * b.byU + a.byU * b.value};
  }
  friend Jet operator*(double a, const Jet& b) {
    return {a * b.value, a * b.byR, a * b.byRR, a * b.byU};
  }
  friend Jet operator+(const Jet& a, double b) { return {a.value + b, a.byR, a.byRR, a.byU}; }
  friend Jet operator-(const Jet& a, double b) { return a + -b; }
  friend Jet operator-(double a, const Jet& b) { return -1 * b + a; }

  friend Jet inverse(const Jet& a) {
    const T one = 1.0 / a.value;
    const T slope = -one * one;
    return {one, slope * a.byR, slope * (a.byRR - a.byR * a.byR * one), slope * a.byU};
  }
};

} // namespace precess
