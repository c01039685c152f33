// What must be said of a result that has broad components.

import { fittedBroad } from "../../domain/broad.ts";
import { BROAD } from "../../domain/quantities.ts";
import { percent } from "../../domain/rounding.ts";
import type { ParsedInput, Settings, Warning } from "../../domain/types.ts";

/** `scatter` is their own, where a fit could measure it. */
export function broadWarnings(
  rows: ParsedInput[],
  settings: Settings,
  scatter?: { share: number; isRough: boolean },
): Warning[] {
  const count = (of: (row: ParsedInput) => unknown[]): number =>
    rows.reduce((sum, row) => sum + of(row).length, 0);
  const all = count((row) => BROAD.filter((name) => row[name]));
  const fitted = count((row) => fittedBroad(row, settings));
  const messages = {
    broad:
      fitted > 0 &&
      "The broad components are taken to follow the same tracks as the high-frequency QPOs. This reading of them is an assumption, which few sources have been able to test.",
    "broad-scatter":
      fitted > 0 &&
      (scatter?.share
        ? `The broad components scatter about their tracks, so ${percent(scatter.share)} of each was added to its error. The results and χ² include this scatter${scatter.isRough ? ", but so few observations measure it only roughly" : ""}.`
        : "Broad components often scatter about their tracks by 10% or more. These data show no such scatter or are too few to, so the errors leave it out."),
    "broad-plotted":
      all > fitted &&
      (settings.broad === "plot"
        ? "The broad components are only plotted, and were not fitted."
        : "A broad component that was seen together with the QPO of its own track is only plotted."),
  };
  return Object.entries(messages).flatMap(([code, message]) => (message ? { code, message } : []));
}
