// Roles from the headings: which columns are values, and which belong to another.

import { quoted } from "../../../domain/phrases.ts";
import { BROAD, dimensionOf } from "../../../domain/quantities.ts";
import type { Broad } from "../../../domain/types.ts";
import { holdsError, isErrorAlone } from "../../columns/cells.ts";
import { fieldNamed, type Meaning, meaningOf, wordsOf } from "../../columns/vocabulary.ts";
import type { Part } from "../roles.ts";
import { type Draft, hasNumbers, inEveryRow, nameIn, partsOf } from "./draft.ts";

const keyOf = ({ name }: Draft): string => wordsOf(name).join("");
const isValue = ({ meaning, part }: Draft): boolean => !part && meaning.kind !== "part";

/** VizieR's prefixes on another column's name. E_ is the upper error and e_ the lower, but e_ alone is symmetric. */
function takeVizierPrefix(draft: Draft, all: Draft[]): boolean {
  const [, prefix, rest] = /^([eEbBlfunqrox])_(.+)/.exec(draft.name) ?? [];
  const of = rest && all.find(({ name }) => name === rest);
  if (!of) return false;
  const paired = ["E", "e"].every((letter) => all.some(({ name }) => name === `${letter}_${rest}`));
  const parts: Record<string, Part> = {
    E: paired ? "plus" : "error",
    e: paired ? "minus" : "error",
    B: "high",
    b: "low",
    l: "limit",
  };
  const is = parts[prefix as string];
  if (is) draft.part = { of, is };
  else draft.meaning = { kind: "measure" };
  return true;
}

function ownerOf(
  { base }: Extract<Meaning, { kind: "part" }>,
  draft: Draft,
  all: Draft[],
): Draft | undefined {
  const values = all.filter((other) => other !== draft && isValue(other));
  const previous = values.findLast(
    ({ index, cells }) => index < draft.index && cells.some(Boolean),
  );
  // sig_C is the error of nu_C.
  const field = fieldNamed(base) ?? (base.length < 4 ? fieldNamed(`nu${base}`) : undefined);
  const candidates = [previous ?? [], values].flat();
  if (!base) return previous;
  return (
    candidates.find((other) => keyOf(other) === base) ??
    candidates.find(
      ({ meaning, passedOver }) =>
        meaning.kind === "field" && meaning.field === field && !passedOver,
    ) ??
    (previous && (meaningOf(base).kind === "frequency" || keyOf(previous).startsWith(base))
      ? previous
      : undefined)
  );
}

/** "lower_err, upper_err" straight after a value may be its two errors, and not those of two QPOs. */
function takeSidedPair(first: Draft, all: Draft[]): void {
  const [owner, second] = [all[first.index - 1], all[first.index + 1]];
  const sideOf = (draft: Draft | undefined): Part | undefined => {
    const { meaning } = draft ?? {};
    return meaning?.kind === "part" && meaning.side === "error"
      ? ({ lower: "minus", upper: "plus" } as const)[meaning.base as "lower"]
      : undefined;
  };
  const [one, other] = [sideOf(first), sideOf(second)];
  if (!owner || !second || !one || !other || one === other || !isValue(owner)) return;
  // After both QPOs, or after a column of words, the literal reading holds.
  const followsBoth = [owner, all[owner.index - 1]].every((draft) =>
    /lower|upper/.test(draft?.field ?? ""),
  );
  const followsWords = !owner.field && owner.meaning.kind !== "frequency";
  if (first.part && second.part && (followsBoth || followsWords)) return;
  const recurs = all.some((draft) => draft !== first && draft.name === first.name);
  for (const [draft, is] of [
    [first, one],
    [second, other],
  ] as const) {
    if (draft.part && draft.part.of !== owner && !recurs)
      draft.doubt = `it stands beside that column, though it could be the error of ${nameIn(draft.part.of)}`;
    draft.part = { of: owner, is };
  }
}

function takeLetterDoubts(draft: Draft, all: Draft[]): void {
  const shouted = all.every(({ text }) => text === text.toUpperCase());
  if (draft.name === "A" && draft.field) {
    if (!shouted) draft.field = undefined;
    if (inEveryRow([draft], (value) => Math.abs(value) < 1))
      draft.doubt = "it could be an amplitude or the spin";
  }
  if (draft.name === "m" && !draft.unit) draft.doubt = "it could be the mass or a count";
  if (draft.passedOver && draft.field)
    draft.doubt = `that passes over its ${quoted(draft.passedOver)}`;
}

