// What the likelihood needs of the physics. A forward model declares its parameters and the
// quantities that follow from them, and gives the QPOs at any radius. The likelihood loops over
// what is declared, and knows no model by name.
#pragma once

#include "model/qpo_model.hpp"

#include <Eigen/Core>
#include <memory>
#include <vector>

namespace precess {

// All the observations of a source share these, in the order of kParameterQuantities. The mass is
// held as its logarithm, and a parameter that the model lacks stays at zero.
inline constexpr int kMostParameters = kParameterQuantities.size();
inline constexpr int kLnMass = 0;
inline constexpr int kSpin = 1;
inline constexpr int kDeformation = 2;
using Parameters = Eigen::Matrix<double, kMostParameters, 1>;

inline int indexOf(Quantity parameter) {
  return isDeformation(parameter) ? kDeformation + parameter - Deformation : parameter - Mass;
}

inline Parameters parametersOf(double mass, double spin, double deformation = 0) {
  return {std::log(mass), spin, deformation, 0, 0};
}

inline Parameters parametersOf(const Values& values) {
  return {std::log(values[Mass]), values[Spin], values[Deformation], values[SecondDeformation],
          values[ThirdDeformation]};
}

// A black hole or a star, and the direction of the orbits around it.
struct Source {
  Parameters parameters;
  double sign;
  double mass = std::exp(parameters[kLnMass]);

  static Source of(const Values& values) {
    return {parametersOf(values), signOf(values[Spin]), values[Mass]};
  }
};

// A value with its derivatives by the parameters and by the radius.
struct Prediction {
  double value = 0;
  Parameters slopes = Parameters::Zero();
  double radialSlope = 0;
};

// One end of a parameter's range, at one spin.
struct Bound {
  double value = 0;
  double slope = 0;     // by the spin
  bool isCap = false;   // Precess chose it, and no law of physics sets it
  bool isGiven = false; // it is the end of a range that the user gave
};

struct Parameter {
  Quantity quantity;
  double scale = 0.2; // its profile is linear below this size, and logarithmic above
  // A search begins from these too. It always begins from Kerr's solutions, so Kerr needs none.
  std::vector<double> starts = {};
  bool vanishesInKerr = false; // otherwise it has no effect once the others vanish
};

struct DerivedQuantity {
  Quantity quantity;
  bool followsSpin = false; // it depends on the spin alone, and so needs no profile
  bool isMain = false;      // papers publish it, so it stands beside the parameters
};

class ForwardModel;
using SharedModel = std::shared_ptr<const ForwardModel>;

struct Declaration {
  std::vector<Parameter> parameters; // the mass and the spin come first
  std::vector<DerivedQuantity> derived;
  Bound fastestSpin = {};
  // The ISCO lies within this range at any parameters, so an interval as wide says nothing.
  std::array<double, 2> iscoRange{0, HUGE_VAL};
  bool hasKerrMetric = false;
  // The tracks of src/solver solve it exactly, so its errors can come from draws.
  bool hasClosedForms = false;
  // Each of an orbit's three motions slows steadily outwards.
  bool isMonotonic = false;
  // Its ranges are narrow enough to give limits, where the data are too few to fix a deformation.
  bool rangesGiveLimits = false;
  // It describes a neutron star, whose mass can then be judged.
  bool isStar = false;
  // Without a spin there is no type-C, and the spin is always given as zero.
  bool spins = true;
  // It becomes this model when its deformations vanish, and can be tested against it.
  SharedModel undeformed = nullptr;
};

class ForwardModel : public Declaration {
public:
  explicit ForwardModel(Declaration declaration) : Declaration(std::move(declaration)) {}
  virtual ~ForwardModel() = default;

  [[nodiscard]] int parameterCount() const { return static_cast<int>(parameters.size()); }

  // The ends of deformation `k`, counted among all the parameters. Each must rise or fall steadily
  // with the spin's size.
  [[nodiscard]] virtual std::array<Bound, 2> range(int /*k*/, double /*spin*/) const { return {}; }

  // It is zero if there is none, and NaN if the model cannot tell.
  [[nodiscard]] virtual double horizon(const Source& source) const = 0;
  [[nodiscard]] virtual Prediction isco(const Source& source) const = 0;

  // No orbit lies inside this radius, even where it would be stable. It is zero if there is none.
  [[nodiscard]] virtual Prediction innerEdge(const Source& /*source*/) const { return {}; }

  // The least radius is the ISCO, or the inner edge if that lies further out.
  [[nodiscard]] Prediction innermost(const Source& source, const Prediction& isco) const {
    const Prediction edge = innerEdge(source);
    return edge.value > isco.value ? edge : isco;
  }

  // The motions of one circular orbit, in units of β/M.
  [[nodiscard]] virtual Motions<double> motionsAt(const Source& source, double radius) const = 0;

  // These are in Hz. The type-C is negative where the nodes turn against the spin, which an
  // observer cannot tell.
  [[nodiscard]] virtual std::array<Prediction, kQpoCount> qposAt(const Model& model,
                                                                 const Source& source,
                                                                 const Prediction& innermost,
                                                                 double radius) const = 0;

  // Gives any derived quantity but the ISCO and the least radius.
  [[nodiscard]] virtual Prediction derive(Quantity /*quantity*/, const Model& /*model*/,
                                          const Source& /*source*/) const {
    return {};
  }
};

// A test particle in the Kerr metric.
const SharedModel& kerrParticle();

} // namespace precess
