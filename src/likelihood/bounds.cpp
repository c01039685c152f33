#include "likelihood/bounds.hpp"

#include "numeric/roots.hpp"

#include <tuple>

namespace precess {

Bounds::Bounds(const FitData& data, double sign)
    : forward_(data.forward()), fastestSpin_(forward_.fastestSpin()),
      deforms_(forward_.spacetime != nullptr && !data.isFixed(Deformation)) {
  constexpr double kLightest = 1e-20; // these two only keep the arithmetic finite
  constexpr double kHeaviest = 1e30;
  low_[kLnMass] = std::log(std::max(data.minMass, kLightest));
  high_[kLnMass] = std::max(low_[kLnMass], std::log(kHeaviest));
  if (data.isFixed(Mass)) low_[kLnMass] = high_[kLnMass] = std::log(data.given[Mass]->value);
  if (data.isFixed(Deformation)) narrowSpinsTo(data.given[Deformation]->value);
  // Adding zero keeps −0 out.
  std::tie(low_[kSpin], high_[kSpin]) =
      std::minmax({sign * slowestSpin_ + 0.0, sign * fastestSpin_});
  if (!data.isFixed(Spin)) return;
  low_[kSpin] = high_[kSpin] = data.given[Spin]->value;
  isEmpty_ = isEmpty_ || low_[kSpin] * sign < 0;
}

void Bounds::narrowSpinsTo(double deformation) {
  low_[kDeformation] = high_[kDeformation] = deformation;
  for (const std::size_t end : {0, 1}) {
    const auto room = [&](double spin) {
      return (deformation - forward_.deformationRange(spin)[end].value) * kSigns[end];
    };
    const bool allowsSlow = room(slowestSpin_) >= 0;
    if (allowsSlow == (room(fastestSpin_) >= 0)) {
      isEmpty_ = isEmpty_ || !allowsSlow;
    } else {
      (allowsSlow ? fastestSpin_ : slowestSpin_) =
          *findRoot(room, slowestSpin_, fastestSpin_, HUGE_VAL);
    }
  }
}

std::array<Parameters, 2> Bounds::at(double spin) const {
  std::array ends{low_, high_};
  if (!deforms_) return ends;
  const auto range = forward_.deformationRange(spin);
  for (const std::size_t end : {0, 1}) ends[end][kDeformation] = range[end].value;
  return ends;
}

Parameters Bounds::clamped(const Parameters& parameters) const {
  const auto [low, high] = at(std::clamp(parameters[kSpin], low_[kSpin], high_[kSpin]));
  return parameters.cwiseMax(low).cwiseMin(high);
}

std::optional<Prediction> Bounds::underDeformation(const Parameters& parameters) const {
  if (!deforms_) return std::nullopt;
  for (const Prediction& end : forward_.deformationRange(parameters[kSpin])) {
    if (end.value == parameters[kDeformation]) return end;
  }
  return std::nullopt;
}

} // namespace precess
