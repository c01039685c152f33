#include "numeric/normal.hpp"

#include <cmath>
#include <numbers>

namespace precess {

const NormalTable& NormalTable::shared() {
  static const NormalTable table;
  return table;
}

NormalTable::NormalTable() {
  double z = 6.3;
  for (std::size_t i = 0; i < sizes_.size(); ++i) {
    const double chance = std::ldexp(1 + static_cast<double>(i % kPerOctave) / kPerOctave,
                                     static_cast<int>(i / kPerOctave) - 32);
    // Newton's method in the logarithm, from the last place.
    for (int step = 0; step < (i == 0 ? 8 : 2); ++step) {
      const double tail = std::erfc(z / std::numbers::sqrt2) / 2;
      z += std::log(tail / chance) * tail * std::sqrt(2 * std::numbers::pi) * std::exp(z * z / 2);
    }
    sizes_[i] = static_cast<float>(z);
  }
}

} // namespace precess
