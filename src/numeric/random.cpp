#include "numeric/random.hpp"

namespace precess {

RandomStream::RandomStream(std::uint64_t seed, std::uint64_t index) {
  // Hashed in turn: a symmetric mix would give seed 1, block 2 the stream of seed 2, block 1.
  std::uint64_t pair = splitMix(seed) + index;
  counter_ = splitMix(pair);
}

void RandomStream::fill(std::span<double> deviates) {
  const NormalTable& table = NormalTable::shared();
  for (std::size_t i = 0; i + kStride <= deviates.size(); i += kStride) {
    const simd::Words bits{splitMix(counter_), splitMix(counter_)};
    table.store(simd::as<simd::Ints>(bits), &deviates[i]);
  }
}

} // namespace precess
