// Results for a person at a terminal.

import { capitalised } from "../domain/phrases.ts";
import {
  DIRECTION_WORDS,
  HEADLINE,
  LABELS,
  METHOD_TITLES,
  QPOS,
  unitOf,
  withUnit,
} from "../domain/quantities.ts";
import { estimateText, significant, textOf } from "../domain/rounding.ts";
import type { SolvedRow } from "../domain/tableTypes.ts";
import type { FitResult, Result, Solution, Warning } from "../domain/types.ts";
import {
  furtherQuantities,
  goodnessText,
  pullText,
  quantityText,
  statementOf,
  statementText,
} from "./statements.ts";

/** A file's text must not reach the terminal as control codes. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, " ");

/** The last cell of a row may run on without widening its column. */
function aligned(rows: string[][], indent = ""): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.slice(0, -1).entries())
      widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  return rows.map(
    (row) =>
      indent +
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join("  ")
        .trimEnd(),
  );
}

const paragraphs = (blocks: string[][]): string =>
  `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join("\n"))
    .join("\n\n")}\n`;

const notes = (warnings: Warning[]): string[] =>
  warnings.filter(({ code }) => code !== "tension").map(({ message }) => `Note: ${message}`);

function solutionLines(result: Result, solution: Solution): string[] {
  const rows = [...HEADLINE, ...furtherQuantities(result)].map((quantity) => {
    const statement = statementOf(result, solution, quantity);
    const cells = [LABELS[quantity], quantityText(result, solution, quantity)];
    if (statement.kind !== "limit")
      return [
        ...cells,
        statement.kind === "given" ? "given" : solution.allowed ? "at the boundary" : "",
      ];
    const bound = statement.bound95 ? `; 95% bound ${statement.bound95}` : "";
    return [...cells, `allowed ${statement.range}; boundary ${textOf(statement.boundary)}${bound}`];
  });
  return [
    `${capitalised(DIRECTION_WORDS[solution.direction])} orbit`,
    ...aligned(rows, "  "),
    ...solution.checks.map(({ message }) => `  ${message}`),
  ];
}

export function resultText(result: Result): string {
  const { method, solutions, favoured, warnings } = result;
  const verdict = solutions.length > 0 ? [favoured.message] : ["No solution."];
  return paragraphs([
    [METHOD_TITLES[method]],
    ...solutions.map((solution) => solutionLines(result, solution)),
    [...verdict, ...notes(warnings)],
  ]);
}

export function rowsText(rows: SolvedRow[]): string {
  const head = [
    "Observation",
    "Method",
    "Orbit",
    ...HEADLINE.map(
      (quantity) => `${LABELS[quantity]}${unitOf(quantity) && ` (${unitOf(quantity)})`}`,
    ),
  ];
  const body = rows.flatMap(({ label, result, error }) => {
    if (!result) return [[label, error ?? ""]];
    if (result.solutions.length === 0) return [[label, result.method, "no solution"]];
    return result.solutions.map((solution) => [
      label,
      result.method,
      DIRECTION_WORDS[solution.direction],
      ...HEADLINE.map((quantity) => statementText(statementOf(result, solution, quantity))),
    ]);
  });
  const warnings = rows.flatMap(
    ({ label, result }) => result?.warnings.map(({ message }) => `${label}: ${message}`) ?? [],
  );
  return paragraphs([aligned([head, ...body]), warnings]);
}

export function fitText({ method, solutions, input, favoured, warnings }: FitResult): string {
  const blocks = solutions.map((solution) => {
    const values = (["mass", "spin"] as const).map((quantity) => [
      LABELS[quantity],
      withUnit(estimateText(solution[quantity]), quantity),
      solution.pulls[quantity] === undefined
        ? ""
        : `pull of the given one ${pullText(solution.pulls[quantity])}`,
    ]);
    const observations = solution.observations.map(({ radius, pulls, outlier }, index) => [
      input.observations[index]?.label ?? String(index + 1),
      significant(radius, 4),
      ...QPOS.map((qpo) => pullText(pulls[qpo])),
      outlier ? "outlier" : "",
    ]);
    return [
      `${capitalised(DIRECTION_WORDS[solution.direction])} orbit: ${goodnessText(solution)}`,
      ...aligned(values, "  "),
      ...aligned(
        [["Observation", "Radius", "Type-C pull", "Lower pull", "Upper pull", ""], ...observations],
        "  ",
      ),
    ];
  });
  return paragraphs([[METHOD_TITLES[method]], ...blocks, [favoured.message, ...notes(warnings)]]);
}
