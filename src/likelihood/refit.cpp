#include "likelihood/refit.hpp"

#include "likelihood/minima.hpp"
#include "numeric/random.hpp"
#include "numeric/sobol.hpp"

#include <memory>

namespace precess {
namespace {

// Only a model with closed forms is drawn, and its parameters are the mass and the spin.
constexpr int kDrawnParameters = kDeformation;

class Refitter {
public:
  explicit Refitter(const FitData& data)
      : data_(data), drawn_(data),
        deviates_(RandomStream::kStride * (data.observations.size() + 1)),
        batch_(std::make_unique<Batch>()) {}

  Batch& draw(const PlannedFit& solution, std::uint64_t block, std::uint32_t blockSize, int count) {
    batch_->kept = 0;
    batch_->rejected = {};
    if (!solution.linear) return refit(solution.minimum, block, count);
    const SobolNormals& normals = SobolNormals::of(data_.conventions.seed);
    const auto first = static_cast<std::uint32_t>(block) * blockSize;
    std::array<std::array<double, SobolNormals::kRun>, kDrawnParameters> z{};
    for (std::uint32_t index = first; index < first + count; ++index) {
      const std::uint32_t i = index % SobolNormals::kRun;
      Parameters drawn = solution.minimum.parameters;
      for (int k = 0; k < kDrawnParameters; ++k) {
        if ((*solution.linear)(k, k) == 0) continue;
        if (i == 0 || index == first) normals.fill(k, index / SobolNormals::kRun, z[k]);
        drawn += solution.linear->col(k) * z[k][i];
      }
      add(drawn, solution.minimum.sign);
    }
    return *batch_;
  }

private:
  Batch& refit(const Minimum& central, std::uint64_t block, int count) {
    RandomStream stream(data_.conventions.seed, block);
    for (int i = 0; i < count; ++i) {
      redraw(stream);
      minimum_ = central;
      descend(drawn_, minimum_, kForErrors);
      if (minimum_.converged) {
        add(minimum_.parameters, central.sign);
      } else {
        batch_->reject(Rejection::NoRoot);
      }
    }
    return *batch_;
  }

  void add(const Parameters& drawn, double sign) {
    const bool free = !data_.isFixed(Spin);
    if (free && std::abs(drawn[kSpin]) >= kFastestFitSpin) {
      batch_->reject(Rejection::Overspun);
    } else if (free && sign * drawn[kSpin] <= 0 && !data_.conventions.allows(-sign)) {
      batch_->reject(Rejection::OtherDirection);
    } else {
      batch_->setRow(batch_->kept++, valuesOf(data_, drawn));
    }
  }

  void redraw(RandomStream& stream) {
    stream.fill(deviates_);
    const double* z = deviates_.data();
    const auto move = [&z](const std::optional<Measurement>& from, std::optional<Measurement>& to) {
      if (from) to->value = from->drawAt(*z);
      ++z;
    };
    move(data_.given[Mass], drawn_.given[Mass]);
    move(data_.given[Spin], drawn_.given[Spin]);
    for (std::size_t i = 0; i < data_.observations.size(); ++i) {
      for (const Quantity qpo : kQpos)
        move(data_.observations[i][qpo], drawn_.observations[i][qpo]);
    }
  }

  const FitData& data_;
  FitData drawn_;
  std::vector<double> deviates_;
  std::unique_ptr<Batch> batch_;
  Minimum minimum_;
};

// Cholesky's method, which here must pass over the parameters that are fixed.
Covariance factorOf(Covariance covariance) {
  Covariance factor = Covariance::Zero();
  for (int k = 0; k < kMostParameters; ++k) {
    if (covariance(k, k) > 0) factor.col(k) = covariance.col(k) / std::sqrt(covariance(k, k));
    covariance -= factor.col(k) * factor.col(k).transpose();
  }
  return factor;
}

// The response is linear if χ² rises as its covariance says, 2σ out along each axis. A fit that is
// far worse than the best is not worth refitting, and takes the covariance as it is.
std::optional<Covariance> linearResponse(const FitData& data, const Minimum& minimum,
                                         double least) {
  constexpr std::size_t kMostRefitted = 50;
  constexpr double kHopeless = 100;      // in χ²
  constexpr double kWidestError = 0.1;   // beyond which no response is linear
  constexpr double kNonlinearity = 0.03; // of the distance in σ
  if (data.observations.size() <= kMostRefitted) return std::nullopt;
  const Covariance covariance = covarianceAt(data, minimum);
  const Covariance factor = factorOf(covariance);
  if (minimum.chiSquare > least + kHopeless) return factor;
  const double reach = 6 * std::sqrt(covariance(kSpin, kSpin));
  const double spin = std::abs(minimum.parameters[kSpin]);
  if (std::sqrt(covariance.trace()) > kWidestError || spin < reach || spin + reach > 1)
    return std::nullopt;
  for (int k = 0; k < kMostParameters; ++k) {
    for (const double side : kSigns) {
      if (factor(k, k) == 0) continue;
      Minimum moved = minimum;
      moved.parameters += 2 * side * factor.col(k);
      evaluate(data, moved);
      const double sigmas = std::sqrt(moved.chiSquare - minimum.chiSquare);
      if (!(std::abs(sigmas / 2 - 1) < kNonlinearity)) return std::nullopt;
    }
  }
  return factor;
}

} // namespace

bool FitPlan::refits() const {
  return std::any_of(solutions.begin(), solutions.end(),
                     [](const PlannedFit& fit) { return !fit.linear; });
}

std::uint32_t FitPlan::blockSize() const {
  if (!refits()) return kBlockSize;
  return static_cast<std::uint32_t>(
      std::clamp<std::size_t>(1024 / data.observations.size(), 1, 128));
}

FitPlan makeFitPlan(const FitData& data, const std::vector<Minimum>& solutions, bool forSampling) {
  FitPlan plan{data, {}};
  for (const Minimum& minimum : solutions) {
    PlannedFit& fit = plan.solutions.emplace_back(
        PlannedFit{minimum, valuesOf(data, minimum.parameters), {}, std::nullopt});
    if (!forSampling) continue;
    fit.linear = linearResponse(data, minimum, leastOf(solutions));
    Sample pilot;
    const int count = !fit.linear && data.observations.size() > 500 ? kBlockSize / 4 : kBlockSize;
    pilot.add(Refitter(data).draw(fit, kFirstPilotStream, kBlockSize, count));
    fit.layout = Layout::covering(pilot, fit.central);
  }
  // A plan is copied to every job, and only refits need its rows.
  if (!plan.refits()) {
    plan.data.observations.clear();
    for (PlannedFit& fit : plan.solutions) fit.minimum.radii.clear();
  }
  return plan;
}

std::vector<Tally> tallySlice(const FitPlan& plan, Slice slice) {
  std::vector<Tally> tallies(plan.solutions.size());
  Refitter refitter(plan.data);
  forEachBlock(slice, plan.blockSize(), [&](std::uint32_t block, int count) {
    for (std::size_t i = 0; i < tallies.size(); ++i) {
      const PlannedFit& solution = plan.solutions[i];
      tallies[i].add(solution.layout, refitter.draw(solution, block, plan.blockSize(), count));
    }
  });
  return tallies;
}

Sample listSlice(const FitPlan& plan, std::size_t solution, Slice slice) {
  Sample sample;
  Refitter refitter(plan.data);
  forEachBlock(slice, plan.blockSize(), [&](std::uint32_t block, int count) {
    sample.add(refitter.draw(plan.solutions[solution], block, plan.blockSize(), count));
  });
  return sample;
}

} // namespace precess
