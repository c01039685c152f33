// The quantities that are measured or solved for.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace precess {

// The first six can be inputs: the highest type-C ever seen bounds TypeCAtIsco from below. RadiusKm
// and RadiusInIscos are the radius again, and only the method that seeks it samples them. The last
// three are never drawn, since a test particle in Kerr has none of them.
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
  SpinFrequency,
  InnerRadius
};

inline constexpr std::size_t kQpoCount = 3;
inline constexpr std::size_t kDrawnCount = 10;
inline constexpr std::size_t kQuantityCount = 13;
inline constexpr std::array<Quantity, kQpoCount> kQpos{TypeC, Lower, Upper};

// The inputs that belong to the source, and so to every observation of it.
inline constexpr std::array kSourceInputs{Mass, Spin, Deformation, SpinFrequency};

inline bool hasSign(Quantity quantity) { return quantity == Spin || quantity == Deformation; }

using Values = std::array<double, kQuantityCount>;

inline double signOf(double spin) { return spin < 0 ? -1.0 : 1.0; }

} // namespace precess