/** "Sig." may be a significance and Δν a width. Neither is an error if the value already has one. */
function takeErrorDoubts(draft: Draft, all: Draft[]): void {
  const { meaning, part } = draft;
  if (meaning.kind !== "part" || !part || part.is !== "error") return;
  if (/[23]sig|9[05]/.test(meaning.affix))
    draft.doubt =
      "its name suggests more than 1σ, but it counts as 1σ unless the error level is set";
  const maybeSignificance =
    /^sig(ma)?$/.test(meaning.affix) && /(^|\s)(sig\.?|sigma|σ)$/i.test(draft.name);
  const maybeWidth =
    /^(width|delta|d)$/.test(meaning.affix) &&
    (!part.of.field || dimensionOf(part.of.field) === "frequency");
  if (!maybeSignificance && !maybeWidth) return;
  // A QPO's width is seldom under a fiftieth of its frequency, and its error seldom over.
  const isBroad = inEveryRow([draft, part.of], (size, value) => size > value / 50);
  const hasOther = part.of.cells.some(holdsError) || partsOf(part.of, all).length > 1;
  if (hasOther || (maybeWidth ? isBroad && meaning.affix !== "d" : meaning.affix === "sig"))
    draft.part = undefined;
  if (hasOther) draft.meaning = { kind: "measure" };
  else if (maybeSignificance || isBroad || meaning.affix === "width")
    draft.doubt = `it could be the ${maybeWidth ? "width" : "significance"} of ${nameIn(part.of)}, or its error`;
}

/** The columns after a value that share its merged heading, or have none. */
function followersOf(first: Draft, all: Draft[]): Draft[] {
  const after = all.slice(first.index + 1);
  const isNamed = first.field ?? first.meaning.kind === "frequency";
  const end = after.findIndex(({ twinOf, name }) => twinOf !== first.index && (name || !isNamed));
  return after.slice(0, end < 0 ? undefined : end).filter(({ part }) => !part);
}

/** A value's followers are its errors, if they are smaller than it. */
function takeFollowers(first: Draft, all: Draft[]): void {
  const followers = first.twinOf === undefined ? followersOf(first, all) : [];
  const filled = [first, ...followers].filter(hasNumbers);
  const exceeds = (one: Draft, other: Draft): boolean =>
    inEveryRow([one, other], (a, b) => Math.abs(a) > Math.abs(b));
  const value =
    filled.find(
      (one) => one.name && filled.every((other) => other === one || exceeds(one, other)),
    ) ?? first;
  const rest = filled.filter((draft) => draft.index > value.index && exceeds(value, draft));
  const isNegative = (draft: Draft | undefined): boolean =>
    !!draft?.values.some((size = 0) => size < 0);
  const sideOf = (draft: Draft): Part =>
    rest.length === 1
      ? "error"
      : isNegative(draft) || (draft === rest[1] && !isNegative(rest[0]))
        ? "minus"
        : "plus";
  for (const draft of [first, ...followers].filter((one) => one !== value)) {
    Object.assign(draft, { field: undefined, meaning: { kind: "measure" } });
    if (draft.cells.some(isErrorAlone)) draft.part = { of: value, is: "error" };
    else if (hasNumbers(draft) && (draft.name || rest.includes(draft))) {
      if (rest.includes(draft) && rest.length < 3 && !value.cells.some(holdsError))
        draft.part = { of: value, is: sideOf(draft) };
      if (value.field || value.meaning.kind === "frequency")
        draft.doubt = "it has no heading of its own, and could be a value, an error or a width";
    }
  }
}

/** "max" beside a "min" is a bound. ν_max with no other frequency is the peak of ν·P(ν). */
function takeMaximum(draft: Draft, all: Draft[]): void {
  const key = keyOf(draft);
  if (!key.includes("max")) return;
  const base = key.replace("max", "");
  const literal = meaningOf(base);
  const isLiteral = ({ meaning }: Draft): boolean =>
    JSON.stringify(meaning) === JSON.stringify(literal);
  if (all.some((other) => keyOf(other) === key.replace("max", "min"))) {
    if (draft.meaning.kind === "field")
      draft.meaning = { kind: "part", side: "plus", affix: "max", base };
  } else if (/numax$/.test(key) && /field|frequency/.test(literal.kind) && !all.some(isLiteral)) {
    for (const other of all.filter((one) => keyOf(one).includes(key)))
      other.meaning = meaningOf(
        wordsOf(other.name)
          .filter((word) => word !== "max")
          .join(" "),
      );
    if (literal.kind === "field" && !BROAD.includes(literal.field as Broad))
      draft.doubt =
        "it could be the highest frequency, or the characteristic one, which lies above the centroid";
  }
}

export function readByNames(all: Draft[]): void {
  const open = all.filter((draft) => !takeVizierPrefix(draft, all));
  for (const draft of open) takeMaximum(draft, all);
  for (const draft of open) {
    const { meaning } = draft;
    if (meaning.kind !== "field") continue;
    // A doubtful name yields to a certain one.
    const isRival = (other: Draft): boolean =>
      other.meaning.kind === "field" && other.meaning.field === meaning.field && !other.passedOver;
    if (!draft.passedOver || !all.some(isRival)) draft.field = meaning.field;
  }
  for (const draft of open) {
    if (draft.meaning.kind !== "part") continue;
    const of = ownerOf(draft.meaning, draft, all);
    draft.part = of && { of, is: draft.meaning.side };
  }
  for (const draft of open) {
    takeFollowers(draft, all);
    takeSidedPair(draft, all);
    takeLetterDoubts(draft, all);
  }
  for (const draft of open) takeErrorDoubts(draft, all);
}
