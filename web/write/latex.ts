// Tables that compile with no package.

import { capitalised } from "../domain/phrases.ts";
import {
  DIRECTION_WORDS,
  dimensionOf,
  FIELDS,
  HEADLINE,
  LABELS,
  type Name,
  NOUNS,
  QPOS,
} from "../domain/quantities.ts";
import {
  asGiven,
  exponentIn,
  percent,
  quotedOf,
  type Rounded,
  roundQuoted,
  significant,
} from "../domain/rounding.ts";
import type { SolvedRow } from "../domain/tableTypes.ts";
import type { FitResult, Quantity, Quoted, Result, Settings, Solution } from "../domain/types.ts";
import { provenanceLines } from "./provenance.ts";
import { furtherQuantities, type Statement, statementOf } from "./statements.ts";

const SPECIAL: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "$<$",
  ">": "$>$",
  "|": "$|$",
  "[": "{[}",
  "*": "{*}",
  "±": "$\\pm$",
  "×": "$\\times$",
  "−": "$-$",
  "–": "--",
  "—": "---",
  "☉": "$_\\odot$",
  "°": "$^\\circ$",
  "’": "'",
  "‘": "`",
  "“": "``",
  "”": "''",
  α: "$\\alpha$",
  β: "$\\beta$",
  γ: "$\\gamma$",
  μ: "$\\mu$",
  µ: "$\\mu$",
  ν: "$\\nu$",
  σ: "$\\sigma$",
  χ: "$\\chi$",
};

/** A user's text, as text. Characters that pdfLaTeX has no glyph for are shown by their code. */
export function escapeLatex(text: string): string {
  return [...text.replace(/\s+/g, " ").normalize("NFC")]
    .map((character) => {
      if ("&%$#_{}".includes(character)) return `\\${character}`;
      const printable = /[ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]/.test(character);
      return (
        SPECIAL[character] ??
        (printable ? character : `{[}U+${character.codePointAt(0)?.toString(16).toUpperCase()}]`)
      );
    })
    .join("");
}

const math = (number: string): string =>
  number
    .replaceAll("−", "-")
    .replace(/× 10(\S+)/, (_, power: string) => `\\times 10^{${exponentIn(power)}}`);

function roundedLatex({ value, plus, minus, exponent }: Rounded): string {
  const errors =
    plus === undefined
      ? ""
      : plus === minus
        ? ` \\pm ${math(plus)}`
        : `^{+${math(plus)}}_{-${math(minus ?? "")}}`;
  const body = math(value) + errors;
  return exponent ? `$${errors ? `(${body})` : body} \\times 10^{${exponent}}$` : `$${body}$`;
}

function statementLatex(statement: Statement): string {
  if (statement.kind !== "limit") return roundedLatex(statement.rounded);
  const { low, high } = statement;
  if (low !== undefined && high !== undefined) return `$${math(low)}$ to $${math(high)}$`;
  return low === undefined ? `$\\leq ${math(high ?? "")}$` : `$\\geq ${math(low)}$`;
}

const inputLatex = (measured: Quoted | undefined): string =>
  measured ? roundedLatex(asGiven(measured)) : "--";

const heading = (name: Name): string =>
  LABELS[name] +
  { frequency: " (Hz)", mass: " ($M_\\odot$)", spin: "", radius: " ($GM/c^2$)" }[dimensionOf(name)];

/** A float cannot break across pages. */
const ROWS_PER_TABLE = 40;

/** A null row is a rule. */
function tables(
  comments: string[],
  caption: string,
  head: string[],
  rows: (string[] | null)[],
): string {
  const line = (cells: string[] | null): string =>
    cells ? `${cells.join(" & ")} \\\\` : "\\hline";
  const parts: string[] = [];
  for (let start = 0; start === 0 || start < rows.length; start += ROWS_PER_TABLE) {
    const body = [null, head, null, ...rows.slice(start, start + ROWS_PER_TABLE), null].map(line);
    const lines = [
      "\\begin{table}",
      "\\centering",
      `\\caption{${start ? "Continued." : caption}}`,
      `\\begin{tabular}{l${"c".repeat(head.length - 1)}}`,
      ...body,
      "\\end{tabular}",
      "\\end{table}",
    ];
    parts.push(lines.join("\n"));
  }
  return `${comments.map((comment) => `% ${comment}\n`).join("")}${parts.join("\n\\clearpage\n")}\n`;
}

function errorsSentence({ samples, errorLevel }: Settings): string {
  const inputs = errorLevel === 90 ? " Input errors are at 90\\% confidence." : "";
  return (samples ? " Errors on derived values span 68\\% of the Monte-Carlo draws." : "") + inputs;
}

const about = (name: string): string => (name ? ` for ${escapeLatex(name)}` : "");

