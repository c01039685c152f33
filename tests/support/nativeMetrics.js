// Writes the metrics that the C++ tests use as a header, since only the TypeScript reads their text.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { METRICS, metricOf } from "../../build/internals.js";
import { inProject } from "./common.js";

const TEXTS = {
  ...Object.fromEntries(Object.entries(METRICS).map(([name, { text }]) => [name, text])),
  // A charge and both of Johannsen's deviations make all five parameters.
  "three-deformations": METRICS["johannsen-13"].text
    .replace(/.*< α₁₃ <.*/, "-0.7 < a < 0.7; -2 < q < 0.9 - a^2; -1 < α₁₃ < 5; -1 < α₂₂ < 5")
    .replace("2*r + a^2", "2*r + a^2 + q")
    .replace("c = a * 1", "c = a * (1 + α₂₂/r^2)"),
};

function entryOf([name, text]) {
  const { operations, formulas, ends, fastestSpin } = metricOf(text).program;
  const steps = Array.from({ length: operations.length / 4 }, (_, at) => {
    const [op, ...rest] = operations.slice(4 * at, 4 * at + 4);
    return `{Op(${op}), ${rest}}`;
  });
  return `  {"${name}", {{${steps}}, {${formulas}}, {${ends}}, ${fastestSpin}}},\n`;
}

const header = `#pragma once
#include "model/metric.hpp"
namespace precess::test {
inline const std::map<std::string_view, MetricDefinition> kMetrics{
${Object.entries(TEXTS).map(entryOf).join("")}};
}
`;
const path = inProject("build/generated/metrics.built.hpp");
mkdirSync(inProject("build/generated"), { recursive: true });
// An unchanged file is left alone, so that the tests are not compiled again.
if (!existsSync(path) || readFileSync(path, "utf8") !== header) writeFileSync(path, header);
