// Results as named columns, at full precision, for CSV and ECSV.

import type { Interval } from "../domain/basicTypes.ts";
import { seenAmong } from "../domain/broad.ts";
import {
  forwardModelOf,
  inputsUnder,
  type Physics,
  sourceFieldsUnder,
} from "../domain/forwardModels.ts";
import { EXTRAS, HEADLINE, QPOS, QUANTITIES, SIZES, unitOf } from "../domain/quantities.ts";
import { OPTIONS, optionText, playsPart, SETTING_NAMES } from "../domain/settings.ts";
import type { Stated } from "../domain/summaryTypes.ts";
import type { SolvedRow, TableRecord } from "../domain/tableTypes.ts";
import type {
  Compared,
  Extra,
  FitResult,
  FittedObservation,
  ParsedInput,
  ParsedObservation,
  Result,
  Settings,
} from "../domain/types.ts";
import {
  type Account,
  type AnswerAccount,
  accountOf,
  allNotes,
  remarksOf,
  singleOrbitOf,
} from "./account.ts";
import { ranked } from "./comparison.ts";
import { priorsSentence } from "./priors.ts";
import {
  type Cell,
  estimateColumns,
  flag,
  inputColumns,
  logarithmColumns,
  type Reader,
  real,
  type Sheet,
  sheetOf,
  text,
  whole,
  words,
} from "./sheetColumns.ts";
import { type AnyResult, asStated, outerEnds, type Worded, withItsUnit } from "./statements.ts";

const physicsOf = (rows: { result?: { options: Settings } | undefined }[]): Physics =>
  rows.find(({ result }) => result)?.result?.options ?? {};

/** These include a typed metric's parameters. */
const extrasOf = (physics: Physics): Extra[] => [
  ...new Set([...EXTRAS, ...forwardModelOf(physics).deformations]),
];

export function provenanceColumns<
  R extends { result?: { options: Settings; version: string } | undefined },
>(rows: R[]): Reader<R>[] {
  const settings = physicsOf(rows);
  return SETTING_NAMES.filter((setting) => playsPart(setting, settings)).flatMap((setting) => {
    const [name, type] = OPTIONS[setting].column ?? [setting, "text"];
    const read = ({ result }: R): Cell =>
      result &&
      (type === "text"
        ? optionText(setting, result.options[setting])
        : (result.options[setting] as number));
    // The version keeps the place among the columns that it was released in.
    return setting === "minMass"
      ? [real(name, read, "mass"), text<R>("precess_version", ({ result }) => result?.version)]
      : { text, whole, real }[type](name, read);
  });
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
  const account = accountOf(asStated(result));
  const holds = (index: number, { answer }: AnswerAccount): boolean =>
    asStated(result) === result
      ? answer.solutions.includes(index)
      : answer.direction === result.solutions[index]?.direction;
  const solved = result.solutions.map((solution, index) => ({
    result,
    account,
    solution,
    stated: account.answers.find((answer) => holds(index, answer)),
  }));
  const rows: AnswerRow<R>[] = [
    ...solved,
    ...account.answers
      .filter((answer) => solved.every(({ stated }) => stated !== answer))
      .map((stated) => ({ result, account, stated })),
  ];
  return rows.length > 0 ? rows : [{ result, account }];
}

/** An end that is open has no number. */
function endOf(pieces: Interval[] | undefined, side: number): number | undefined {
  const end = pieces?.length ? outerEnds(pieces)[side] : undefined;
  return Number.isFinite(end) ? end : undefined;
}

/** These columns belong to a flow or another spacetime. */
function extraColumns<R extends AnswerRow<AnyResult>>(rows: R[]): Reader<R>[] {
  const single = ({ result }: R): Worded | undefined => result && singleOrbitOf(result);
  return [
    ...extrasOf(physicsOf(rows))
      .filter((name) => rows.some(({ solution }) => solution?.[name]))
      .flatMap((name) => estimateColumns<R>(name, ({ solution }) => solution?.[name])),
    ...(rows.some(single)
      ? [
          real<R>("single_orbit_radius", (row) => single(row)?.centre, "radius"),
          ...["low", "high"].map((name, side) =>
            real<R>(
              `single_orbit_radius_ci68_${name}`,
              (row) => endOf(single(row)?.ci68, side),
              "radius",
            ),
          ),
        ]
      : []),
    ...(rows.some(({ result }) => result?.kerrTest)
      ? [real<R>("kerr_tension", ({ result }) => result?.kerrTest?.tension ?? undefined)]
      : []),
  ];
}

/** What the page and the command state. The columns before these describe the draws alone. */
function statedColumns<R extends AnswerRow<AnyResult>>(rows: R[]): Reader<R>[] {
  const find = ({ stated }: R, name: Stated): Worded | undefined =>
    stated &&
    [...stated.headline, ...stated.predicted, ...stated.further].find(
      ({ quantity }) => quantity === name,
    );
  const quantityColumns = (quantity: Stated): Reader<R>[] => [
    words(`${quantity}_stated`, (row) => {
      const statement = find(row, quantity);
      return (
        statement && (statement.unit === unitOf(quantity) ? statement.text : withItsUnit(statement))
      );
    }),
    words(`${quantity}_remarks`, (row) =>
      remarksOf(find(row, quantity) ?? { label: "", details: [] }),
    ),
    ...(["ci68", "ci95"] as const).flatMap((level) =>
      ["low", "high"].map((name, side) =>
        real<R>(
          `${quantity}_${level}_${name}`,
          (row) => endOf(find(row, quantity)?.[level], side),
          quantity,
        ),
      ),
    ),
  ];
  const present = [...QUANTITIES, ...SIZES, ...extrasOf(physicsOf(rows))].filter((quantity) =>
    rows.some((row) => find(row, quantity)),
  );
  return [
    words("orbit", ({ stated }) => stated?.orbit),
    text("basis", ({ stated }) => stated?.answer.basis),
    flag("ruled_out", ({ stated }) => stated?.answer.ruledOut ?? false),
    real("least_chi_square", ({ stated }) => stated?.answer.chiSquare),
    text("favoured", ({ result }) => result?.favoured.direction),
    ...present.flatMap(quantityColumns),
    ...extraColumns(rows),
    words(
      "notes",
      ({ account, stated }) =>
        account &&
        [
          ...(stated?.goodness ? [`Fit: ${stated.goodness}.`] : []),
          ...(stated?.facts ?? []).map(([term, fact]) => `${term}: ${fact}.`),
          ...allNotes({ ...account, answers: stated ? [stated] : [], stated: [] }),
        ].join(" "),
    ),
  ];
}

