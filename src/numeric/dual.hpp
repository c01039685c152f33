// Numbers that carry their derivatives.
#pragma once

#include <Eigen/Core>
#include <unsupported/Eigen/AutoDiff>

namespace precess {

// A number with its first derivatives by N variables.
template <int N> using Dual = Eigen::AutoDiffScalar<Eigen::Matrix<double, N, 1>>;

inline double valueOf(double x) { return x; }
template <int N> double valueOf(const Dual<N>& x) { return x.value(); }

} // namespace precess
