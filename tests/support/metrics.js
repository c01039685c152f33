// The typed metrics that have reference values.
import { readFileSync } from "node:fs";
import { inProject } from "./common.js";

export const metricFile = (name) => inProject(`tests/reference/metrics/${name}.metric`);
export const metricText = (name) => readFileSync(metricFile(name), "utf8");
