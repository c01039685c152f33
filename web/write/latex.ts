// Tables that compile with no package.

import { seenAmong } from "../domain/broad.ts";
import { inputsUnder, type Physics } from "../domain/forwardModels.ts";
import { capitalised } from "../domain/phrases.ts";
import type { Name } from "../domain/quantities.ts";
import { asGiven, textOf } from "../domain/rounding.ts";
import type { MeasuredSpectrum } from "../domain/spectrumTypes.ts";
import { scaledQuoted, suitedUnit } from "../domain/suitedUnits.ts";
import type { SolvedRow } from "../domain/tableTypes.ts";
import { headingOf, type Terms, termsOf } from "../domain/terms.ts";
import type { Compared, FitResult, ParsedInput, Quoted, Result } from "../domain/types.ts";
import { nameOf } from "../engine/messages/warnings.ts";
import {
  type Account,
  accountOf,
  bestSolutionIn,
  goodnessSentences,
  notesOf,
  statementRows,
  textsOf,
} from "./account.ts";
import { comparisonGrid } from "./comparison.ts";
import { metricLatex } from "./formulas.ts";
import type { ResultGrid } from "./grids.ts";
import { fontsFor } from "./latexLetters.ts";
import { escapeLatex, proseLatex } from "./latexText.ts";
import { COLUMN_GAP, fitted } from "./latexWidth.ts";
import { provenanceLines } from "./provenance.ts";
import { componentsGrid, spectrumDetails } from "./spectrum.ts";
import { type AnyResult, radiusText, type Worded } from "./statements.ts";

const inputLatex = (measured: Quoted | undefined, power = 0): string =>
  measured ? proseLatex(textOf(asGiven(scaledQuoted(measured, power)))) : "--";

const unitsLatex = (text: string): string =>
  proseLatex(text).replace("M$_\\odot$", "$M_\\odot$").replace("GM/c$^2$", "$GM/c^2$");

const heading = (name: Name, terms: Terms, unit?: string): string =>
  unitsLatex(headingOf(name, terms, unit));

/** A null is a rule. Notes are set under the part of the table that holds their block. */
interface Block {
  rows: (string[] | null)[];
  notes?: string[];
}

/** A float cannot break across pages, so a long table is cut into parts of this many lines. */
const LINES_PER_PART = 40;
const NOTE_CHARACTERS_PER_LINE = 70;

function partsOf(blocks: Block[]): Required<Block>[] {
  const parts: Required<Block>[] = [];
  let room = 0;
  for (const { rows, notes = [] } of blocks) {
    const lines = rows.length + notes.join(" ").length / NOTE_CHARACTERS_PER_LINE;
    if (lines > room || parts.length === 0) {
      parts.push({ rows: [], notes: [] });
      room = LINES_PER_PART;
    }
    room -= lines;
    parts.at(-1)?.rows.push(...rows);
    parts.at(-1)?.notes.push(...notes);
  }
  return parts;
}

function tables(comments: string[], caption: string, head: string[], blocks: Block[]): string {
  const line = (cells: string[] | null): string =>
    cells ? `${cells.join(" & ")} \\\\` : "\\hline";
  const layout = fitted(
    head,
    blocks.flatMap(({ rows }) => rows.filter((cells) => cells !== null)),
  );
  const fonts = fontsFor([
    caption,
    ...blocks.flatMap(({ rows, notes = [] }) => [...rows.flat(), ...notes]),
  ]);
  const floats = partsOf(blocks).map(({ rows, notes }, index) =>
    [
      ...(index ? ["\\clearpage"] : []),
      `\\begin{${layout.float}}`,
      "\\centering",
      `\\caption{${index ? "Continued." : caption}}`,
      `\\smallskip${layout.size}\\setlength{\\tabcolsep}{${COLUMN_GAP}pt}\\renewcommand{\\arraystretch}{1.25}`,
      `\\begin{tabular}{l${"c".repeat(head.length - 1)}}`,
      ...[null, layout.head, null, ...rows, null].map(line),
      "\\end{tabular}",
      ...(notes.length > 0 ? ["\\par\\smallskip\\raggedright\\footnotesize", ...notes] : []),
      `\\end{${layout.float}}\n`,
    ].join("\n"),
  );
  return [...comments.map((comment) => `% ${comment}\n`), fonts, ...floats].join("");
}

const about = (name: string): string => (name ? ` for ${escapeLatex(name)}` : "");

/** Labels are long, so a cell gets a letter that the notes explain. */
class Marks {
  readonly #labels: string[] = [];

  cell({ text, label }: Pick<Worded, "text" | "label">): string {
    if (label && !this.#labels.includes(label)) this.#labels.push(label);
    return proseLatex(text) + (label ? `\\,${this.#mark(label)}` : "");
  }

  notes(): string[] {
    return this.#labels.map((label) => `${this.#mark(label)}${proseLatex(capitalised(label))}.`);
  }

  #mark(label: string): string {
    return `\\textsuperscript{${String.fromCharCode(97 + (this.#labels.indexOf(label) % 26))}}`;
  }
}

