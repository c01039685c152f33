// The same work as the library's benchmark, built natively. Prints million samples a second.
#include "report/estimates.hpp"

#include <chrono>
#include <cstdio>
#include <cstdlib>

using namespace precess;

namespace {

double rateOf(const Given& given, std::uint32_t samples) {
  Problem problem{given, {}};
  problem.conventions.retrograde = false;
  const auto start = std::chrono::steady_clock::now();
  const Plan plan = makePlan(problem, *chooseSetup(given, problem.conventions.model), true);
  const auto report = describeDraws(plan, tallySlice(plan, {0, samples}), true);
  const std::chrono::duration<double, std::micro> elapsed =
      std::chrono::steady_clock::now() - start;
  return report.empty() ? 0 : samples / elapsed.count();
}

} // namespace

int main(int argc, char** argv) {
  const auto samples = static_cast<std::uint32_t>(argc > 1 ? std::strtod(argv[1], nullptr) : 1e7);
  const Given triplet{Measurement{17.3, 0.1, 0.1}, Measurement{298, 4, 4}, Measurement{441, 2, 2}};
  const Given pair{Measurement{13.08, 0.08, 0.08}, Measurement{183, 5, 5}, std::nullopt,
                   Measurement{9.1, 0.61, 0.61}};
  std::printf("{\"triplet\": %f, \"pair\": %f}\n", rateOf(triplet, samples), rateOf(pair, samples));
}
