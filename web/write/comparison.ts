// The models side by side, in words.

import { assumptionsOf, motionOf, NO_RESONANCE } from "../domain/models.ts";
import { listed } from "../domain/phrases.ts";
import { DIRECTION_WORDS } from "../domain/quantities.ts";
import { percent } from "../domain/rounding.ts";
import { DEFAULTS } from "../domain/settings.ts";
import type { Compared } from "../domain/types.ts";
import { briefOf } from "./account.ts";
import { cellOf, type GridCell, type GridRow, headingOf, type ResultGrid } from "./grids.ts";

/** Best first. Models that fit equally keep their order. */
export function ranked<R>(all: Compared<R>[]): Compared<R>[] {
  const score = ({ chiSquare }: Compared<R>): number => Math.round(1000 * (chiSquare ?? 1e300));
  return [...all].sort((a, b) => score(a) - score(b));
}

const needsScatter = ({ verdict, scatter }: Compared): boolean =>
  verdict === "strained" && scatter > 0;

function verdictCell(compared: Compared, canTell: boolean): GridCell {
  const { verdict, tension, scatter } = compared;
  const word = { agrees: "fits", strained: "in tension", "ruled-out": "ruled out" }[verdict];
  const text =
    scatter > 0
      ? `${verdict === "ruled-out" ? "ruled out, even with" : "needs"} ${percent(scatter)} scatter`
      : tension === null || !canTell
        ? word
        : `${word} (${tension.toFixed(1)}σ)`;
  return { text, key: tension ?? Infinity };
}

export function comparisonSentence(all: Compared[]): string {
  const named = (keep: (one: Compared) => boolean): string[] =>
    ranked(all).flatMap((one) => (keep(one) ? one.model : []));
  const fitting = named(({ verdict }) => verdict === "agrees");
  const { input } = (all[0] as Compared).result;
  const hint = input.mass || input.spin ? "" : " An independent mass or spin can.";
  if (fitting.length === all.length)
    return `These data cannot tell the models apart: all of them fit.${hint}`;
  const clause = (models: string[], one: string, many: string): string[] =>
    models.length > 0 ? [`${listed(models)} ${models.length > 1 ? many : one}`] : [];
  const clauses = [
    ...(fitting.length > 0 ? clause(fitting, "fits", "fit") : ["none fits"]),
    ...clause(
      named((one) => one.verdict === "strained" && !needsScatter(one)),
      "is in tension",
      "are in tension",
    ),
    ...clause(named(needsScatter), "needs added scatter", "need added scatter"),
    ...clause(
      named(({ verdict }) => verdict === "ruled-out"),
      "is ruled out",
      "are ruled out",
    ),
  ];
  return `Of the models, ${clauses.join("; ")}.${fitting.length > 1 ? " The data cannot tell between those that fit." : ""}`;
}

export function comparisonGrid(all: Compared[]): ResultGrid {
  const canTell = all.some(({ tension }) => tension !== 0);
  const [best] = ranked(all) as [Compared];
  const rows = ranked(all).map((compared): GridRow => {
    const { model, result, chiSquare } = compared;
    const { leading, others, notes } = briefOf(result);
    const assumed = assumptionsOf(result.options);
    const [mass = { text: "–" }, spin = { text: "–" }] = leading?.headline.map(cellOf) ?? [];
    return {
      cells: [
        { text: model },
        { text: chiSquare === null ? "–" : chiSquare.toFixed(2), key: chiSquare ?? Infinity },
        verdictCell(compared, canTell),
        mass,
        spin,
        { text: leading ? DIRECTION_WORDS[leading.answer.direction] : "no solution" },
      ],
      notes: [
        `Upper QPO: ${motionOf(result.options, "upper")}. Lower: ${motionOf(result.options, "lower")}.`,
        ...others,
        ...notes.filter((note) => !assumed.includes(note)),
      ],
    };
  });
  return {
    head: ["Model", "χ²", "Verdict", headingOf("mass"), headingOf("spin"), "Orbit"],
    rows,
    notes: [
      comparisonSentence(all),
      NO_RESONANCE,
      ...assumptionsOf({ ...best.result.options, model: DEFAULTS.model }),
    ],
  };
}
