#include "catch.hpp"
#include "numeric/minimiser.hpp"

using namespace precess;

namespace {

// Rosenbrock's valley in any number of parameters, none of which may exceed `highest`.
struct Valley {
  struct At {
    Eigen::VectorXd x;
    double cost = 0;
  };

  double steepness, highest;

  [[nodiscard]] Quadratic<Eigen::Dynamic> linearise(const At& at, double* cost = nullptr) const {
    const Eigen::Index size = at.x.size();
    Eigen::VectorXd residuals = Eigen::VectorXd::Zero(2 * size);
    Eigen::MatrixXd slopes = Eigen::MatrixXd::Zero(2 * size, size);
    for (Eigen::Index k = 0; k + 1 < size; ++k) {
      residuals.segment(2 * k, 2) << steepness * (at.x[k + 1] - at.x[k] * at.x[k]), at.x[k] - 1;
      slopes.block(2 * k, k, 2, 2) << -2 * steepness * at.x[k], steepness, 1, 0;
    }
    if (cost != nullptr) *cost = residuals.squaredNorm();
    const Eigen::VectorXd ones = Eigen::VectorXd::Ones(size);
    return {slopes.transpose().lazyProduct(residuals), slopes.transpose().lazyProduct(slopes),
            -ones, highest * ones - at.x, ones};
  }

  [[nodiscard]] At moved(At at, const Eigen::VectorXd& step) const {
    for (Eigen::Index k = 0; k < step.size(); ++k)
      at.x[k] = stepWithin(at.x[k], step[k], -HUGE_VAL, highest);
    static_cast<void>(linearise(at, &at.cost));
    return at;
  }

  [[nodiscard]] At start(int size) const {
    return moved({Eigen::VectorXd::Constant(size, 0.1)}, Eigen::VectorXd::Zero(size));
  }
};

} // namespace

TEST_CASE("the minimiser follows a bent valley, however narrow, in any number of parameters") {
  for (const int size : {2, 3, 7}) {
    for (const double steepness : {10.0, 1e6}) {
      CAPTURE(size, steepness);
      const Valley valley{steepness, 5};
      Valley::At at = valley.start(size);
      CHECK(minimise(valley, at, {1e-14, 300, 4}));
      CHECK((at.x.array() - 1).abs().maxCoeff() < 1e-5);
    }
  }
}

TEST_CASE("the minimiser lands exactly on a bound, and fits the rest there") {
  const Valley valley{10, 0.5};
  Valley::At at = valley.start(2);
  CHECK(minimise(valley, at, {1e-14, 300}));
  CHECK(at.x[0] == 0.5);
  CHECK(at.x[1] == within(0.25, 1e-6));
}

TEST_CASE("the minimiser says when it runs out of steps") {
  const Valley valley{100, 5};
  Valley::At at = valley.start(2);
  CHECK(!minimise(valley, at, {1e-14, 8}));
}
