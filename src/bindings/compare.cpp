// The comparison of models, one fit at a time.
#include "report/compare.hpp"

#include "bindings/from_js.hpp"
#include "report/solve_assessment.hpp"

namespace precess {

val convert(const Standing& s) {
  return object("chiSquare", finiteOrNull(s.chiSquare), "scatter", s.scatter, "tension",
                finiteOrNull(s.tension), "verdict", named(kVerdicts, s.verdict));
}

namespace {

// The inputs have been solved or fitted already, so they are known to be enough.
val compareFurther(const val& input, const val& options, bool seeksRadius, const val& progress) {
  std::vector<Model> models;
  models.reserve(kReadings.size());
  for (const Reading& reading : kReadings) models.push_back(readModel(options, reading));
  const Problem problem = readProblem(input, options);
  const Comparison comparison{input["observations"].isUndefined()
                                  ? asTable(problem, *chooseSetup(problem, seeksRadius))
                                  : readFitData(input, options),
                              readScatter(options), models};
  auto contenders = progress.isUndefined() ? std::vector<Contender>{}
                                           : unpack<std::vector<Contender>>(readBytes(progress));
  const auto standings = comparison.advance(contenders);
  return object("progress", pack(contenders), "standings", standings);
}

} // namespace

EMSCRIPTEN_BINDINGS(compare) { emscripten::function("compare", &compareFurther); }

} // namespace precess
