#include "spectrum/fourier.hpp"

#include "numeric/simd.hpp"

#include <bit>
#include <cmath>
#include <numbers>

namespace precess {
namespace {

using simd::Floats;

// Two real segments share one complex transform, and four transforms run abreast. A library's FFT
// can do neither, and takes ten times as long.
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

// Calls use(k, position) for each frequency k of a transform, in the order that they lie.
template <class Use> void inReversedOrder(std::size_t length, const Use& use) {
  for (std::size_t position = 0, frequency = 0; position < length; ++position) {
    use(frequency, position);
    std::size_t bit = length / 2; // counts on, in reversed bits
    for (; (frequency & bit) != 0; bit /= 2) frequency ^= bit;
    frequency |= bit;
  }
}

void transformInOrder(std::vector<Complex>& values) {
  transform(values.data(), values.size(), turnsFor(values.size()).data());
  inReversedOrder(values.size(), [&](std::size_t frequency, std::size_t position) {
    if (frequency < position) std::swap(values[frequency], values[position]);
  });
}

Complex times(const Complex& a, const Complex& b) {
  return {a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real};
}

Complex conjugate(const Complex& a) { return {a.real, -a.imaginary}; }

// A transform of any length, as a convolution with a chirp (Bluestein 1970). It is left in order.
void transformByChirp(std::vector<Complex>& values) {
  const std::size_t length = values.size();
  const std::size_t padded = std::bit_ceil(2 * length - 1);
  std::vector<Complex> chirp(padded);
  for (std::uint64_t k = 0; k < length; ++k) {
    const double angle =
        std::numbers::pi * static_cast<double>(k * k % (2 * length)) / static_cast<double>(length);
    chirp[k] = chirp[(padded - k) % padded] = {Floats{} + static_cast<float>(std::cos(angle)),
                                               Floats{} + static_cast<float>(std::sin(angle))};
    values[k] = times(values[k], conjugate(chirp[k]));
  }
  std::vector<Complex> filter = chirp;
  values.resize(padded);
  transformInOrder(values);
  transformInOrder(filter);
  // The inverse transform is the conjugate of the conjugate's transform.
  for (std::size_t k = 0; k < padded; ++k) values[k] = conjugate(times(values[k], filter[k]));
  transformInOrder(values);
  values.resize(length);
  const Complex scale{Floats{} + 1.0F / static_cast<float>(padded), {}};
  for (std::size_t k = 0; k < length; ++k)
    values[k] = times(conjugate(times(values[k], chirp[k])), scale);
}

// Each segment, less its mean, so that a bright source's rounding stays far below its noise.
std::vector<Complex> inLanes(std::span<const float> counts, std::size_t length) {
  std::vector<Complex> values(length);
  for (std::size_t segment = 0; segment < counts.size() / length; ++segment) {
    const auto own = counts.subspan(segment * length, length);
    double total = 0;
    for (const float count : own) total += count;
    const auto mean = static_cast<float>(total / static_cast<double>(length));
    auto* lane = reinterpret_cast<float*>(values.data()) + segment;
    for (std::size_t i = 0; i < length; ++i) lane[i * kSegmentsAtOnce] = own[i] - mean;
  }
  return values;
}

} // namespace

std::vector<std::size_t> bandEdges(std::size_t length) {
  constexpr std::size_t kBandsToAFrequency = 32;
  const std::size_t end = (length + 1) / 2;
  std::vector<std::size_t> edges{1};
  while (edges.back() < end) {
    edges.push_back(
        std::min(edges.back() + std::max<std::size_t>(edges.back() / kBandsToAFrequency, 1), end));
  }
  return edges;
}

SegmentPowers powersOf(std::span<const float> counts, std::size_t length) {
  const std::vector<std::size_t> edges = bandEdges(length);
  const std::size_t bands = edges.size() - 1;
  std::vector<std::uint16_t> bandOf(edges.back());
  for (std::size_t band = 0; band < bands; ++band)
    std::fill(&bandOf[edges[band]], bandOf.data() + edges[band + 1], band);
  SegmentPowers powers{std::vector<double>(edges.back() - 1),
                       std::vector<float>(counts.size() / length * bands)};
  std::vector<Complex> sums(bands); // of the segments in the real parts, and in the imaginary
  // With z = a + ib, 2a is z + z̄ at the negative frequency, and 2ib is their difference.
  const auto add = [&](std::size_t frequency, const Complex& z, const Complex& negative) {
    const auto square = [](Floats real, Floats imaginary) {
      return (real * real + imaginary * imaginary) * 0.25F;
    };
    const Floats a = square(z.real + negative.real, z.imaginary - negative.imaginary);
    const Floats b = square(z.real - negative.real, z.imaginary + negative.imaginary);
    const Floats both = a + b;
    powers.squares[frequency - 1] = (both[0] + both[1]) + (both[2] + both[3]);
    Complex& sum = sums[bandOf[frequency]];
    sum = {sum.real + a, sum.imaginary + b};
  };
  std::vector<Complex> values = inLanes(counts, length);
  if (std::has_single_bit(length)) {
    transform(values.data(), length, turnsFor(length).data());
    // A frequency and its negative lie mirrored within each octave of positions.
    inReversedOrder(length, [&](std::size_t frequency, std::size_t position) {
      if (frequency > 0 && frequency < length / 2)
        add(frequency, values[position], values[3 * std::bit_floor(position) - 1 - position]);
    });
  } else {
    transformByChirp(values);
    for (std::size_t k = 1; k < edges.back(); ++k) add(k, values[k], values[length - k]);
  }
  for (std::size_t band = 0; band < bands; ++band) {
    for (std::size_t segment = 0; segment < counts.size() / length; ++segment) {
      powers.bands[segment * bands + band] = reinterpret_cast<const float*>(&sums[band])[segment] /
                                             static_cast<float>(edges[band + 1] - edges[band]);
    }
  }
  return powers;
}

Spectrum leahySpectrum(std::span<const double> squares, double photons, double averaged,
                       double seconds) {
  Spectrum spectrum;
  spectrum.reserve(squares.size());
  for (const double square : squares) {
    const auto below = static_cast<double>(spectrum.size());
    const double power = 2 * square / photons;
    spectrum.push_back({(below + 0.5) / seconds, (below + 1.5) / seconds, power,
                        power / std::sqrt(averaged), averaged});
  }
  return spectrum;
}

} // namespace precess
