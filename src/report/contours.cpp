#include "report/contours.hpp"

#include "numeric/simd.hpp"

#include <bit>
#include <map>
#include <numeric>
#include <utility>

namespace precess {
namespace {

constexpr int kCells = PlaneGrid::kCells;

// Indexed (x, y). The outermost ring is zero, so every contour closes.
using Field = Eigen::ArrayXXd;

// A Gaussian blur that narrows with the number of draws as in Scott's rule.
Field smooth(const Field& counts, double total) {
  const double width = std::clamp(14 * std::pow(total, -1.0 / 6), 1.0, 4.0);
  const int reach = static_cast<int>(3 * width);
  Field field = counts;
  std::vector<double> weights;
  for (int step = -reach; step <= reach; ++step)
    weights.push_back(std::exp(-step * step / (2 * width * width)));
  for (int pass = 0; pass < 2; ++pass) {
    Field blurred = Field::Zero(kCells, kCells);
    for (int j = 1; j < kCells - 1; ++j) {
      // Eight rows at a time stay in registers. Eigen has no SIMD for WebAssembly.
      for (int i = 0; i < kCells; i += 8) {
        std::array<simd::Doubles, 4> sums{};
        for (int from = std::max(j - reach, 0); from <= std::min(j + reach, kCells - 1); ++from) {
          for (int k = 0; k < 4; ++k)
            sums[k] += weights[from - j + reach] * simd::load(&field(i + 2 * k, from));
        }
        simd::store(&blurred(i, j), sums);
      }
    }
    field = blurred.transpose();
  }
  return field * (1 / field.maxCoeff());
}

// The blur shapes a contour, but the raw counts set its level, so it holds its share however much
// the blur widens the peak. Entry k is the number of draws at density level k.
constexpr int kLevels = 2048;

std::vector<double> drawsByLevel(const Field& counts, const Field& density) {
  std::vector<double> draws(kLevels + 1);
  for (int j = 1; j < kCells - 1; ++j) {
    for (int i = 1; i < kCells - 1; ++i) {
      if (counts(i, j) == 0) continue;
      // A cell's draws are shared among its quarters, at the density of each one's middle.
      for (const double across : {density(i - 1, j), density(i + 1, j)}) {
        for (const double up : {density(i, j - 1), density(i, j + 1)}) {
          const double level = density(i, j) / 2 + (across + up) / 4;
          draws[static_cast<int>(std::sqrt(level) * kLevels)] += counts(i, j) / 4;
        }
      }
    }
  }
  return draws;
}

double levelHolding(const std::vector<double>& drawsAtLevel, double wanted) {
  int k = kLevels;
  for (; k > 0 && wanted > drawsAtLevel[k]; --k) wanted -= drawsAtLevel[k];
  const double root = (k + (k > 0 ? 1 - wanted / drawsAtLevel[k] : 0.5)) / kLevels;
  return root * root;
}

// Marching squares. Edge 2(j·kCells + i) runs right from node (i, j), and the next one up from it.
// Each edge that a contour crosses is linked to the next that it crosses.
std::map<int, int> linkEdges(const Field& density, double level) {
  static_assert(kCells == 64);
  std::array<std::uint64_t, kCells> rows{}; // a bit for each node that lies inside
  for (int j = 0; j < kCells; ++j) {
    for (int i = 0; i < kCells; ++i) rows[j] |= std::uint64_t{density(i, j) > level} << i;
  }
  std::map<int, int> next;
  for (int j = 0; j < kCells - 1; ++j) {
    const std::uint64_t below = rows[j];
    const std::uint64_t above = rows[j + 1];
    // Only a square whose corners differ holds any of the contour.
    std::uint64_t crossed = (below ^ above) | (below ^ below >> 1) | (above ^ above >> 1);
    for (; crossed != 0; crossed &= crossed - 1) {
      const int i = std::countr_zero(crossed);
      const std::array inside{(below >> i & 1) != 0, (below >> i & 2) != 0, (above >> i & 2) != 0,
                              (above >> i & 1) != 0};
      const int base = 2 * (j * kCells + i);
      const std::array<int, 4> edges{base, base + 3, base + 2 * kCells, base + 1};
      for (int leave = 0; leave < 4; ++leave) {
        if (!inside[leave] || inside[(leave + 1) % 4]) continue;
        int enter = leave + 1;
        while (!inside[(enter + 1) % 4]) ++enter;
        next[edges[leave]] = edges[enter % 4];
      }
    }
  }
  return next;
}

std::vector<Path> traceRings(const PlaneGrid& grid, const Field& density, double level) {
  std::map<int, int> next = linkEdges(density, level);
  std::vector<Path> rings;
  for (const auto& [start, following] : next) {
    if (following < 0) continue;
    Path ring;
    for (int edge = start; next[edge] >= 0; edge = std::exchange(next[edge], -1)) {
      const int up = edge % 2;
      const int i = edge / 2 % kCells;
      const int j = edge / 2 / kCells;
      const double along = (level - density(i, j)) / (density(i + 1 - up, j + up) - density(i, j));
      ring.push_back(grid.pointAt({i + along * (1 - up), j + along * up}));
    }
    ring.push_back(ring.front());
    rings.push_back(std::move(ring));
  }
  return rings;
}

} // namespace

std::vector<Contour> traceContours(const PlaneGrid& grid, const PlaneHistogram& histogram) {
  Field counts = Field::Zero(kCells, kCells);
  for (int j = 1; j < kCells - 1; ++j) {
    for (int i = 1; i < kCells - 1; ++i) counts(i, j) = histogram.counts[j * kCells + i];
  }
  if (!(counts > 0).any()) return {};
  const double total = std::accumulate(histogram.counts.begin(), histogram.counts.end(), 0U);
  const Field density = smooth(counts, total);
  const std::vector<double> draws = drawsByLevel(counts, density);
  std::vector<Contour> contours;
  contours.reserve(kContourShares.size());
  for (const double share : kContourShares) {
    contours.push_back({share, traceRings(grid, density, levelHolding(draws, share * total))});
  }
  return contours;
}

} // namespace precess
