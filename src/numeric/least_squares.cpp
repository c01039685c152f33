#include "numeric/least_squares.hpp"

#include <Eigen/Cholesky>

namespace precess {

// Normal equations with one refinement: as accurate as QR for these small polynomial designs, in a
// fraction of the WebAssembly.
Eigen::VectorXd leastSquares(const Eigen::MatrixXd& design, const Eigen::VectorXd& target) {
  Eigen::MatrixXd gram = design.transpose().lazyProduct(design);
  constexpr double kRidge =
      1e-14; // keeps columns that repeat one another from dividing by rounding
  gram.diagonal() *= 1 + kRidge;
  const Eigen::LDLT<Eigen::MatrixXd> factors(gram);
  Eigen::VectorXd solution = Eigen::VectorXd::Zero(design.cols());
  for (int pass = 0; pass < 2; ++pass) {
    const Eigen::VectorXd residual = target - design.lazyProduct(solution);
    const Eigen::VectorXd gradient = design.transpose().lazyProduct(residual);
    solution += factors.solve(gradient);
  }
  return solution;
}

} // namespace precess
