// A catalogue of sources, as one table for a paper and as a sheet.

import { seenAmong } from "../domain/broad.ts";
import { sourceFieldsUnder } from "../domain/forwardModels.ts";
import { assumptionsOf, modelTitle, readingOf } from "../domain/models.ts";
import { SEEN } from "../domain/quantities.ts";
import { asGiven, counted, textOf, trimmed } from "../domain/rounding.ts";
import type { Stated } from "../domain/summaryTypes.ts";
import { headingOf, termsOf } from "../domain/terms.ts";
import type { Catalogued, Field, ParsedInput, Settings } from "../domain/types.ts";
import { accountOf, allNotes, briefOf, headlineOf } from "./account.ts";
import {
  cellOf,
  type GridCell,
  type GridRow,
  orbitCell,
  type ResultGrid,
  withSharedNotes,
} from "./grids.ts";
import { gridLatex } from "./latex.ts";
import { provenanceLines } from "./provenance.ts";
import {
  flag,
  inputColumns,
  type Sheet,
  sheetOf,
  statementColumns,
  text,
  whole,
  words,
} from "./sheetColumns.ts";
import { provenanceColumns } from "./sheets.ts";
import type { AnyResult } from "./statements.ts";

export const resultsOf = (entries: Catalogued[]): AnyResult[] =>
  entries.flatMap(({ result }) => result ?? []);

const observationCount = (result: AnyResult): number =>
  result.method === "joint-fit"
    ? result.input.observations.length
    : Number(SEEN.some((name) => result.input[name]));

/** A line has room for one observation, so a joint fit shows its fullest. */
function inputShown(result: AnyResult): ParsedInput {
  if (result.method !== "joint-fit") return result.input;
  const { observations, ...source } = result.input;
  const count = (row: ParsedInput): number => SEEN.filter((name) => row[name]).length;
  return {
    ...observations.reduce((best, row) => (count(row) > count(best) ? row : best)),
    ...source,
  };
}

function fieldsShown(results: AnyResult[]): Field[] {
  const inputs = results.map(inputShown);
  return [...seenAmong(inputs), ...sourceFieldsUnder(results[0]?.options ?? {})].filter((field) =>
    inputs.some((input) => input[field]),
  );
}

const METHOD_WORDS: Record<AnyResult["method"], string> = {
  triplet: "three QPOs",
  "pair+mass": "pair and mass",
  "pair+spin": "pair and spin",
  limits: "limits",
  "spin-limit": "spin limit",
  "mass-limit": "mass limit",
  radius: "radius",
  "highest-at-isco": "at the ISCO",
  "joint-fit": "joint fit",
};

function rowOf({ name, result, error }: Catalogued, fields: Field[], usual: string[]): GridRow {
  const first = { text: name, typed: true };
  if (!result) return { cells: [first], problem: error, notes: [] };
  const { leading, others, notes: caveats, details } = briefOf(result);
  // A range in a source's own field is an assumption about it alone.
  const own = assumptionsOf(result.options).filter((sentence) => !usual.includes(sentence));
  const notes = [...others, ...caveats, ...own];
  if (!leading) return { cells: [first], problem: "No solution", notes, details };
  const input = inputShown(result);
  const method =
    METHOD_WORDS[result.method] +
    (result.method === "joint-fit" ? ` of ${counted(observationCount(result))}` : "");
  const stated = headlineOf(result.options, true).flatMap((quantity) =>
    leading.headline.filter((one) => one.quantity === quantity),
  );
  const given = fields.map(
    (field): GridCell => ({
      text: input[field] ? textOf(asGiven(input[field])) : "–",
      key: input[field]?.value,
    }),
  );
  return {
    cells: [first, ...given, ...stated.map(cellOf), orbitCell(leading, result), { text: method }],
    notes,
    details: [...(leading.goodnessSentence ? [leading.goodnessSentence] : []), ...details],
  };
}

export function catalogueGrid(entries: Catalogued[]): ResultGrid {
  const results = resultsOf(entries);
  const options = (results[0]?.options ?? {}) as Settings;
  const terms = termsOf(options);
  const fields = fieldsShown(results);
  const usual =
    results.length === 0
      ? []
      : assumptionsOf(options).filter((sentence) =>
          results.every((one) => assumptionsOf(one.options).includes(sentence)),
        );
  const isResult = (field: Field): boolean => headlineOf(options, true).includes(field as Stated);
  const minMass = results.find(
    ({ method, input, options: own }) => method === "limits" && !input.mass && own.minMass > 0,
  )?.options.minMass;
  return withSharedNotes({
    head: [
      "Source",
      ...fields.map((field) => headingOf(field, terms) + (isResult(field) ? ", given" : "")),
      ...headlineOf(options, true).map((name) => headingOf(name, terms)),
      "Orbit",
      "Method",
    ],
    rows: entries.map((entry) => rowOf(entry, fields, usual)),
    notes:
      results.length === 0
        ? []
        : [
            `Each source is solved by the method that its data allow, under the ${modelTitle(options.model)}.`,
            "Errors are at 68% confidence.",
            ...(results.some(({ method }) => method === "joint-fit")
              ? ["The line of a joint fit shows its fullest observation."]
              : []),
            ...(minMass ? [`Limits assume a mass of at least ${trimmed(minMass)} M☉.`] : []),
            ...usual,
          ],
    details: results.length === 0 ? [] : readingOf(options),
  });
}

export function catalogueLatex(entries: Catalogued[]): string {
  const comments = entries.flatMap(({ name, result }) =>
    result ? [`${name.replace(/\s+/g, " ")}:`, ...provenanceLines(result)] : [],
  );
  return gridLatex(
    catalogueGrid(entries),
    comments,
    "The inputs and results for each source.",
    resultsOf(entries)[0]?.options,
  );
}

/** One row for each answer that is stated. */
export function catalogueSheet(entries: Catalogued[]): Sheet {
  const rows = entries.flatMap((entry) => {
    const account = entry.result && accountOf(entry.result);
    const stated = account?.stated.length ? account.stated : [undefined];
    return stated.map((answer) => ({
      ...entry,
      account,
      answer,
      input: entry.result && inputShown(entry.result),
    }));
  });
  type Row = (typeof rows)[number];
  const results = resultsOf(entries);
  const quantities = new Set(
    rows.flatMap(({ answer }) =>
      [...(answer?.headline ?? []), ...(answer?.predicted ?? [])].map(({ quantity }) => quantity),
    ),
  );
  return sheetOf<Row>(
    [
      text("source", ({ name }) => name),
      words("error", ({ error, answer }) => error ?? (answer ? "" : "No solution")),
      text("method", ({ result }) => result?.method),
      whole("observations", ({ result }) => result && observationCount(result)),
      text("direction", ({ answer }) => answer?.summary.direction),
      flag("ruled_out", ({ answer }) => answer?.summary.ruledOut ?? false),
      ...[...new Set<Stated>(["mass", "spin", ...quantities])].flatMap((name) =>
        statementColumns<Row>(name, ({ answer }) => answer?.summary.quantities[name]),
      ),
      ...fieldsShown(results).flatMap((field) =>
        inputColumns<Row>(field, ({ input }) => input?.[field]),
      ),
      words(
        "notes",
        ({ account, answer }) =>
          account &&
          allNotes({ ...account, answers: answer ? [answer] : [], stated: [] }).join(" "),
      ),
      ...provenanceColumns(rows),
    ],
    rows,
  );
}