export function resultLatex(result: Result, name: string): string {
  const { solutions, input, method, options } = result;
  const across = (label: string, cell: (solution: Solution) => string): string[] => [
    label,
    ...solutions.map(cell),
  ];
  const inputs = FIELDS.filter((field) => input[field]).map((field) => [
    heading(field),
    `\\multicolumn{${solutions.length || 1}}{c}{${inputLatex(input[field])}}`,
  ]);
  const derived = [...HEADLINE, ...furtherQuantities(result)].flatMap((quantity: Quantity) => {
    const of = (solution: Solution): Statement => statementOf(result, solution, quantity);
    const kind = solutions[0] && of(solutions[0]).kind;
    if (!kind || kind === "given") return [];
    const atBoundary = solutions[0]?.allowed && kind === "estimate" ? ", at the boundary" : "";
    const row = across(heading(quantity) + atBoundary, (solution) => statementLatex(of(solution)));
    if (kind !== "limit") return [row];
    return [
      row,
      across("\\quad at the boundary", (solution) =>
        roundedLatex(roundQuoted(quotedOf(solution[quantity]))),
      ),
    ];
  });
  // A reader must see that a solution is ruled out, or that its errors are conditional.
  const tensions = (solutions[0]?.checks ?? []).map(({ field }, index) =>
    across(`Tension with the given ${NOUNS[field]}`, ({ checks }) => {
      const tension = checks[index]?.tension;
      return typeof tension === "number" ? `$${tension.toFixed(1)}\\sigma$` : "excluded";
    }),
  );
  const conditional = result.warnings.some(({ code }) => code === "draws-left-out");
  const kept = conditional
    ? [across("Physical draws", ({ accepted }) => escapeLatex(percent(accepted)))]
    : [];
  const floor =
    method === "limits"
      ? ` Ranges assume $M \\geq ${options.minMass}\\,M_\\odot$ and $|a| < 1$.`
      : "";
  const caption = `Relativistic precession model${about(name)}: inputs, then results.${errorsSentence(options)}${floor}`;
  const head =
    solutions.length > 0
      ? across("", ({ direction }) => capitalised(DIRECTION_WORDS[direction]))
      : ["", "No solution"];
  return tables(provenanceLines(result), caption, head, [
    ...inputs,
    null,
    ...derived,
    ...tensions,
    ...kept,
  ]);
}

export function rowsLatex(rows: SolvedRow[], name: string): string {
  const body = rows.flatMap(({ label, result }) => {
    if (!result?.solutions.length)
      return [
        [escapeLatex(label), `\\multicolumn{4}{c}{${result ? "no solution" : "not solved"}}`],
      ];
    return result.solutions.map((solution) => [
      escapeLatex(label),
      DIRECTION_WORDS[solution.direction],
      ...HEADLINE.map((quantity) => statementLatex(statementOf(result, solution, quantity))),
    ]);
  });
  const comments = rows.flatMap(({ line, result }) =>
    result ? `Row ${line}: ${provenanceLines(result).join("; ")}` : [],
  );
  const options = rows.find(({ result }) => result)?.result?.options;
  const caption = `Relativistic precession model${about(name)}, solved for each observation.${options ? errorsSentence(options) : ""}`;
  return tables(comments, caption, ["Observation", "Orbit", ...HEADLINE.map(heading)], body);
}

export function fitLatex(result: FitResult, shown: number, name: string): string {
  const solution = result.solutions[shown];
  if (!solution) return "";
  const [mass, spin] = [solution.mass, solution.spin].map((estimate) =>
    roundedLatex(roundQuoted(quotedOf(estimate))),
  );
  const body = result.input.observations.map((observation, index) => {
    const fitted = solution.observations[index];
    return [
      escapeLatex(observation.label ?? String(index + 1)),
      ...QPOS.map((qpo) => inputLatex(observation[qpo])),
      `$${math(significant(fitted?.radius ?? 0, 3))}$`,
      `$${fitted?.chiSquare.toFixed(2)}$`,
    ];
  });
  const priors = (["mass", "spin"] as const).flatMap((field) =>
    result.input[field]
      ? ` The fit includes a measured ${field} of ${inputLatex(result.input[field])}.`
      : [],
  );
  const caption =
    `Joint fit of the relativistic precession model${about(name)}, for a ${DIRECTION_WORDS[solution.direction]} orbit: $M$ = ${mass} $M_\\odot$ and $a$ = ${spin}, ` +
    `with $\\chi^2 = ${solution.chiSquare.toFixed(2)}$ on ${solution.dof} degrees of freedom.${priors.join("")}${errorsSentence(result.options)}`;
  return tables(
    provenanceLines(result),
    caption,
    ["Observation", ...QPOS.map(heading), heading("radius"), "$\\chi^2$"],
    body,
  );
}
