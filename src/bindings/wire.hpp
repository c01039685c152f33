// Plans and findings as bytes, to carry them between copies of one build. This is no file format.
#pragma once

#include "report/posterior.hpp"

#include <cstring>
#include <type_traits>

namespace precess {

using Bytes = std::vector<std::uint8_t>;

namespace wire {

template <class T> inline constexpr bool kIsVector = false;
template <class T> inline constexpr bool kIsVector<std::vector<T>> = true;

template <class T> inline constexpr bool kIsOptional = false;
template <class T> inline constexpr bool kIsOptional<std::optional<T>> = true;

// Takes a value apart into runs of raw bytes, for `copy(address, size)` to read or write.
template <class T, class Copy> void transfer(T& value, const Copy& copy) {
  const auto each = [&copy](auto&... parts) { (transfer(parts, copy), ...); };
  if constexpr (std::is_trivially_copyable_v<T>) {
    copy(&value, sizeof value);
  } else if constexpr (kIsVector<T>) {
    std::size_t size = value.size();
    each(size);
    value.resize(size);
    if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
      if (size > 0) copy(value.data(), size * sizeof(typename T::value_type));
    } else {
      for (auto& element : value) each(element);
    }
  } else if constexpr (kIsOptional<T>) {
    bool present = value.has_value();
    each(present);
    if (present && !value) value.emplace();
    if (present) each(*value);
  } else if constexpr (std::is_same_v<T, FittedRadius>) {
    each(value.value, value.atIsco);
  } else if constexpr (std::is_same_v<T, Conventions>) {
    // Only Kerr's particle is drawn, and that is the default.
    each(value.model, value.prograde, value.retrograde, value.seed);
  } else if constexpr (std::is_same_v<T, Plan>) {
    Problem& problem = value.problem;
    each(problem.given, problem.conventions, problem.minMass, value.setup, value.solutions);
  } else if constexpr (std::is_same_v<T, Span>) {
    each(value.best, value.ci68, value.oneSided95, value.ci95, value.form);
  } else if constexpr (std::is_same_v<T, Answer>) {
    each(value.sign, value.solutions, value.ruledOut, value.drawsSuffice, value.fromAllInputs);
    for (auto& span : value.region.spans) each(span);
  } else if constexpr (std::is_same_v<T, Findings>) {
    each(value.topics, value.answers, value.leading, value.givesLimits, value.hasErrors,
         value.hasSpareInputs, value.ranges, value.massWithoutSpin);
  } else if constexpr (std::is_same_v<T, FitPlan>) {
    FitData& data = value.data;
    each(data.observations, data.given, data.conventions, data.exactShare, value.solutions);
  } else if constexpr (std::is_same_v<T, PlannedFit>) {
    Minimum& minimum = value.minimum;
    each(value.central, value.layout, value.linear, minimum.sign, minimum.parameters,
         minimum.radii);
  } else if constexpr (std::is_same_v<T, posterior::Proposal>) {
    each(value.axes, value.kernels);
  } else if constexpr (std::is_same_v<T, posterior::Proposals>) {
    each(value.shared, value.sources);
  } else if constexpr (std::is_same_v<T, posterior::Mode>) {
    each(value.source, value.first, value.box, value.sketches, value.progradeWeight,
         value.squaredWeights);
  } else if constexpr (std::is_same_v<T, posterior::Sampler>) {
    posterior::Harvest& harvest = value.harvest;
    each(value.wanted, value.seeds, value.proposals, value.first, value.blocks, value.pilots,
         value.efficiency, value.isAdapting, harvest.lnUnit, harvest.drawn, harvest.weight,
         harvest.squaredWeights, harvest.kept.columns, harvest.kept.numbers, harvest.modes,
         harvest.sketches);
  } else {
    copy(value.data(), sizeof(double) * T::SizeAtCompileTime); // a fixed-size Eigen matrix
  }
}

} // namespace wire

template <class T> Bytes pack(T value) {
  std::size_t total = 0;
  wire::transfer(value, [&total](void* /*address*/, std::size_t size) { total += size; });
  Bytes bytes(total);
  std::uint8_t* next = bytes.data();
  wire::transfer(value, [&next](void* address, std::size_t size) {
    std::memcpy(next, address, size);
    next += size;
  });
  return bytes;
}

template <class T> T unpack(const Bytes& bytes) {
  T value{};
  const std::uint8_t* next = bytes.data();
  wire::transfer(value, [&next](void* address, std::size_t size) {
    std::memcpy(address, next, size);
    next += size;
  });
  return value;
}

} // namespace precess
