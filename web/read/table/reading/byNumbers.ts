// Roles checked against the numbers under them.

import { isMissing } from "../../columns/cells.ts";
import { plainText } from "../../plainText.ts";
import { type Draft, hasNumbers, inEveryRow, nameIn, partsOf, roleOf } from "./draft.ts";

const brackets = (low: Draft, value: Draft, high: Draft): boolean =>
  inEveryRow([low, value, high], (a, b, c) => a <= b && b <= c && a < c);

/** Columns named lower and upper that lie about one value are its bounds, and not two QPOs. */
function takeNamedBounds(all: Draft[]): void {
  const [low, high] = (["lower", "upper"] as const).map((name) =>
    all.find(({ field, givenRole }) => field === name && !givenRole),
  );
  if (!low || !high) return;
  const values = all.filter(
    (draft) =>
      (draft.field ?? draft.meaning.kind === "frequency") &&
      draft !== low &&
      draft !== high &&
      !partsOf(draft, all).length &&
      draft.unit === low.unit,
  );
  const bracketed = values.find((draft) => brackets(low, draft, high));
  // Beside a frequency with no name, two much smaller numbers are its errors.
  const of =
    bracketed ??
    values.find(
      (draft) =>
        !draft.field && inEveryRow([low, draft, high], (a, b, c) => Math.max(a, c) < b / 2),
    );
  if (!of) return;
  const why = bracketed
    ? `${nameIn(low)} and ${nameIn(high)} bracket ${nameIn(of)}`
    : `it is far smaller than ${nameIn(of)}`;
  for (const [draft, bound, error] of [
    [low, "low", "minus"],
    [high, "high", "plus"],
  ] as const)
    Object.assign(draft, {
      field: undefined,
      part: { of, is: bracketed ? bound : error },
      doubt: `${why}, though its name could be a QPO's`,
    });
}

function takeBounds(owner: Draft, all: Draft[]): void {
  const [low, high] = (["minus", "plus"] as const).map((side) =>
    partsOf(owner, all).find(({ part }) => part?.is === side),
  );
  if (
    !low ||
    !high ||
    !brackets(low, owner, high) ||
    inEveryRow([low], (value) => value < 0 && owner.field !== "spin")
  )
    return;
  // Errors as large as the value are no errors, unless it is a spin.
  const certain =
    owner.field !== "spin" && inEveryRow([low, owner], (end, value) => end > value / 2);
  for (const [draft, is] of [
    [low, "low"],
    [high, "high"],
  ] as const)
    Object.assign(draft, {
      part: { of: owner, is },
      doubt: certain
        ? undefined
        : `it and its partner bracket ${nameIn(owner)}, though they could be its errors`,
    });
}

/** The commonest table has one column of frequencies. */
function takeLoneFrequency(all: Draft[]): void {
  const [lone, other] = all.filter(
    (draft) => draft.meaning.kind === "frequency" && !draft.part && hasNumbers(draft),
  );
  if (!lone || other || lone.givenRole || all.some((draft) => roleOf(draft) === "typeC")) return;
  const named = all.filter((draft) => /^(lower|upper)$/.test(roleOf(draft)));
  if (
    !named.every(
      (high) => high.unit !== lone.unit || inEveryRow([lone, high], (low, fast) => low < fast),
    )
  )
    return;
  lone.field = "typeC";
  const types = all.find(
    ({ name, cells }) => /type/i.test(name) && cells.some((cell) => /^(type.?)?[AB]/i.test(cell)),
  );
  lone.doubt = `it is the only frequency with no name${types ? `, though ${nameIn(types)} shows another type` : ""}`;
}

const isFlag = (cell: string): boolean => /^([<>≤≥≲≳]=?|=|)$/.test(plainText(cell));

/** A column of nothing but < and > flags the value after it, whatever its name. */
function takeFlags(draft: Draft, all: Draft[]): void {
  const next = all[draft.index + 1];
  if (draft.part?.is === "limit" && draft.values.some((value = 0) => value !== 0 && value !== 1))
    draft.part = undefined;
  if (
    !draft.part &&
    next &&
    draft.cells.every(isFlag) &&
    draft.cells.some((cell) => cell && cell !== "=")
  )
    Object.assign(draft, { field: undefined, part: { of: next, is: "limit" } });
}

function doubtSizes(draft: Draft): void {
  const { part, field } = draft;
  const sameUnit = !draft.unit || draft.unit === part?.of.unit;
  if (
    part &&
    /error|plus|minus/.test(part.is) &&
    roleOf(part.of) !== "spin" &&
    sameUnit &&
    !draft.cells.some((cell) => /[a-df-z%]/i.test(cell) && !isMissing(cell))
  ) {
    const row = draft.values.findIndex(
      (size = 0, index) => Math.abs(size) > (part.of.values[index] ?? Infinity),
    );
    if (row >= 0)
      draft.doubt ??= `yet its ${draft.cells[row]} is larger than the value, ${part.of.cells[row]}`;
  }
  // A lone letter over numbers that no spin could be names something else.
  if (
    field === "spin" &&
    draft.name.length === 1 &&
    inEveryRow([draft], (value) => Math.abs(value) >= 1)
  )
    Object.assign(draft, {
      field: undefined,
      doubt: "it could be the spin, but its values are 1 or more",
    });
}

export function readByNumbers(all: Draft[]): void {
  for (const draft of all) takeFlags(draft, all);
  takeNamedBounds(all);
  for (const draft of all) takeBounds(draft, all);
  takeLoneFrequency(all);
  for (const draft of all) doubtSizes(draft);
}
