// A posterior's corner plots: one for each mode of its source, or of the shared parameters.

import { forwardModelOf } from "../../domain/forwardModels.ts";
import { capitalised, listed } from "../../domain/phrases.ts";
import type {
  CornerShapes,
  PosteriorAnswer,
  PosteriorColumn,
  PosteriorStatement,
} from "../../domain/posteriorTypes.ts";
import { type Name, unitOf } from "../../domain/quantities.ts";
import type { Stated } from "../../domain/summaryTypes.ts";
import { axisTitle, termsOf } from "../../domain/terms.ts";
import type { Posterior } from "../../domain/types.ts";
import { answersOf, modeName } from "../../engine/messages/posterior.ts";
import { priorsSentences, probabilityText, sourceName } from "../../write/posterior.ts";
import { freePriors, priorEnds } from "../../write/priors.ts";
import { isLimit, wordingOf } from "../../write/statements.ts";
import type { Figure } from "../figure.ts";
import { regionLayers } from "./contours.ts";
import { contoursTable, cornerLayout, type Diagonal } from "./corner.ts";
import { histogramPanel } from "./marginals.ts";

/** With more quantities than this, one column of a journal is too narrow. */
const MOST_IN_A_COLUMN = 4;

const subscript = (number: number): string =>
  String(number).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)] as string);

const symbolOf = ({ options }: Posterior, quantity: string): string =>
  termsOf(options).symbols[quantity as Name] ??
  { starRadius: "R", inertia: "I" }[quantity] ??
  quantity;

/** Any other source is shown in its leading mode. */
const modeOf = (
  result: Posterior,
  answer: PosteriorAnswer,
  source: number | undefined,
): PosteriorAnswer =>
  result.sources.length === 1 || source === answer.source
    ? answer
    : (answersOf(result, source)[0] as PosteriorAnswer);

function diagonalOf(
  result: Posterior,
  answer: PosteriorAnswer,
  marginal: CornerShapes["marginals"][0],
): Diagonal {
  const { quantity, source } = result.columns[marginal.column] as PosteriorColumn;
  const statement = modeOf(result, answer, source).quantities[quantity] as PosteriorStatement;
  const { kind, value, low, high } = statement;
  const isNumbered = result.sources.length > 1 && source !== undefined;
  const symbol = symbolOf(result, quantity) + (isNumbered ? subscript(source + 1) : "");
  const unit = unitOf(quantity as Name);
  const { text } = wordingOf(quantity as Stated, statement);
  const isOpen = kind === "unconstrained";
  return {
    symbol,
    title: isOpen
      ? `${symbol} not constrained`
      : isLimit(statement)
        ? `${symbol} ${text} (95%)`
        : `${symbol} = ${text}`,
    panel: histogramPanel(
      marginal,
      isNumbered
        ? `${symbol}${unit && ` (${unit})`}`
        : axisTitle(quantity as Name, termsOf(result.options)),
      isOpen ? [] : [[low ?? marginal.low, high ?? marginal.high]],
      [isLimit(statement) ? (low ?? high) : value].flatMap((mark) => mark ?? []),
    ),
  };
}

/** A figure travels without its page, so its key names its sources, its mode and its priors. */
function keyOf(
  result: Posterior,
  answer: PosteriorAnswer,
  shown: number[],
): Record<"title" | "note", string> {
  const { sources, options } = result;
  const modes = (sources.length > 1 ? shown : [0]).map((source) => {
    const mode = modeOf(result, answer, source);
    const chance =
      answersOf(result, source).length > 1
        ? `${modeName(result, mode)} (${probabilityText(mode.probability)})`
        : "";
    return sources.length > 1
      ? `${source + 1}: ${[sourceName(result, mode), chance].filter(Boolean).join(", ")}`
      : capitalised(chance);
  });
  const ranges = [result.priors, ...sources.map(({ priors }) => priors)].flatMap((priors) =>
    freePriors(priors).map(
      ([name, prior]) =>
        `${symbolOf(result, name)} ${priorEnds(prior)}${prior.isLog ? " (log)" : ""}`,
    ),
  );
  return {
    title: [forwardModelOf(options).figureTitle?.(options), modes.join("; ")]
      .filter(Boolean)
      .join(". "),
    note: `Priors: ${[...new Set(ranges)].join(", ")}`,
  };
}

function cornerOf(result: Posterior, answer: PosteriorAnswer): Figure | undefined {
  const { marginals = [], planes = [] } = answer.plots ?? {};
  if (marginals.length === 0) return undefined;
  const columns = marginals.map(({ column }) => result.columns[column] as PosteriorColumn);
  const diagonal = marginals.map((marginal) => diagonalOf(result, answer, marginal));
  const contoursOf = (across: number, down: number) =>
    planes.find(({ x, y }) => x === marginals[across]?.column && y === marginals[down]?.column)
      ?.contours ?? [];
  const layout = cornerLayout(
    diagonal,
    (across, down) => regionLayers(contoursOf(across, down), "credible", false),
    regionLayers(contoursOf(0, 1), "credible", true),
  );
  const shown = [...new Set(columns.flatMap(({ source }) => source ?? []))];
  const key = keyOf(result, answer, shown);
  const name = answersOf(result, answer.source).length > 1 ? modeName(result, answer) : "";
  const leftOut =
    result.sources.length > shown.length && result.sources.length > 1
      ? ` Only the first ${shown.length} sources are drawn.`
      : "";
  return {
    title: name ? `Corner plot, ${name}` : "Corner plot",
    sentence: `The posterior of ${listed(diagonal.map(({ symbol }) => symbol))}. Contours enclose 68% and 95% of it, and the darker part of a histogram is the stated interval.${leftOut} ${priorsSentences(result).join(" ")}`,
    ...layout,
    panels:
      diagonal.length > 1
        ? layout.panels.map((panel, at, all) =>
            at === all.length - 1 ? { ...panel, ...key } : panel,
          )
        : layout.panels
            .slice(0, 1)
            .map((panel) => ({ ...panel, note: [key.title, key.note].filter(Boolean).join(". ") })),
    ...(diagonal.length > MOST_IN_A_COLUMN && { isWide: true }),
    table: () =>
      contoursTable(
        planes.map(({ x, y, contours }) => ({
          x: result.columns[x]?.name ?? "",
          y: result.columns[y]?.name ?? "",
          contours,
        })),
      ),
  };
}

/** They are named corner, corner-2 and so on. */
export const posteriorFigures = (result: Posterior): Record<string, Figure | undefined> =>
  Object.fromEntries(
    answersOf(result, result.summary[0]?.source).map((answer, place) => [
      place > 0 ? `corner-${place + 1}` : "corner",
      cornerOf(result, answer),
    ]),
  );
