#include "numeric/least_squares.hpp"

#include "numeric/minimiser.hpp"

namespace precess {

// Normal equations with one refinement: as accurate as QR for these small polynomial designs, in a
// fraction of the WebAssembly.
Eigen::VectorXd leastSquares(const Eigen::MatrixXd& design, const Eigen::VectorXd& target) {
  constexpr double kRidge = 1e-14; // keeps columns that repeat from dividing by rounding
  Quadratic<Eigen::Dynamic> local;
  local.curvature = design.transpose().lazyProduct(design);
  local.weights = local.curvature.diagonal();
  local.low.setConstant(design.cols(), -HUGE_VAL);
  local.high.setConstant(design.cols(), HUGE_VAL);
  Eigen::VectorXd solution = Eigen::VectorXd::Zero(design.cols());
  for (int pass = 0; pass < 2; ++pass) {
    const Eigen::VectorXd residual = design.lazyProduct(solution) - target;
    local.gradient = design.transpose().lazyProduct(residual);
    solution += local.step(kRidge);
  }
  return solution;
}

} // namespace precess
