// Results as named columns, at full precision, for CSV and ECSV.

import {
  dimensionOf,
  FIELDS,
  HEADLINE,
  LABELS,
  type Name,
  QPOS,
  QUANTITIES,
} from "../domain/quantities.ts";
import type { SolvedRow, TableRecord } from "../domain/tableTypes.ts";
import type {
  Estimate,
  Field,
  FitResult,
  FitSolution,
  Quoted,
  Result,
  Settings,
  Solution,
} from "../domain/types.ts";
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

type Reader<R> = SheetColumn & { read(row: R): Cell };

const text = <R>(name: string, read: (row: R) => Cell): Reader<R> => ({
  name,
  type: "string",
  read,
});
/** Precess's own sentences. In ASCII, so that only a user's text can call for a byte-order mark. */
const words = <R>(name: string, read: (row: R) => string | undefined): Reader<R> =>
  text(name, (row) => inAscii(read(row) ?? ""));
const whole = <R>(name: string, read: (row: R) => Cell): Reader<R> => ({
  name,
  type: "int64",
  read,
});
const flag = <R>(name: string, read: (row: R) => Cell): Reader<R> => ({ name, type: "bool", read });

function real<R>(name: string, read: (row: R) => Cell, of?: Name): Reader<R> {
  const dimension = of && dimensionOf(of);
  const unit =
    dimension &&
    { frequency: "Hz", mass: "solMass", spin: undefined, radius: undefined }[dimension];
  return {
    name,
    type: "float64",
    unit,
    description: of && LABELS[of] + (dimension === "radius" ? " in GM/c^2" : ""),
    read,
  };
}

const STATISTICS = ["mean", "sd", "p16", "median", "p84", "p5", "p95"] as const;

function estimateColumns<R>(quantity: Name, of: (row: R) => Estimate | undefined): Reader<R>[] {
  return [
    real(quantity, (row) => of(row)?.value, quantity),
    ...STATISTICS.map((key) => real<R>(`${quantity}_${key}`, (row) => of(row)?.[key], quantity)),
  ];
}

function inputColumns<R>(field: Field, of: (row: R) => Quoted | undefined): Reader<R>[] {
  return (["value", "plus", "minus"] as const).map((key) =>
    real(`input_${field}${key === "value" ? "" : `_${key}`}`, (row) => of(row)?.[key], field),
  );
}

function provenanceColumns<
  R extends { result?: { options: Settings; version: string } | undefined },
>(): Reader<R>[] {
  return [
    whole("samples", ({ result }) => result?.options.samples),
    whole("seed", ({ result }) => result?.options.seed),
    text("directions_searched", ({ result }) => result?.options.direction),
    text("constants", ({ result }) => result?.options.constants),
    whole("error_level", ({ result }) => result?.options.errorLevel),
    real("min_mass", ({ result }) => result?.options.minMass, "mass"),
    text("precess_version", ({ result }) => result?.version),
  ];
}

/** A name that is already taken gets a number. */
function sheetOf<R>(readers: Reader<R>[], rows: R[]): Sheet {
  const taken = new Set<string>();
  const columns = readers.map(({ read: _, ...column }) => {
    let name = column.name;
    for (let copy = 2; taken.has(name); copy++) name = `${column.name}_${copy}`;
    taken.add(name);
    return { ...column, name };
  });
  return { columns, rows: rows.map((row) => readers.map(({ read }) => read(row))) };
}

interface SolutionRow {
  result?: Result | undefined;
  solution?: Solution | undefined;
}

function solutionColumns<R extends SolutionRow>(rows: R[]): Reader<R>[] {
  const limits = rows.some(({ solution }) => solution?.allowed) ? HEADLINE : [];
  const fields = FIELDS.filter((field) => rows.some(({ result }) => result?.input[field]));
  return [
    text("method", ({ result }) => result?.method),
    text("direction", ({ solution }) => solution?.direction),
    ...QUANTITIES.flatMap((quantity) =>
      estimateColumns<R>(quantity, ({ solution }) => solution?.[quantity]),
    ),
    ...limits.flatMap((quantity) =>
      ["low", "high"].map((end, index) =>
        real<R>(
          `${quantity}_allowed_${end}`,
          ({ solution }) => solution?.allowed?.[quantity][index],
          quantity,
        ),
      ),
    ),
    real("accepted", ({ solution }) => solution?.accepted),
    words("warnings", ({ result, solution }) =>
      result?.warnings
        .filter(
          (warning) =>
            warning.solution === undefined || result.solutions[warning.solution] === solution,
        )
        .map(({ message }) => message)
        .join(" "),
    ),
    ...fields.flatMap((field) => inputColumns<R>(field, ({ result }) => result?.input[field])),
    ...provenanceColumns<R>(),
  ];
}

/** One row a solution, or one row if there is none. */
export const solutionRows = (result: Result | undefined): SolutionRow[] =>
  result?.solutions.length
    ? result.solutions.map((solution) => ({ result, solution }))
    : [{ result }];

export function resultSheet(result: Result, name: string): Sheet {
  const rows = solutionRows(result);
  return sheetOf([...(name ? [text("source", () => name)] : []), ...solutionColumns(rows)], rows);
}

function recordColumns<R extends Pick<TableRecord, "line" | "carried">>(
  headings: string[],
): Reader<R>[] {
  return [
    whole("table_row", ({ line }) => line),
    ...headings.map((heading, index) => text<R>(heading, ({ carried }) => carried[index])),
  ];
}

export function rowsSheet(solved: SolvedRow[], headings: string[]): Sheet {
  const rows = solved.flatMap((row) =>
    solutionRows(row.result).map((part) => ({ ...row, ...part })),
  );
  type Row = (typeof rows)[number];
  return sheetOf(
    [
      ...recordColumns<Row>(headings),
      words<Row>("error", ({ error }) => error),
      ...solutionColumns(rows),
    ],
    rows,
  );
}

/** One row for each observation under each solution. */
export function fitSheet(result: FitResult, records: TableRecord[], headings: string[]): Sheet {
  const rowsOf = (solution: FitSolution) =>
    solution.observations.map((fitted, index) => ({
      ...(records[index] as TableRecord),
      result,
      solution,
      fitted,
      measured: result.input.observations[index],
    }));
  const rows = result.solutions.flatMap(rowsOf);
  type Row = (typeof rows)[number];
  return sheetOf<Row>(
    [
      ...recordColumns<Row>(headings),
      text("direction", ({ solution }) => solution.direction),
      ...(["mass", "spin"] as const).flatMap((quantity) =>
        estimateColumns<Row>(quantity, ({ solution }) => solution[quantity]),
      ),
      real("chi_square", ({ solution }) => solution.chiSquare),
      whole("dof", ({ solution }) => solution.dof),
      real("p_value", ({ solution }) => solution.pValue),
      real("accepted", ({ solution }) => solution.accepted),
      real("radius", ({ fitted }) => fitted.radius, "radius"),
      ...QPOS.flatMap((qpo) => [
        ...inputColumns<Row>(qpo, ({ measured }) => measured?.[qpo]),
        real<Row>(`model_${qpo}`, ({ fitted }) => fitted.model[qpo], qpo),
        real<Row>(`pull_${qpo}`, ({ fitted }) => fitted.pulls[qpo]),
      ]),
      flag("outlier", ({ fitted }) => fitted.outlier),
      ...(["mass", "spin"] as const).flatMap((field) =>
        result.input[field] ? inputColumns<Row>(field, () => result.input[field]) : [],
      ),
      ...provenanceColumns<Row>(),
    ],
    rows,
  );
}