/** A column for each answer that is stated, below the inputs. */
function answersBlock(account: Account, input: ParsedInput, physics: Physics): Block {
  const terms = termsOf(physics);
  const { stated } = account;
  const marks = new Marks();
  const inputs = inputsUnder(physics)
    .filter((field) => input[field])
    .map((field) => {
      const { unit, power } = suitedUnit(field, input[field]?.value ?? 0);
      return [
        `${heading(field, terms, unit).replace(/(?<=C|HF) QPO/, "")}, given`,
        `\\multicolumn{${stated.length || 1}}{c}{${inputLatex(input[field], power)}}`,
      ];
    });
  const derived = statementRows(stated).map((statements) => {
    const { quantity, unit } = statements[0] as Worded;
    return [
      heading(quantity, terms, unit),
      ...statements.map(({ text, oddity = "" }) => marks.cell({ text, label: oddity })),
    ];
  });
  return {
    rows: [...inputs, ...(inputs.length > 0 ? [null] : []), ...derived],
    notes: [
      ...marks.notes(),
      ...[...goodnessSentences(account), ...textsOf([...account.basis, ...notesOf(account)])].map(
        proseLatex,
      ),
      ...metricLatex(physics),
    ],
  };
}

function answersTable(result: AnyResult, caption: string): string {
  const account = accountOf(result);
  const orbits = account.stated.map(({ orbit }) => capitalised(orbit));
  const head = ["", ...(orbits.length > 0 ? orbits : ["No solution"])];
  return tables(provenanceLines(result), caption, head, [
    answersBlock(account, result.input, result.options),
  ]);
}

export const resultLatex = (result: Result, name: string): string =>
  answersTable(result, `Inputs and results${about(name)}.`);

export function gridLatex(
  { head, rows, notes }: ResultGrid,
  comments: string[],
  caption: string,
  physics: Physics = {},
): string {
  const marks = new Marks();
  const blocks = rows.map(({ cells, problem, notes: own }): Block => {
    const texts = cells.map(({ text, label = "", typed }) =>
      typed ? escapeLatex(text) : marks.cell({ text, label }),
    );
    const said = [
      ...(problem && own.length === 0 ? [escapeLatex(problem)] : []),
      ...own.map(proseLatex),
    ];
    return {
      rows: [
        problem
          ? [
              ...texts,
              `\\multicolumn{${head.length - 1}}{c}{${own.length > 0 ? "no solution" : "not solved"}}`,
            ]
          : texts,
      ],
      notes: said.length > 0 ? [`${texts[0]}: ${said.join(" ")}`] : [],
    };
  });
  blocks.at(-1)?.notes?.push(...notes.map(proseLatex), ...metricLatex(physics));
  return tables(comments, [caption, ...marks.notes()].join(" "), head.map(unitsLatex), blocks);
}

/** `grid` is made from `rows`. */
export function rowsLatex(grid: ResultGrid, rows: SolvedRow[], name: string): string {
  const comments = rows.map(({ line, result }) =>
    result ? `Row ${line}: ${(provenanceLines(result)).join("; ")}` : [],
  );
  return gridLatex(
    grid,
    comments.flat(),
    `Results for each observation${name ? ` of ${escapeLatex(name)}` : ""}.`,
    rows.find(({ result }) => result)?.result?.options,
  );
}

export function comparisonLatex(all: Compared[], name: string): string {
  const { result, priors } = all[0] as Compared;
  return gridLatex(
    comparisonGrid(all),
    provenanceLines(result),
    `The models${about(name)}, ranked by ${priors ? "their evidence" : "$\\chi^2$"}.`,
    result.options,
  );
}

/** Every answer, then the observations under the one on show. */
export function fitLatex(result: FitResult, shown: number, name: string): string {
  const answers = answersTable(result, `The joint fit${about(name)}.`);
  const answer = result.answers[shown];
  const solution = answer && result.solutions[bestSolutionIn(result, answer) ?? -1];
  if (!solution) return answers;
  const names = seenAmong(result.input.observations);
  const blocks = solution.observations.map((fitted, index): Block => {
    const observation = result.input.observations[index] ?? {};
    const cells = [
      ...names.map((one) => inputLatex(observation[one])),
      proseLatex(radiusText(fitted)),
      `$${fitted.chiSquare.toFixed(2)}$${fitted.outlier ? " (outlier)" : ""}`,
    ];
    return { rows: [[escapeLatex(observation.label ?? String(index + 1)), ...cells]] };
  });
  const caption = `The observations${about(name)}, with their radii in the joint fit's ${proseLatex(nameOf(solution, result.solutions))}${answer.ruledOut ? ", which is ruled out" : ""}.${solution.scatter + solution.broadScatter > 0 ? " The radii's errors and $\\chi^2$ include the added scatter." : ""}`;
  const terms = termsOf(result.options);
  const head = [
    "Observation",
    ...[...names, "radius" as const].map((name) => heading(name, terms)),
    "$\\chi^2$",
  ];
  return answers + tables([], caption, head, blocks);
}

export function componentsLatex(measured: MeasuredSpectrum, name: string): string {
  const grid = componentsGrid(measured);
  return gridLatex(
    { ...grid, notes: [...grid.notes, ...spectrumDetails(measured)] },
    [`Precess ${measured.version}, spectrum`],
    `Lorentzians in the power spectrum${about(name)}, with errors at 68\\%.`,
  );
}
