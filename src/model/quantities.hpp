// The quantities that are measured or solved for.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace precess {

// The first six can be inputs: the highest type-C ever seen bounds TypeCAtIsco from below. RadiusKm
// and RadiusInIscos are the radius again, and only the method that seeks it samples them.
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
  SharedParameter // any one of a forward model's, by its index: only a profile has this
};

inline constexpr std::size_t kQpoCount = 3;
inline constexpr std::size_t kInputCount = 6;
inline constexpr std::size_t kQuantityCount = 10;
inline constexpr std::array<Quantity, kQpoCount> kQpos{TypeC, Lower, Upper};

using Values = std::array<double, kQuantityCount>;

inline double signOf(double spin) { return spin < 0 ? -1.0 : 1.0; }

} // namespace precess
