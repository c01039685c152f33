// Results as named columns, at full precision, for CSV and ECSV.

import { FIELDS, HEADLINE, QPOS, QUANTITIES } from "../domain/quantities.ts";
import type { SolvedRow, TableRecord } from "../domain/tableTypes.ts";
import type {
  FitResult,
  FittedObservation,
  ParsedObservation,
  Quantity,
  Result,
  Settings,
} from "../domain/types.ts";
import { type Account, type AnswerAccount, accountOf, allNotes, remarksOf } from "./account.ts";
import {
  estimateColumns,
  flag,
  inputColumns,
  type Reader,
  real,
  type Sheet,
  sheetOf,
  text,
  whole,
  words,
} from "./sheetColumns.ts";
import { type AnyResult, outerEnds, type Statement } from "./statements.ts";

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

/** A solution under its answer, an answer that has no solution, or a result that has neither. */
interface AnswerRow<R extends AnyResult> {
  result?: R | undefined;
  account?: Account;
  stated?: AnswerAccount | undefined;
  solution?: R["solutions"][number] | undefined;
}

type SolutionRow = AnswerRow<Result>;

function answerRows<R extends AnyResult>(result: R | undefined): AnswerRow<R>[] {
  if (!result) return [{}];
  const account = accountOf(result);
  const rows: AnswerRow<R>[] = [
    ...result.solutions.map((solution, index) => ({
      result,
      account,
      solution,
      stated: account.answers.find(({ answer }) => answer.solutions.includes(index)),
    })),
    ...account.answers
      .filter(({ answer }) => answer.solutions.length === 0)
      .map((stated) => ({ result, account, stated })),
  ];
  return rows.length > 0 ? rows : [{ result, account }];
}

/** What the page and the command state. The columns before these describe the draws alone. */
function statedColumns<R extends AnswerRow<AnyResult>>(rows: R[]): Reader<R>[] {
  const find = ({ stated }: R, name: Quantity): Statement | undefined =>
    stated && [...stated.headline, ...stated.further].find(({ quantity }) => quantity === name);
  const quantityColumns = (quantity: Quantity): Reader<R>[] => [
    words(`${quantity}_stated`, (row) => find(row, quantity)?.text),
    words(`${quantity}_remarks`, (row) =>
      remarksOf(find(row, quantity) ?? { label: "", details: [] }),
    ),
    ...(["ci68", "ci95"] as const).flatMap((level) =>
      ["low", "high"].map((name, side) =>
        real<R>(
          `${quantity}_${level}_${name}`,
          (row) => {
            const pieces = find(row, quantity)?.[level];
            const end = pieces?.length ? outerEnds(pieces)[side] : undefined;
            return Number.isFinite(end) ? end : undefined;
          },
          quantity,
        ),
      ),
    ),
  ];
  return [
    words("orbit", ({ stated }) => stated?.orbit),
    text("basis", ({ stated }) => stated?.answer.basis),
    flag("ruled_out", ({ stated }) => stated?.answer.ruledOut ?? false),
    real("least_chi_square", ({ stated }) => stated?.answer.chiSquare),
    text("favoured", ({ result }) => result?.favoured.direction),
    ...QUANTITIES.filter((quantity) => rows.some((row) => find(row, quantity))).flatMap(
      quantityColumns,
    ),
    words(
      "notes",
      ({ account, stated }) =>
        account &&
        [
          ...(stated?.facts ?? []).map(([term, fact]) => `${term}: ${fact}.`),
          ...allNotes({ ...account, answers: stated ? [stated] : [] }),
        ].join(" "),
    ),
  ];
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
    words("warnings", ({ result, solution, stated }) =>
      result?.warnings
        .filter(
          (warning) =>
            (warning.solution === undefined || result.solutions[warning.solution] === solution) &&
            (warning.answer === undefined || result.answers[warning.answer] === stated?.answer),
        )
        .map(({ message }) => message)
        .join(" "),
    ),
    ...fields.flatMap((field) => inputColumns<R>(field, ({ result }) => result?.input[field])),
    ...provenanceColumns<R>(),
    ...statedColumns(rows),
  ];
}

export function resultSheet(result: Result, name: string): Sheet {
  const rows = answerRows(result);
  return sheetOf([...(name ? [text("source", () => name)] : []), ...solutionColumns(rows)], rows);
}

function recordColumns<R extends Partial<TableRecord>>(headings: string[]): Reader<R>[] {
  return [
    whole("table_row", ({ line }) => line),
    ...headings.map((heading, index) => text<R>(heading, ({ carried }) => carried?.[index])),
  ];
}

export function rowsSheet(solved: SolvedRow[], headings: string[]): Sheet {
  const rows = solved.flatMap((row) => answerRows(row.result).map((part) => ({ ...row, ...part })));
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
  type Row = AnswerRow<FitResult> &
    Partial<TableRecord> & { fitted?: FittedObservation; measured?: ParsedObservation | undefined };
  const rows = answerRows(result).flatMap(
    (row): Row[] =>
      row.solution?.observations.map((fitted, index) => ({
        ...records[index],
        ...row,
        fitted,
        measured: result.input.observations[index],
      })) ?? [row],
  );
  return sheetOf<Row>(
    [
      ...recordColumns<Row>(headings),
      text("direction", ({ solution }) => solution?.direction),
      ...(["mass", "spin"] as const).flatMap((quantity) =>
        estimateColumns<Row>(quantity, ({ solution }) => solution?.[quantity]),
      ),
      real("chi_square", ({ solution }) => solution?.chiSquare),
      whole("dof", ({ solution }) => solution?.dof),
      real("p_value", ({ solution }) => solution?.pValue),
      real("accepted", ({ solution }) => solution?.accepted),
      real("radius", ({ fitted }) => fitted?.radius, "radius"),
      ...QPOS.flatMap((qpo) => [
        ...inputColumns<Row>(qpo, ({ measured }) => measured?.[qpo]),
        real<Row>(`model_${qpo}`, ({ fitted }) => fitted?.model[qpo], qpo),
        real<Row>(`pull_${qpo}`, ({ fitted }) => fitted?.pulls[qpo]),
      ]),
      flag("outlier", ({ fitted }) => fitted?.outlier ?? false),
      ...(["mass", "spin"] as const).flatMap((field) =>
        result.input[field] ? inputColumns<Row>(field, () => result.input[field]) : [],
      ),
      ...provenanceColumns<Row>(),
      ...(result.input.maxTypeC ? inputColumns<Row>("maxTypeC", () => result.input.maxTypeC) : []),
      real("scatter", ({ solution }) => solution?.scatter),
      real("radius_plus", ({ fitted }) => fitted?.radiusError.plus, "radius"),
      real("radius_minus", ({ fitted }) => fitted?.radiusError.minus, "radius"),
      ...statedColumns(rows),
    ],
    rows,
  );
}
