#include "likelihood/refit.hpp"

#include "numeric/random.hpp"

#include <memory>

namespace precess {
namespace {

class Refitter {
public:
  explicit Refitter(const FitData& data)
      : data_(data), drawn_(data),
        deviates_(NormalStream::kStride * (data.observations.size() + 1)),
        batch_(std::make_unique<Batch>()) {}

  Batch& refit(const Minimum& central, std::uint64_t block, int count) {
    NormalStream stream(data_.conventions.seed, block);
    batch_->kept = 0;
    batch_->rejected = {};
    for (int i = 0; i < count; ++i) {
      draw(stream);
      minimum_ = central;
      descend(drawn_, minimum_, kForErrors);
      const double spin = std::abs(minimum_.parameters[1]);
      const bool free = !(data_.spin && data_.spin->exact());
      if (free && spin >= kFastestFitSpin) {
        batch_->reject(Rejection::Overspun);
      } else if (free && spin == 0 && !data_.conventions.allows(-central.sign)) {
        batch_->reject(Rejection::OtherDirection);
      } else {
        batch_->setRow(batch_->kept++, valuesOf(data_, minimum_.parameters));
      }
    }
    return *batch_;
  }

private:
  void draw(NormalStream& stream) {
    stream.fill(deviates_);
    const double* z = deviates_.data();
    const auto redraw = [&z](const std::optional<Measurement>& from,
                             std::optional<Measurement>& to) {
      if (from) to->value = from->drawAt(*z);
      ++z;
    };
    redraw(data_.mass, drawn_.mass);
    redraw(data_.spin, drawn_.spin);
    for (std::size_t i = 0; i < data_.observations.size(); ++i) {
      for (const Quantity qpo : kQpos)
        redraw(data_.observations[i][qpo], drawn_.observations[i][qpo]);
    }
  }

  const FitData& data_;
  FitData drawn_;
  std::vector<double> deviates_;
  std::unique_ptr<Batch> batch_;
  Minimum minimum_;
};

// A long table is slow to refit, but its errors are small enough to be linear.
Sample gaussianPilot(const FitData& data, const Minimum& minimum) {
  const Eigen::Matrix2d covariance = covarianceAt(data, minimum);
  const double massSd = std::sqrt(covariance(0, 0));
  const double shared = massSd > 0 ? covariance(0, 1) / massSd : 0;
  const double own = std::sqrt(std::max(covariance(1, 1) - shared * shared, 0.0));
  const auto batch = std::make_unique<Batch>();
  NormalStream stream(data.conventions.seed, kFirstPilotStream);
  for (; batch->kept < kBlockSize; ++batch->kept) {
    std::array<double, NormalStream::kStride> z{};
    stream.fill(z);
    // Widened, since an observation on the ISCO makes the curvature overstate what is known.
    const Parameters shift = 1.5 * Parameters{massSd * z[0], shared * z[0] + own * z[1]};
    batch->setRow(batch->kept, valuesOf(data, minimum.parameters + shift));
  }
  Sample pilot;
  pilot.add(*batch);
  return pilot;
}

Sample pilotFor(const FitData& data, const Minimum& minimum) {
  const bool linear = data.observations.size() > 50 && covarianceAt(data, minimum).trace() < 1e-2;
  const double spin = std::abs(minimum.parameters[1]);
  if (linear && spin > 0 && spin < kFastestFitSpin) return gaussianPilot(data, minimum);
  Sample pilot;
  const int count = data.observations.size() > 500 ? kBlockSize / 4 : kBlockSize;
  pilot.add(Refitter(data).refit(minimum, kFirstPilotStream, count));
  return pilot;
}

} // namespace

std::uint32_t FitPlan::blockSize() const {
  return static_cast<std::uint32_t>(
      std::clamp<std::size_t>(1024 / data.observations.size(), 1, 128));
}

FitPlan makeFitPlan(const FitData& data, const std::vector<Minimum>& solutions, bool forSampling) {
  FitPlan plan{data, {}};
  for (const Minimum& minimum : solutions) {
    Layout layout;
    if (forSampling)
      layout = Layout::covering(pilotFor(data, minimum), valuesOf(data, minimum.parameters));
    plan.solutions.push_back({minimum, layout});
  }
  return plan;
}

std::vector<Tally> tallySlice(const FitPlan& plan, Slice slice) {
  std::vector<Tally> tallies(plan.solutions.size());
  Refitter refitter(plan.data);
  forEachBlock(slice, plan.blockSize(), [&](std::uint32_t block, int count) {
    for (std::size_t i = 0; i < tallies.size(); ++i) {
      const PlannedFit& solution = plan.solutions[i];
      tallies[i].add(solution.layout, refitter.refit(solution.minimum, block, count));
    }
  });
  return tallies;
}

Sample listSlice(const FitPlan& plan, std::size_t solution, Slice slice) {
  Sample sample;
  Refitter refitter(plan.data);
  forEachBlock(slice, plan.blockSize(), [&](std::uint32_t block, int count) {
    sample.add(refitter.refit(plan.solutions[solution].minimum, block, count));
  });
  return sample;
}

} // namespace precess
