// The quantities that are measured or solved for.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace precess {

// The highest type-C ever seen is the input that bounds TypeCAtIsco from below. RadiusKm and
// RadiusInIscos are the radius again, and only the method that seeks it samples them. Those from
// Deformation onwards are never drawn, since a test particle in Kerr has none of them.
enum Quantity : std::uint8_t {
  TypeC,
  Lower,
  Upper,
  Mass,
  Spin,
  TypeCAtIsco,
  Radius,
  Isco,
  RadiusKm,
  RadiusInIscos,
  Deformation,
  SecondDeformation,
  ThirdDeformation,
  SpinFrequency,
  InnerRadius,
  StarRadius, // in km
  Inertia     // in 10⁴⁵ g cm²
};

inline constexpr std::size_t kQpoCount = 3;
inline constexpr std::size_t kDrawnCount = Deformation;
inline constexpr std::size_t kQuantityCount = Inertia + 1;
inline constexpr std::array<Quantity, kQpoCount> kQpos{TypeC, Lower, Upper};

// A forward model's parameters are the first two or more of these. A deformation is any parameter
// beyond the mass and the spin, such as a charge or a star's quadrupole.
inline constexpr std::array kParameterQuantities{Mass, Spin, Deformation, SecondDeformation,
                                                 ThirdDeformation};

// These inputs belong to the source, and so to every observation of it.
inline constexpr std::array kSourceInputs{
    Mass, Spin, Deformation, SecondDeformation, ThirdDeformation, SpinFrequency};

inline bool isDeformation(Quantity quantity) {
  return quantity >= Deformation && quantity <= ThirdDeformation;
}
inline bool hasSign(Quantity quantity) { return quantity == Spin || isDeformation(quantity); }
inline bool isParameter(Quantity quantity) { return quantity == Mass || hasSign(quantity); }

// No black hole has shown a QPO above this many Hz, and many neutron stars have.
inline constexpr double kFastestOfAHole = 500;

using Values = std::array<double, kQuantityCount>;

inline double signOf(double spin) { return spin < 0 ? -1.0 : 1.0; }

} // namespace precess
