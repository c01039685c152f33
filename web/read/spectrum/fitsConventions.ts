// What the missions' own manuals say of their FITS tables.

import { trimmed } from "../../domain/rounding.ts";
import type { Warning } from "../../domain/types.ts";
import type { FitsColumn } from "../files/fitsColumns.ts";
import { type Extension, keywordsOf } from "./fitsExtensions.ts";

export const columnLike = ({ columns }: Extension, name: RegExp): FitsColumn | undefined =>
  columns.find((column) => name.test(column.name));

/** XMM-Newton may spread the times of its imaging modes over each frame. This is the frame in seconds, or 0. */
export function statedFrame(extension: Extension, all: Extension[]): number {
  if (/TIMING|BURST/i.test(keywordsOf(extension, all)("DATAMODE") ?? "")) return 0;
  // That of the events is rounded to a whole millisecond.
  const exact = all.filter(({ name }) => name.startsWith("EXPOSU"));
  const [frame = 0] = [...exact, extension].flatMap(({ header }) => header.number("FRMTIME") ?? []);
  return frame / 1000;
}

/** RXTE's event modes, but for Good Xenon, mix in clock markers. Their first bit in this column is 0. */
export function markerColumn(extension: Extension): FitsColumn | undefined {
  const { name, header } = extension;
  const hasMarkers = name === "XTE_SE" && !/xenon/i.test(header.text("DATAMODE") ?? "xenon");
  return hasMarkers ? columnLike(extension, /^Event$/i) : undefined;
}

export const markerWarnings = (share: number): Warning[] =>
  share > 0
    ? [
        {
          code: "clock-markers",
          message: `About ${trimmed(100 * share, 2)}% of the rows are clock markers and not photons. They are left out.`,
        },
      ]
    : [];

/** A bin with less of its time exposed is mostly guesswork. */
export const LEAST_EXPOSED = 0.1;

/** Tools differ on whether values allow for FRACEXP. They do not if partial bins are low by their share. */
export function areUncorrected(values: Float64Array, shares: Float64Array): boolean {
  const sums = { whole: 0, wholeRows: 0, partial: 0, partialRows: 0, exposed: 0 };
  for (const [row, value] of values.entries()) {
    const share = shares[row] as number;
    if (!Number.isFinite(value) || !(share >= LEAST_EXPOSED)) continue;
    const kind = share > 0.95 ? "whole" : "partial";
    sums[kind] += value;
    sums[`${kind}Rows`]++;
    if (kind === "partial") sums.exposed += share;
  }
  const seen = sums.partial / (sums.whole / sums.wholeRows);
  return sums.partialRows >= 3 && Math.abs(seen - sums.exposed) < Math.abs(seen - sums.partialRows);
}
