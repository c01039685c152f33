#include "likelihood/refit.hpp"

#include "likelihood/minimise.hpp"
#include "numeric/random.hpp"
#include "numeric/sobol.hpp"

#include <memory>

namespace precess {
namespace {

class Refitter {
public:
  explicit Refitter(const FitData& data)
      : data_(data), drawn_(data),
        deviates_(NormalStream::kStride * (data.observations.size() + 1)),
        batch_(std::make_unique<Batch>()) {}

  Batch& draw(const PlannedFit& solution, std::uint64_t block, std::uint32_t blockSize, int count) {
    batch_->kept = 0;
    batch_->rejected = {};
    if (!solution.linear) return refit(solution.minimum, block, count);
    const SobolNormals& normals = SobolNormals::of(data_.conventions.seed);
    const auto first = static_cast<std::uint32_t>(block) * blockSize;
    std::array<std::array<double, SobolNormals::kRun>, 2> z{};
    const auto [massSd, shared, own] = *solution.linear;
    for (std::uint32_t index = first; index < first + count; ++index) {
      const std::uint32_t i = index % SobolNormals::kRun;
      for (std::size_t k = 0; k < z.size() && (i == 0 || index == first); ++k)
        normals.fill(k, index / SobolNormals::kRun, z[k]);
      const Parameters shift{massSd * z[0][i], shared * z[0][i] + own * z[1][i]};
      add(solution.minimum.parameters + shift, solution.minimum.sign);
    }
    return *batch_;
  }

private:
  Batch& refit(const Minimum& central, std::uint64_t block, int count) {
    NormalStream stream(data_.conventions.seed, block);
    for (int i = 0; i < count; ++i) {
      redraw(stream);
      minimum_ = central;
      descend(drawn_, minimum_, kForErrors);
      add(minimum_.parameters, central.sign);
    }
    return *batch_;
  }

  void add(const Parameters& drawn, double sign) {
    const bool free = !(data_.spin && data_.spin->exact());
    if (free && std::abs(drawn[1]) >= kFastestFitSpin) {
      batch_->reject(Rejection::Overspun);
    } else if (free && sign * drawn[1] <= 0 && !data_.conventions.allows(-sign)) {
      batch_->reject(Rejection::OtherDirection);
    } else {
      batch_->setRow(batch_->kept++, valuesOf(data_, drawn));
    }
  }

  void redraw(NormalStream& stream) {
    stream.fill(deviates_);
    const double* z = deviates_.data();
    const auto move = [&z](const std::optional<Measurement>& from, std::optional<Measurement>& to) {
      if (from) to->value = from->drawAt(*z);
      ++z;
    };
    move(data_.mass, drawn_.mass);
    move(data_.spin, drawn_.spin);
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

// Linear if χ² rises as its covariance says, 2σ out along both axes. A fit that is far worse than
// the best is not worth refitting, and takes the covariance as it is.
std::optional<std::array<double, 3>> linearResponse(const FitData& data, const Minimum& minimum,
                                                    double least) {
  constexpr std::size_t kMostRefitted = 50;
  constexpr double kHopeless = 100;
  if (data.observations.size() <= kMostRefitted) return std::nullopt;
  const Eigen::Matrix2d covariance = covarianceAt(data, minimum);
  const double reach = 6 * std::sqrt(covariance(1, 1));
  const double spin = std::abs(minimum.parameters[1]);
  const double massSd = std::sqrt(covariance(0, 0));
  const double shared = massSd > 0 ? covariance(0, 1) / massSd : 0;
  const std::array factor{massSd, shared,
                          std::sqrt(std::max(covariance(1, 1) - shared * shared, 0.0))};
  if (minimum.profile.chiSquare > least + kHopeless) return factor;
  if (covariance.trace() > 1e-2 || spin < reach || spin + reach > 1) return std::nullopt;
  for (const Parameters& axis : {Parameters{massSd, shared}, Parameters{0, factor[2]}}) {
    for (const double side : kSigns) {
      Minimum moved = minimum;
      moved.parameters += 2 * side * axis;
      evaluate(data, moved);
      const double sigmas = std::sqrt(moved.profile.chiSquare - minimum.profile.chiSquare);
      if (!axis.isZero(0) && !(std::abs(sigmas - 2) < 0.06)) return std::nullopt;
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
    PlannedFit& fit = plan.solutions.emplace_back(PlannedFit{minimum, {}, std::nullopt});
    for (const Placement& placement : minimum.placements)
      fit.outermost = std::max(fit.outermost, placement.radius);
    if (!forSampling) continue;
    fit.linear = linearResponse(data, minimum, leastOf(solutions));
    Sample pilot;
    const int count = !fit.linear && data.observations.size() > 500 ? kBlockSize / 4 : kBlockSize;
    pilot.add(Refitter(data).draw(fit, kFirstPilotStream, kBlockSize, count));
    fit.layout = Layout::covering(pilot, valuesOf(data, minimum.parameters));
  }
  // A plan is copied to every job, and only refits need its rows.
  if (!plan.refits()) {
    plan.data.observations.clear();
    for (PlannedFit& fit : plan.solutions) fit.minimum.placements.clear();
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
