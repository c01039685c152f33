#include "spectrum/fourier.hpp"

#include "numeric/simd.hpp"

#include <cmath>
#include <numbers>

namespace precess {
namespace {

using simd::Floats;

// Only a sum of powers is wanted. So two real segments can share one complex transform and never be
// parted, and four transforms can run abreast. A library's FFT can do neither, and takes ten times
// as long.
struct Complex {
  Floats real, imaginary;
};

struct Turn {
  float cosine, sine;
};

// Those of each length n, halving, start at index n/2. The last table is kept for the next batch.
const std::vector<Turn>& turnsFor(std::size_t length) {
  static std::vector<Turn> turns(1);
  for (std::size_t half = turns.size(); half < length; half *= 2) {
    for (std::size_t k = 0; k < half; ++k) {
      const double angle = -std::numbers::pi * static_cast<double>(k) / static_cast<double>(half);
      turns.push_back({static_cast<float>(std::cos(angle)), static_cast<float>(std::sin(angle))});
    }
  }
  return turns;
}

inline void butterfly(Complex& a, Complex& b, Turn turn) {
  const Floats real = a.real - b.real;
  const Floats imaginary = a.imaginary - b.imaginary;
  a = {a.real + b.real, a.imaginary + b.imaginary};
  b = {real * turn.cosine - imaginary * turn.sine, real * turn.sine + imaginary * turn.cosine};
}

// Gentleman & Sande 1966, two stages at a time. It leaves frequencies in bit-reversed order.
void transform(Complex* values, std::size_t length, const Turn* turns) {
  if (length == 2) butterfly(values[0], values[1], turns[1]);
  if (length <= 2) return;
  const std::size_t quarter = length / 4;
  for (std::size_t k = 0; k < quarter; ++k) {
    Complex a = values[k];
    Complex b = values[k + quarter];
    Complex c = values[k + 2 * quarter];
    Complex d = values[k + 3 * quarter];
    butterfly(a, c, turns[2 * quarter + k]);
    butterfly(b, d, turns[3 * quarter + k]);
    butterfly(a, b, turns[quarter + k]);
    butterfly(c, d, turns[quarter + k]);
    values[k] = a;
    values[k + quarter] = b;
    values[k + 2 * quarter] = c;
    values[k + 3 * quarter] = d;
  }
  for (std::size_t part = 0; quarter > 1 && part < 4; ++part)
    transform(values + part * quarter, quarter, turns);
}

} // namespace

PowerSum sumPowers(std::span<const float> counts, std::size_t length) {
  PowerSum sum{std::vector<double>(length / 2 - 1)};
  std::vector<Complex> values(length);
  for (std::size_t segment = 0; segment < counts.size() / length; ++segment) {
    const auto own = counts.subspan(segment * length, length);
    double total = 0;
    for (const float count : own) total += count;
    if (total == 0) continue;
    sum.photons += total;
    sum.segments += 1;
    // Without its mean, a bright source's rounding stays far below its noise.
    const auto mean = static_cast<float>(total / static_cast<double>(length));
    auto* lane = reinterpret_cast<float*>(values.data()) + segment;
    for (std::size_t i = 0; i < length; ++i) lane[i * kSegmentsAtOnce] = own[i] - mean;
  }
  transform(values.data(), length, turnsFor(length).data());
  // For z = a + ib, |a|² + |b|² at a frequency is the mean of |z|² there and at its negative.
  std::size_t frequency = 0;
  for (const Complex& value : values) {
    const std::size_t folded = std::min(frequency, length - frequency);
    const Floats squares = value.real * value.real + value.imaginary * value.imaginary;
    if (folded > 0 && folded < length / 2)
      sum.squares[folded - 1] += ((squares[0] + squares[1]) + (squares[2] + squares[3])) / 2;
    std::size_t bit = length / 2; // counts on, in reversed bits
    for (; (frequency & bit) != 0; bit /= 2) frequency ^= bit;
    frequency |= bit;
  }
  return sum;
}

Spectrum leahySpectrum(const PowerSum& sum, double seconds) {
  Spectrum spectrum;
  spectrum.reserve(sum.squares.size());
  for (const double square : sum.squares) {
    const auto below = static_cast<double>(spectrum.size());
    // A light curve with its mean taken out has no photons to count.
    const double power = 2 * square / (sum.photons > 0 ? sum.photons : sum.segments);
    spectrum.push_back({(below + 0.5) / seconds, (below + 1.5) / seconds, power,
                        power / std::sqrt(sum.segments), sum.segments});
  }
  return spectrum;
}

} // namespace precess
