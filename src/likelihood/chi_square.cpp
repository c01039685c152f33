#include "likelihood/chi_square.hpp"

#include <unsupported/Eigen/AutoDiff>

namespace precess {
namespace {

using Dual = Eigen::AutoDiffScalar<Eigen::Vector2d>; // derivatives by spin and by height

struct Hole {
  double sign, rate, spin, isco, iscoSlope;

  Hole(const FitData& data, double direction, const Parameters& parameters)
      : sign(direction), rate(data.conventions.beta / std::exp(parameters[0])), spin(parameters[1]),
        isco(iscoRadius(spin)), iscoSlope(precess::iscoSlope(spin, isco)) {}
};

// The periastron frequency leaves the ISCO as √(r − r_ISCO), so with that QPO r = r_ISCO(1 + h²)
// keeps every slope finite. Without it, r = r_ISCO(1 + h) keeps them from vanishing.
bool heightIsSquared(const Observation& observation) {
  return observation[kPeriastronQpo].has_value();
}

double leastHeight(const Observation& observation) {
  return heightIsSquared(observation) ? 1e-5 : 1e-10;
}

// An observation's pulls and their Jacobian by (ln M, a, height).
struct Linearised {
  double radius = 0;
  std::array<double, kQpoCount> model{};
  Eigen::Vector3d pulls = Eigen::Vector3d::Zero();
  Eigen::Matrix3d jacobian = Eigen::Matrix3d::Zero();

  Linearised(const Observation& observation, const Hole& hole, double height) {
    const bool squared = heightIsSquared(observation);
    const double stretch = 1 + (squared ? height * height : height);
    radius = hole.isco * stretch;
    const Dual dualRadius(radius,
                          {hole.iscoSlope * stretch, hole.isco * (squared ? 2 * height : 1)});
    const auto qpos = qposOf(motionsOf(hole.rate, Dual(hole.spin, {1, 0}), dualRadius), hole.sign);
    for (const Quantity qpo : kQpos) {
      model[qpo] = qpos[qpo].value();
      if (!observation[qpo]) continue;
      const double weight = 1 / observation[qpo]->errorTowards(model[qpo]);
      pulls[qpo] = pullOf(*observation[qpo], model[qpo]);
      jacobian(qpo, 0) = weight * model[qpo];
      jacobian(qpo, 1) = -weight * qpos[qpo].derivatives()[0];
      jacobian(qpo, 2) = -weight * qpos[qpo].derivatives()[1];
    }
  }

  [[nodiscard]] double chiSquare() const { return pulls.squaredNorm(); }
  [[nodiscard]] double slope() const { return jacobian.col(2).dot(pulls); }
  [[nodiscard]] double stiffness() const { return jacobian.col(2).squaredNorm(); }
};

// Gauss–Newton in the height alone, halving any step that does not help.
Linearised settle(const Observation& observation, const Hole& hole, double& height) {
  constexpr int kMostTrials = 60;
  const double least = leastHeight(observation);
  height = std::max(height, least);
  Linearised best(observation, hole, height);
  double damping = 1;
  for (int trial = 0; trial < kMostTrials && best.stiffness() > 0; ++trial) {
    const double wanted = height - damping * best.slope() / best.stiffness();
    const double next = std::clamp(wanted, std::max(least, height / 4 - 0.5), 4 * height + 2);
    if (std::abs((next - height) * best.slope()) < 1e-10 * (1 + best.chiSquare())) break;
    const Linearised moved(observation, hole, next);
    if (moved.chiSquare() < best.chiSquare()) {
      best = moved;
      height = next;
      damping = std::min(1.0, 2 * damping);
    } else {
      damping /= 4;
    }
  }
  return best;
}

void addPrior(Profile& total, const std::optional<Measurement>& prior, int index, double model,
              double slope) {
  if (!prior || prior->exact()) return;
  const double pull = pullOf(*prior, model);
  const double derivative = -slope / prior->errorTowards(model);
  total.chiSquare += pull * pull;
  total.gradient[index] += derivative * pull;
  total.curvature(index, index) += derivative * derivative;
}

} // namespace

std::vector<Placement> placeRoughly(const FitData& data, double sign,
                                    const Parameters& parameters) {
  const Hole hole(data, sign, parameters);
  // In the weak field each QPO is factor·(β/M)/r^power.
  const auto factors = qposOf(Motions<double>{2 * std::abs(hole.spin), 3, 1}, 1);
  const auto powers = qposOf(Motions<double>{3, 2.5, 1.5}, 1);
  std::vector<Placement> placements;
  for (const Observation& observation : data.observations) {
    Placement best;
    double least = std::numeric_limits<double>::infinity();
    for (const Quantity qpo : kQpos) {
      if (!observation[qpo]) continue;
      const double radius =
          std::pow(factors[qpo] * hole.rate / observation[qpo]->value, 1 / powers[qpo]);
      const double above = std::max(radius / hole.isco - 1, 0.02);
      double height = heightIsSquared(observation) ? std::sqrt(above) : above;
      const double chiSquare = settle(observation, hole, height).chiSquare();
      if (chiSquare < least) best.height = height;
      least = std::min(least, chiSquare);
    }
    placements.push_back(best);
  }
  return placements;
}

Profile profile(const FitData& data, double sign, const Parameters& parameters,
                std::vector<Placement>& placements) {
  const Hole hole(data, sign, parameters);
  Profile total;
  for (std::size_t i = 0; i < placements.size(); ++i) {
    const Observation& observation = data.observations[i];
    Placement& placement = placements[i];
    const Linearised row = settle(observation, hole, placement.height);
    // A free radius follows the parameters (the Schur complement); one on the ISCO cannot.
    Eigen::Matrix<double, 3, 2> jacobian = row.jacobian.leftCols<2>();
    Eigen::RowVector2d drift = Eigen::RowVector2d::Zero();
    if (placement.height > leastHeight(observation) && row.stiffness() > 0) {
      drift = -row.jacobian.col(2).transpose() * jacobian / row.stiffness();
      jacobian += row.jacobian.col(2) * drift;
    }
    placement.drift = {drift[0], drift[1]};
    total.chiSquare += row.chiSquare();
    total.gradient += jacobian.transpose() * row.pulls;
    total.curvature += jacobian.transpose() * jacobian;
  }
  const double mass = std::exp(parameters[0]);
  addPrior(total, data.mass, 0, mass, mass);
  addPrior(total, data.spin, 1, hole.spin, 1);
  return total;
}

std::vector<ObservationFit> describeObservations(const FitData& data, double sign,
                                                 const Parameters& parameters,
                                                 const std::vector<Placement>& placements) {
  const Hole hole(data, sign, parameters);
  std::vector<ObservationFit> fits;
  for (std::size_t i = 0; i < placements.size(); ++i) {
    const Observation& observation = data.observations[i];
    const Linearised row(observation, hole, placements[i].height);
    fits.push_back({row.radius,
                    placements[i].height <= leastHeight(observation),
                    row.model,
                    {row.pulls[0], row.pulls[1], row.pulls[2]},
                    row.chiSquare()});
  }
  return fits;
}

} // namespace precess
