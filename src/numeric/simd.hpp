// 128-bit vectors, for the few loops that Clang 14 vectorises badly or not at all. Each operation
// has its WebAssembly instruction, and a portable form with the same result.
#pragma once

#include <cstdint>
#include <cstring>

#ifdef __wasm_simd128__
#include <wasm_simd128.h>
#endif

namespace precess::simd {

using Doubles = double __attribute__((vector_size(16)));
using Floats = float __attribute__((vector_size(16)));
using Words = std::uint64_t __attribute__((vector_size(16)));
using Bits = std::uint32_t __attribute__((vector_size(16)));
using Ints = std::int32_t __attribute__((vector_size(16)));

template <class Vector = Doubles> Vector load(const void* from) {
  Vector vector;
  std::memcpy(&vector, from, sizeof vector);
  return vector;
}

template <class Vector> void store(void* to, Vector vector) {
  std::memcpy(to, &vector, sizeof vector);
}

// Unrolled, where std::copy would call a memcpy that moves four bytes at a time.
template <int kCount, class T> void copy(const T* from, T* to) {
  static_assert(sizeof(T) == sizeof(double) && kCount % 2 == 0);
#pragma GCC unroll 32
  for (int i = 0; i < kCount; i += 2) store(to + i, load(from + i));
}

template <class To, class From> To as(From vector) { return reinterpret_cast<To>(vector); }

inline Ints all(std::int32_t value) { return Ints{value, value, value, value}; }

#ifdef __wasm_simd128__

inline Ints shiftRight(Ints ints, int bits) { return wasm_i32x4_shr(ints, bits); }
inline Ints clamp(Ints ints, Ints low, Ints high) {
  return wasm_i32x4_min(wasm_i32x4_max(ints, low), high);
}

inline Floats narrow(Doubles first, Doubles second) {
  const v128_t low = wasm_f32x4_demote_f64x2_zero(as<v128_t>(first));
  const v128_t high = wasm_f32x4_demote_f64x2_zero(as<v128_t>(second));
  return as<Floats>(wasm_i64x2_shuffle(low, high, 0, 2));
}

#else

inline Ints shiftRight(Ints ints, int bits) { return ints >> bits; }

inline Ints clamp(Ints ints, Ints low, Ints high) {
  const Ints raised = ints < low ? low : ints;
  return raised > high ? high : raised;
}

inline Floats narrow(Doubles first, Doubles second) {
  return Floats{static_cast<float>(first[0]), static_cast<float>(first[1]),
                static_cast<float>(second[0]), static_cast<float>(second[1])};
}

#endif

} // namespace precess::simd
