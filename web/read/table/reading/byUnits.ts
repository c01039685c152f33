// Each value's unit: from its heading or the table's notes, and checked against its numbers.

import { type Dimension, dimensionOf, FIELDS, QPOS } from "../../../domain/quantities.ts";
import type { Field } from "../../../domain/types.ts";
import { BASE_UNIT, findUnit } from "../../../domain/units.ts";
import { isMissing } from "../../columns/cells.ts";
import type { HeadedGrid } from "../../columns/headedGrid.ts";
import { headingTextOf, KHZ_QPO } from "../../columns/headingText.ts";
import { FileProblem } from "../../files/problem.ts";
import { plainText } from "../../plainText.ts";
import { fieldOf } from "../roles.ts";
import { type Draft, hasNumbers, inEveryRow, nameIn, partsOf, roleOf } from "./draft.ts";

const fieldIn = (draft: Draft): Field | undefined =>
  FIELDS.find((field) => field === roleOf(draft));

/** A column's numbers in Hz or M☉, were it in this unit. */
function inBase(draft: Draft, dimension: Dimension, name = draft.unit): Draft {
  const { power, factor, period } = (name && findUnit(name, dimension)) || BASE_UNIT;
  return {
    ...draft,
    values: draft.values.map((value) =>
      value === undefined ? value : (value * factor * 10 ** power) ** (period ? -1 : 1),
    ),
  };
}

/** Cells with units of their own need none from the heading. */
const isBare = (draft: Draft): boolean =>
  !draft.unit &&
  hasNumbers(draft) &&
  !draft.cells.some((cell) =>
    /\d[\s})]*([kmμµun]?Hz|[km]?s|min|[hd])$|\d.*[e×] ?[+-]?\d/i.test(plainText(cell)),
  );

function assume(draft: Draft, unit: string, why: string): void {
  Object.assign(draft, { unit, unitDoubt: why });
}

/** Units that stand under no column in particular go to the frequencies in order, if there is one for each. */
function takeLooseUnits(qpos: Draft[], looseUnits: string[]): void {
  const units = looseUnits.filter((unit) => /hz/i.test(unit));
  const bare = qpos.filter(isBare);
  for (const [index, draft] of bare.entries()) {
    if (units.length === bare.length) draft.unit = units[index];
    else if (units[0])
      assume(draft, units[0], "the row of units does not line up with the columns");
  }
}

/** A column of units serves the frequency before it, or all of them if it is the only one. */
function takeUnitColumns(qpos: Draft[], all: Draft[]): void {
  const unitsIn = ({ cells }: Draft): string[] => [
    ...new Set(
      cells
        .filter((cell) => !isMissing(cell))
        .map((cell) => headingTextOf(cell))
        .map(({ name, unit }) => (name ? "" : (unit ?? ""))),
    ),
  ];
  const columns = all.filter(
    (draft) =>
      draft.cells.some((cell) => cell.includes("Hz")) &&
      unitsIn(draft).length > 0 &&
      unitsIn(draft).every((unit) => /^(\D|10\^).*Hz$|^Hz$/.test(unit)),
  );
  for (const draft of qpos.filter(isBare)) {
    const column = columns.find(({ index }) => index > draft.index) ?? columns.at(-1);
    const [unit, other] = column ? unitsIn(column) : [];
    if (column && other)
      throw new FileProblem(
        "ambiguous",
        `Column ${nameIn(column)} gives the rows different units. Put each unit in its value's cell, as in 298 ${unit}, or split the table.`,
      );
    if (column && unit && columns.length === qpos.length) draft.unit = unit;
    else if (column && unit)
      assume(draft, unit, `it has no unit, and column ${nameIn(column)} gives that one`);
  }
}

/** A unit that was lost, as HTML and CSV lose them, shows as QPOs far out of order. */
function mendOrder(qpos: Draft[]): void {
  const ordered = QPOS.flatMap((qpo) => qpos.find((draft) => fieldIn(draft) === qpo) ?? []).filter(
    hasNumbers,
  );
  const holds = (
    test: (slow: number, fast: number) => boolean,
    changed: Draft[] = [],
    unit = "",
  ): boolean[] =>
    ordered.slice(1).map((fast, index) =>
      inEveryRow(
        [ordered[index] as Draft, fast].map((draft) =>
          inBase(draft, "frequency", changed.includes(draft) ? unit : draft.unit),
        ),
        test,
      ),
    );
  // A slip of the pen is not out by this much in every row.
  if (!holds((slow, fast) => slow > 3 * fast).includes(true)) return;
  const bare = ordered.filter(isBare);
  const highs = bare.filter((draft) => fieldIn(draft) !== "typeC");
  const trials: [Draft[], string][] = [
    ...[...highs.map((draft) => [draft]), highs].map((drafts): [Draft[], string] => [
      drafts,
      "kHz",
    ]),
    ...bare.map((draft): [Draft[], string] => [[draft], "mHz"]),
  ];
  const [drafts = [], unit = ""] =
    trials.find((trial) => !holds((slow, fast) => slow <= fast, ...trial).includes(false)) ?? [];
  // Only where two QPOs agree against the third is that enough to change a number.
  const isOutvoted = ordered.length === QPOS.length && drafts.length === 1;
  for (const draft of drafts)
    assume(
      draft,
      isOutvoted ? unit : "Hz",
      `it has no unit, and the QPOs are in order only if it is in ${unit}`,
    );
}

