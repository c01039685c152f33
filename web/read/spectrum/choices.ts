// The roles that the columns of timing data can have, and the user's choices among them.

import { type ErrorCode, PrecessError } from "../../domain/errors.ts";
import { listed, quoted } from "../../domain/phrases.ts";
import type { ColumnChoices, TimingRole } from "../../domain/spectrumTypes.ts";

export const TIMING_ROLES: Record<TimingRole, string> = {
  other: "not used",
  time: "time",
  timeRest: "second part of the time",
  start: "start time",
  stop: "stop time",
  rate: "rate",
  counts: "counts",
  channel: "energy channel",
  energy: "energy",
  frequency: "frequency",
  low: "lowest frequency",
  high: "highest frequency",
  halfWidth: "half-width",
  above: "upper half-width",
  below: "lower half-width",
  power: "power",
  cospectrum: "cospectrum",
  error: "error of the power",
  lowerError: "lower error of the power",
  averaged: "number of powers averaged",
  joined: "number of bins joined",
};

const TIME_UNITS = ["s", "ms", "ks", "min", "h", "d", "yr"];
const FREQUENCY_UNITS = ["Hz", "kHz", "mHz", "µHz", "1/d"];

/** The usual units of each role that has one. The first is assumed if none is given. */
export const UNITS_OF: Partial<Record<TimingRole, string[]>> = {
  time: TIME_UNITS,
  start: TIME_UNITS,
  energy: ["keV", "eV", "MeV"],
  frequency: FREQUENCY_UNITS,
  low: FREQUENCY_UNITS,
};

export const columnsProblem = (code: ErrorCode, reason: string): PrecessError =>
  new PrecessError(code, "columns", "Columns", reason);

export const HOW_TO_CHOOSE = "Say what each column holds, in the Columns menus or with --columns";

export const hasChoices = ({ columns = [], units = [] }: ColumnChoices): boolean =>
  [...columns, ...units].some(Boolean);

export function checkChoices({ columns = [], units = [] }: ColumnChoices): void {
  if (!Array.isArray(columns) || !Array.isArray(units))
    throw columnsProblem("malformed", 'Give a list, such as ["time", "other", "rate"].');
  const unknown = columns.find((role) => role && !Object.hasOwn(TIMING_ROLES, role));
  if (unknown)
    throw columnsProblem(
      "out-of-range",
      `${quoted(String(unknown))} is not a role. Give ${listed(Object.keys(TIMING_ROLES), "or")}.`,
    );
  const twice = columns.find((role, at) => role && role !== "other" && columns.indexOf(role) < at);
  if (twice) throw columnsProblem("ambiguous", `Two columns are both given as ${quoted(twice)}.`);
}
