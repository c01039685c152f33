// Tells which kind of result a program has handed back.

import { PrecessError } from "../domain/errors.ts";
import type { Exportable } from "../domain/exportTypes.ts";
import type { MeasuredSpectrum } from "../domain/spectrumTypes.ts";
import type { Catalogued, Compared, FitResult, Posterior, Result } from "../domain/types.ts";
import type { Subject } from "./outputs.ts";

export function subjectOf(result: Exportable): Subject {
  const [first] = Array.isArray(result) ? result.map(Object) : [];
  if (first?.result) subjectOf(first.result); // which refuses what is no result
  if (first && "name" in first) return { kind: "catalogue", entries: result as Catalogued[] };
  if (first?.result) return { kind: "comparison", all: result as Compared[] };
  const one = Object(result) as Result | FitResult | Posterior | MeasuredSpectrum;
  if ("lnEvidence" in one) return { kind: "posterior", result: one };
  if ("spectrum" in one && one.components) return { kind: "spectrum", measured: one };
  if (!("answers" in one)) {
    const reason =
      "Give a result of solve, radius, fit, compare, catalogue or posterior. For findQpos, give { ...found, spectrum }.";
    throw new PrecessError("malformed", "result", "Result", reason);
  }
  if (!one.summary) {
    const reason =
      "It was made by an earlier Precess, and has no summary. Run it again from its `input` and `options`.";
    throw new PrecessError("malformed", "result", "Result", reason);
  }
  if (one.method !== "joint-fit") return { kind: "result", result: one };
  const records = one.input.observations.map(({ label = "" }, index) => ({
    line: index + 1,
    label,
    carried: [label],
  }));
  const carried = records.some(({ label }) => label) ? ["label"] : [];
  return { kind: "fit", result: one, records, carried };
}