/** No orbit of a star or hole above 1 M☉ comes near this, in Hz. */
const FASTEST_QPO = 5000;

function doubtFrequency(draft: Draft, qpos: Draft[], notes: string): void {
  const noted = /(?:\bin|units of|[([]) ?([kmμµun]Hz)\b(?![\s-]*QPO)/.exec(plainText(notes))?.[1];
  // A unit may have been meant for both columns, if their numbers then stand as two QPOs do.
  const sibling = qpos.find((other) => {
    const pair = [draft, other].sort(
      (a, b) => FIELDS.indexOf(fieldIn(a) as Field) - FIELDS.indexOf(fieldIn(b) as Field),
    );
    return (
      other.unit &&
      !other.unitDoubt &&
      findUnit(other.unit, "frequency")?.power &&
      inEveryRow(pair, (slow, fast) => slow < fast && fast < 300 * slow)
    );
  });
  if (isBare(draft)) {
    // Neutron stars' "kHz QPOs" are given in either unit.
    if (KHZ_QPO.test(draft.text))
      assume(
        draft,
        inEveryRow([draft], (value) => value < 3) ? "kHz" : "Hz",
        "its “kHz” could be the QPO's name or its unit",
      );
    else if (noted && !qpos.some(({ unit, unitDoubt }) => unit && !unitDoubt))
      assume(draft, noted, "it has no unit, and the table's notes mention that one");
    else if (sibling)
      assume(draft, "Hz", `it has no unit, while ${nameIn(sibling)} is in ${sibling.unit}`);
  }
  if (draft.givenUnit || draft.cells.some((cell) => /Hz$/.test(cell))) return;
  if (
    /^[dh]$/.test(draft.unit ?? "") &&
    /[([][dh][)\]]/.test(draft.text) &&
    !/period|^P/i.test(draft.name)
  )
    draft.unitDoubt ??= "that letter could be a period's unit or a note's mark";
  if (inEveryRow([inBase(draft, "frequency")], (hertz) => hertz > FASTEST_QPO))
    assume(draft, draft.unit ?? "Hz", "so fast a QPO would need far less than 1 M☉");
}

/** In M☉: lighter than any neutron star. */
const LIGHTEST_MASS = 0.5;

export function readUnits(all: Draft[], { notes, looseUnits }: HeadedGrid): void {
  for (const draft of all) {
    const field = fieldOf(roleOf(draft));
    const suits =
      !field || !draft.unit || draft.unit === "%" || !!findUnit(draft.unit, dimensionOf(field));
    // The spin has no unit, whatever formula stands under it.
    if (!suits && !draft.givenUnit && (draft.sharedUnit || field === "spin"))
      draft.unit = undefined;
  }
  const frequencies = all.filter(
    (draft) => fieldIn(draft) && dimensionOf(fieldIn(draft) as Field) === "frequency",
  );
  takeLooseUnits(frequencies, looseUnits);
  takeUnitColumns(frequencies, all);
  for (const draft of frequencies.filter(isBare)) {
    const unit = partsOf(draft, all).find(
      (part) => part.unit && !/^(%|hz)$/i.test(part.unit),
    )?.unit;
    if (unit) assume(draft, "Hz", `it has no unit, while its error is in ${unit}`);
  }
  mendOrder(frequencies);
  for (const draft of frequencies) doubtFrequency(draft, frequencies, notes.slice(0, 5000));
  const mass = all.find((draft) => fieldIn(draft) === "mass");
  if (!mass || mass.givenUnit) return;
  mass.unit ??= looseUnits.find((unit) => findUnit(unit, "mass"));
  if (
    inEveryRow([inBase(mass, "mass")], (value) => value > 0 && value < LIGHTEST_MASS) &&
    !mass.cells.some((cell) => /[e×]/.test(plainText(cell)))
  )
    assume(
      mass,
      mass.unit ?? "M☉",
      `a mass of ${mass.cells.find(Boolean)} is too light for a black hole or a neutron star`,
    );
}
