// The models side by side, in words.

import {
  assumptionsOf,
  modelLabel,
  modelName,
  NO_RESONANCE,
  SYMBOLS_KEY,
} from "../domain/models.ts";
import { capitalised, listed } from "../domain/phrases.ts";
import { percent } from "../domain/rounding.ts";
import { headingOf, termsOf } from "../domain/terms.ts";
import type { Compared } from "../domain/types.ts";
import { briefOf, headlineOf } from "./account.ts";
import { confidenceSentence } from "./basis.ts";
import { cellOf, type GridCell, type GridRow, type ResultGrid } from "./grids.ts";
import { logarithmText, priorsSentence } from "./priors.ts";
import type { Worded } from "./statements.ts";

/** Best first, by evidence if they have it. Models that fit equally keep their order. */
export function ranked<R>(all: Compared<R>[]): Compared<R>[] {
  const score = ({ chiSquare, lnEvidence }: Compared<R>): number =>
    lnEvidence ? -lnEvidence.value : Math.round(1000 * (chiSquare ?? 1e300));
  return [...all].sort((a, b) => score(a) - score(b));
}

/** Each standing, as it is said of one model and of several. */
const STANDINGS = {
  agrees: ["fits", "fit"],
  strained: ["is in tension with the data", "are in tension with the data"],
  scattered: ["fits only with added scatter", "fit only with added scatter"],
  "ruled-out": ["is ruled out", "are ruled out"],
} as const;

const standingOf = ({ verdict, scatter }: Compared): keyof typeof STANDINGS =>
  verdict === "strained" && scatter > 0 ? "scattered" : verdict;

function verdictCell(compared: Compared, canTell: boolean): GridCell {
  const { verdict, tension, scatter } = compared;
  const word = { agrees: "fits", strained: "in tension", "ruled-out": "ruled out" }[verdict];
  // The tension is without scatter, and so says nothing of a model that needs some.
  const size = tension === null || !canTell || scatter > 0 ? "" : ` (${tension.toFixed(1)}σ)`;
  return {
    text: standingOf(compared) === "scattered" ? `needs ${percent(scatter)} scatter` : word + size,
    key: tension ?? Infinity,
  };
}

const COUNTS = "no one two three four five six seven eight nine ten".split(" ");

export function comparisonSentence(all: Compared[]): string {
  const countOf = (standing: string): number =>
    all.filter((one) => standingOf(one) === standing).length;
  const { input } = (all[0] as Compared).result;
  const hint = input.mass || input.spin ? "" : " An independent mass or spin could.";
  if (countOf("agrees") === all.length)
    return `Every model fits, so these data cannot tell them apart.${hint}`;
  const clauses = Object.entries(STANDINGS).flatMap(([standing, [one, many]]) => {
    const count = countOf(standing);
    const subject = count === all.length ? "all" : (COUNTS[count] ?? String(count));
    if (standing === "agrees")
      return count > 1 ? `${subject} models ${many}` : `${subject} model ${one}`;
    return count > 0 ? `${subject} ${count > 1 ? many : one}` : [];
  });
  return `${capitalised(listed(clauses))}.${countOf("agrees") > 1 ? " The data cannot choose among those that fit." : ""}`;
}

export function comparisonGrid(all: Compared[]): ResultGrid {
  const canTell = all.some(({ tension }) => tension !== 0);
  const briefs = ranked(all).map((compared) => ({ compared, ...briefOf(compared.result) }));
  const { result, priors } = (briefs[0] as (typeof briefs)[0]).compared;
  const shown = headlineOf(result.options, true);
  const statements = briefs.flatMap(
    ({ leading }) => leading?.headline.filter(({ quantity }) => shown.includes(quantity)) ?? [],
  );
  // One sentence gives the confidence of each kind of cell, so only a kind with two needs labels.
  const needsLabel = ({ kind, confidence }: Worded): boolean =>
    kind === "range" &&
    statements.some((other) => other.kind === kind && other.confidence !== confidence);
  const rows = briefs.map(({ compared, leading, others, notes, details }): GridRow => {
    const { model, chiSquare, scatter, lnBayesFactor } = compared;
    const cells = shown.map((name): GridCell => {
      const statement = leading?.headline.find(({ quantity }) => quantity === name);
      if (!statement) return { text: "–" };
      return { ...cellOf(statement), label: needsLabel(statement) ? statement.label : "" };
    });
    return {
      cells: [
        { text: modelLabel(model), value: model },
        ...(lnBayesFactor
          ? [{ text: logarithmText(lnBayesFactor), key: -lnBayesFactor.value }]
          : []),
        { text: chiSquare === null ? "–" : chiSquare.toFixed(2), key: chiSquare ?? Infinity },
        verdictCell(compared, canTell),
        ...cells,
      ],
      name: modelName(model),
      notes: [],
      details: [
        ...others,
        ...notes,
        ...details,
        ...(scatter > 0 ? ["Its χ² is without the scatter."] : []),
      ],
    };
  });
  const left = briefs.filter(({ compared }) => compared.verdict !== "ruled-out");
  const twins = left.filter(({ others }) => others.length > 0).length;
  const doubts = result.warnings.filter(({ code }) =>
    ["outliers", "unused-input", "unused-option", "independent-mass", "neutron-star"].includes(
      code,
    ),
  );
  const isCapped = briefs.some(({ compared }) =>
    compared.result.warnings.some(({ code }) => code === "cap"),
  );
  const unsure = briefs.filter(({ compared }) =>
    compared.result.warnings.some(({ code }) => code === "not-converged"),
  );
  return {
    head: [
      "Model (upper, lower)",
      ...(priors ? ["ln B"] : []),
      "χ²",
      "Verdict",
      ...shown.map((name) => headingOf(name, termsOf(result.options))),
    ],
    rows,
    notes: [
      comparisonSentence(all),
      ...(priors
        ? [
            "B is the Bayes factor against the model with the greatest evidence. It depends on the priors. The other columns are those of the best fit.",
            priorsSentence(priors, result.options),
          ]
        : []),
      ...(twins > 0
        ? [
            `${twins === 1 ? "One model also allows" : `${capitalised(COUNTS[twins] ?? "all")} models also allow`} another orbit, which is not shown here.`,
          ]
        : []),
      ...new Set(doubts.map(({ message }) => message)),
      ...(isCapped
        ? ["Some intervals end at a cap of Precess's own, and not where the data stop them."]
        : []),
      ...unsure.map(
        ({ compared }) => `The search did not converge for ${modelName(compared.model)}.`,
      ),
      ...confidenceSentence(statements),
      SYMBOLS_KEY,
      ...assumptionsOf(result.options),
    ],
    details: [NO_RESONANCE],
  };
}
