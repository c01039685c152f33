// The ISCO and its nodal frequency without cube roots, for sampling.
//
// Both go as ∛(1 − a) near a = 1, so the polynomial pieces shrink with 1 − a: the exponent and
// leading mantissa bits of 1 − a pick the piece.
#pragma once

#include "model/kerr.hpp"
#include "numeric/bits.hpp"
#include "numeric/simd.hpp"

#include <array>

namespace precess {

class IscoTable {
public:
  struct Entry {
    double radius, nodal; // as iscoRadius and iscoNodal
  };

  static constexpr double kAccuracy = 1e-10;

  static const IscoTable& shared();

  [[nodiscard]] Entry at(double spin) const {
    const double gap = 1 - spin;
    const std::uint64_t key = bitsOf(gap) >> kShift;
    const std::uint64_t index = key - (bitsOf(kLeastGap) >> kShift);
    if (index >= kPieceCount) [[unlikely]]
      return exactlyAt(spin);
    const double x = gap - doubleOf(key << kShift);
    const Piece& piece = pieces_[index];
    simd::Doubles sum = piece[kDegree];
    for (std::size_t k = kDegree; k-- > 0;) sum = sum * x + piece[k];
    return {sum[0], sum[1] * spin};
  }

private:
  static constexpr std::size_t kDegree = 3;
  static constexpr int kPieceBits = 7;
  static constexpr int kShift = 52 - kPieceBits;
  static constexpr double kLeastGap = 0x1p-11;
  static constexpr std::size_t kPieceCount = std::size_t{12} << kPieceBits; // up to a gap of 2

  // Coefficients of the radius and of nodal/a, which keeps the relative accuracy near a = 0.
  using Piece = std::array<simd::Doubles, kDegree + 1>;

  IscoTable();
  static Entry exactlyAt(double spin);

  std::array<Piece, kPieceCount> pieces_{};
};

} // namespace precess