const radiusColumns = <R extends SolutionRow>(): Reader<R>[] => [
  ...SIZES.flatMap((size) => estimateColumns<R>(size, ({ solution }) => solution?.[size])),
  ...(["own", "shared"] as const).flatMap((cause) =>
    (["plus", "minus"] as const).map((side) =>
      real<R>(
        `radius_${cause}_${side}`,
        ({ solution }) => solution?.radiusErrors?.[cause][side],
        "radius",
      ),
    ),
  ),
];

function solutionColumns<R extends SolutionRow>(rows: R[]): Reader<R>[] {
  const limits = rows.some(({ solution }) => solution?.allowed) ? HEADLINE : [];
  const fields = inputsUnder(physicsOf(rows)).filter((field) =>
    rows.some(({ result }) => result?.input[field]),
  );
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
    ...provenanceColumns(rows),
    ...(rows.some(({ solution }) => solution?.radiusErrors) ? radiusColumns<R>() : []),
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

/** `remark` is about the table as a whole. */
export function rowsSheet(solved: SolvedRow[], headings: string[], remark?: string): Sheet {
  const rows = solved.flatMap((row) => answerRows(row.result).map((part) => ({ ...row, ...part })));
  type Row = (typeof rows)[number];
  return sheetOf(
    [
      ...recordColumns<Row>(headings),
      words<Row>("error", ({ error }) => error),
      ...solutionColumns(rows),
      ...(remark ? [words<Row>("table_notes", () => remark)] : []),
    ],
    rows,
  );
}

/** One row for each observation under each solution. */
export function fitSheet(result: FitResult, records: TableRecord[], headings: string[]): Sheet {
  type Row = AnswerRow<FitResult> &
    Partial<TableRecord> & { fitted?: FittedObservation; measured?: ParsedObservation | undefined };
  const broad = seenAmong(result.input.observations).slice(QPOS.length);
  const source: ParsedInput = result.input;
  const rows: Row[] = [];
  for (const row of answerRows(result)) {
    if (!row.solution) rows.push(row);
    for (const [index, fitted] of row.solution?.observations.entries() ?? []) {
      rows.push({ ...records[index], ...row, fitted, measured: result.input.observations[index] });
    }
  }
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
      ...provenanceColumns(rows),
      ...sourceFieldsUnder(result.options)
        .slice(2)
        .flatMap((field) => (source[field] ? inputColumns<Row>(field, () => source[field]) : [])),
      real("scatter", ({ solution }) => solution?.scatter),
      real("radius_plus", ({ fitted }) => fitted?.radiusError.plus, "radius"),
      real("radius_minus", ({ fitted }) => fitted?.radiusError.minus, "radius"),
      ...statedColumns(rows),
      ...broad.flatMap((name) => [
        ...inputColumns<Row>(name, ({ measured }) => measured?.[name]),
        real<Row>(`pull_${name}`, ({ fitted }) => fitted?.pulls[name]),
      ]),
      ...(broad.length > 0
        ? [real<Row>("broad_scatter", ({ solution }) => solution?.broadScatter)]
        : []),
    ],
    rows,
  );
}

/** One row for each solution of each model, best model first. */
export function comparisonSheet(all: Compared[]): Sheet {
  const rows = ranked(all).flatMap((compared) =>
    answerRows(compared.result).map((row) => ({ ...row, compared })),
  );
  type Row = (typeof rows)[number];
  const [model, provenance] = [true, false].map((first) =>
    provenanceColumns(rows).filter(({ name }) => (name === "model") === first),
  );
  return sheetOf<Row>(
    [
      ...(model ?? []),
      real("model_chi_square", ({ compared }) => compared.chiSquare ?? undefined),
      real("model_tension", ({ compared }) => compared.tension ?? undefined),
      text("model_verdict", ({ compared }) => compared.verdict),
      text("direction", ({ solution }) => solution?.direction),
      ...(["mass", "spin"] as const).flatMap((quantity) =>
        estimateColumns<Row>(quantity, ({ solution }) => solution?.[quantity]),
      ),
      ...statedColumns(rows),
      ...(provenance ?? []),
      real("model_scatter", ({ compared }) => compared.scatter),
      ...(all[0]?.priors
        ? [
            ...logarithmColumns<Row>("ln_evidence", ({ compared }) => compared.lnEvidence),
            ...logarithmColumns<Row>("ln_bayes_factor", ({ compared }) => compared.lnBayesFactor),
            words<Row>("priors", ({ compared }) =>
              priorsSentence(compared.priors ?? {}, compared.result.options),
            ),
          ]
        : []),
    ],
    rows,
  );
}
