// The kinds of column that a sheet has.

import type { LnEvidence } from "../domain/posteriorTypes.ts";
import { type Name, plainLabel, unitOf } from "../domain/quantities.ts";
import type { Statement } from "../domain/summaryTypes.ts";
import type { Estimate, Field, Quoted } from "../domain/types.ts";
import { inAscii } from "./ascii.ts";

export type Cell = string | number | boolean | undefined;

export interface SheetColumn {
  name: string;
  type: "string" | "float64" | "int64" | "bool";
  /** As astropy writes it. */
  unit?: string | undefined;
  description?: string | undefined;
}

export interface Sheet {
  columns: SheetColumn[];
  rows: Cell[][];
}

export type Reader<R> = SheetColumn & { read(row: R): Cell };

export const text = <R>(name: string, read: (row: R) => Cell): Reader<R> => ({
  name,
  type: "string",
  read,
});

/** Precess's own sentences. In ASCII, so that only a user's text can call for a byte-order mark. */
export const words = <R>(name: string, read: (row: R) => string | undefined): Reader<R> =>
  text(name, (row) => inAscii(read(row) ?? ""));

export const whole = <R>(name: string, read: (row: R) => Cell): Reader<R> => ({
  name,
  type: "int64",
  read,
});

export const flag = <R>(name: string, read: (row: R) => Cell): Reader<R> => ({
  name,
  type: "bool",
  read,
});

export function real<R>(name: string, read: (row: R) => Cell, of?: Name): Reader<R> {
  const ownUnit = of && unitOf(of);
  const unit = { Hz: "Hz", "M☉": "solMass", km: "km" }[ownUnit ?? ""];
  return {
    name,
    type: "float64",
    unit,
    description: of && plainLabel(of) + (ownUnit === "GM/c²" ? " in GM/c^2" : ""),
    read,
  };
}

const STATISTICS = ["mean", "sd", "p16", "median", "p84", "p5", "p95"] as const;

export function estimateColumns<R>(
  quantity: Name,
  of: (row: R) => Estimate | undefined,
): Reader<R>[] {
  return [
    real(quantity, (row) => of(row)?.value, quantity),
    ...STATISTICS.map((key) => real<R>(`${quantity}_${key}`, (row) => of(row)?.[key], quantity)),
  ];
}

export function inputColumns<R>(field: Field, of: (row: R) => Quoted | undefined): Reader<R>[] {
  return (["value", "plus", "minus"] as const).map((key) =>
    real(`input_${field}${key === "value" ? "" : `_${key}`}`, (row) => of(row)?.[key], field),
  );
}

export const logarithmColumns = <R>(
  name: string,
  of: (row: R) => LnEvidence | undefined,
): Reader<R>[] => [
  real(name, (row) => of(row)?.value),
  real(`${name}_error`, (row) => of(row)?.error),
];

/** Only a measurement fills the column that has the quantity's own name, so a limit cannot pass for one. */
export const statementColumns = <R>(
  name: Name,
  of: (row: R) => Statement | undefined,
): Reader<R>[] => [
  text(`${name}_kind`, (row) => of(row)?.kind),
  real(name, (row) => (of(row)?.kind === "value" ? of(row)?.value : undefined), name),
  real(`${name}_low`, (row) => of(row)?.low, name),
  real(`${name}_high`, (row) => of(row)?.high, name),
  whole(`${name}_confidence`, (row) => of(row)?.confidence),
];

/** A name that is already taken gets a number. */
export function sheetOf<R>(readers: Reader<R>[], rows: R[]): Sheet {
  const taken = new Set<string>();
  const columns = readers.map(({ read: _, ...column }) => {
    let name = column.name;
    for (let copy = 2; taken.has(name); copy++) name = `${column.name}_${copy}`;
    taken.add(name);
    return { ...column, name };
  });
  return { columns, rows: rows.map((row) => readers.map(({ read }) => read(row))) };
}
