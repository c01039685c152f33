// A table's radii in words.

import { forwardModelOf } from "../domain/forwardModels.ts";
import { QPOS, SIZES, unitOf } from "../domain/quantities.ts";
import { roundQuoted, significant, trimmed } from "../domain/rounding.ts";
import type { Stated } from "../domain/summaryTypes.ts";
import { headingOf, termsOf } from "../domain/terms.ts";
import type { Qpo, Quoted, Result } from "../domain/types.ts";
import type { Radii } from "../engine/radii.ts";
import { accountOf, phraseOf, singleOrbitOf } from "./account.ts";
import {
  basisOfRows,
  cellOf,
  type GridCell,
  gridRowOf,
  type ResultGrid,
  settingsOfRows,
  withSharedNotes,
} from "./grids.ts";
import { type Worded, withItsUnit, wordedOf } from "./statements.ts";

export function leastSpinSentence(result: Result): string {
  const qpo = QPOS.find((name) => result.input[name]) as Qpo;
  const subject = `The table's highest ${termsOf(result.options).nouns[qpo]}, ${trimmed(result.input[qpo]?.value ?? 0)} Hz,`;
  const limits = accountOf(result).stated.flatMap(({ orbit, headline }) => {
    const spin = headline[1] as Worded;
    return spin.kind === "unconstrained" ? [] : `${phraseOf(spin)} for a ${orbit} orbit`;
  });
  if (limits.length > 0) return `${subject} needs a spin of ${limits.join(", or ")}.`;
  return `${subject} ${result.summary.length > 0 ? "sets no limit on the spin" : "is too fast for this mass at any spin"}.`;
}

const errorCell = (errors: Omit<Quoted, "value"> | undefined): GridCell => {
  if (!errors) return { text: "–" };
  const { plus, minus } = roundQuoted({ value: 0, ...errors });
  const size = (text: string | undefined, error: number): string =>
    error >= 1e-3 && error < 1e5 ? (text as string) : significant(error, 2);
  const [up, down] = [size(plus, errors.plus), size(minus, errors.minus)];
  return { text: up === down ? `± ${up}` : `+${up}/−${down}`, key: errors.plus + errors.minus };
};

export function radiiGrid({ rows, leastSpin }: Radii): ResultGrid {
  const predicted = QPOS.filter((qpo) => rows.some(({ result }) => result && !result.input[qpo]));
  const basis = basisOfRows(rows);
  const settings = settingsOfRows(rows);
  const { hasSingleOrbit } = forwardModelOf(settings);
  const heading = (name: Stated): string => headingOf(name, termsOf(settings));
  return withSharedNotes({
    head: [
      "Observation",
      heading("radius"),
      "Own error",
      "Shared error",
      ...(hasSingleOrbit ? [`As a single orbit (${unitOf("radius")})`] : []),
      ...[...SIZES, ...predicted].map(heading),
    ],
    rows: rows.map((row) =>
      gridRowOf(row, ({ headline, answer, summary }, result) => {
        const errors = result.solutions[answer.solutions[0] ?? -1]?.radiusErrors;
        const single = singleOrbitOf(result);
        // A column has one unit, so a statement in another names it.
        const stated = (name: Stated): GridCell => {
          const statement = wordedOf(result, summary, name);
          return {
            ...cellOf(statement),
            ...(statement.unit !== unitOf(name) && { text: withItsUnit(statement) }),
          };
        };
        return [
          cellOf(headline[2] as Worded),
          errorCell(errors?.own),
          errorCell(errors?.shared),
          ...(hasSingleOrbit ? [single ? cellOf(single) : { text: "–" }] : []),
          ...SIZES.map(stated),
          ...predicted.map((qpo) => (result.input[qpo] ? { text: "given" } : stated(qpo))),
        ];
      }),
    ),
    details: basis.details ?? [],
    notes: [
      ...basis.notes,
      "A row's own error comes from its QPO. The shared error comes from the mass and spin, and moves all the rows together. The error of the radius includes both.",
      "The QPOs in the table are those that the model predicts at each radius.",
      ...(leastSpin ? [leastSpinSentence(leastSpin)] : []),
    ],
  });
}
