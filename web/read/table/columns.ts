// What a column holds, from its heading.

import { quoted } from "../../domain/phrases.ts";
import { dimensionOf, FIELDS, LABELS } from "../../domain/quantities.ts";
import type { Column, Role } from "../../domain/tableTypes.ts";
import type { Field } from "../../domain/types.ts";
import { findUnit } from "../../domain/units.ts";
import { plainText } from "../plainText.ts";
import { fileError } from "./decode.ts";

export const PARTS = ["error", "plus", "minus"] as const;
export type Part = (typeof PARTS)[number];

export const ROLES: readonly Role[] = [
  "other",
  ...FIELDS.flatMap((field) => [field, ...PARTS.map((part) => `${field}.${part}` as const)]),
];

export const fieldOf = (role: Role): Field | undefined =>
  role === "other" ? undefined : (role.split(".")[0] as Field);

export function roleLabel(role: Role): string {
  const field = fieldOf(role);
  if (!field) return "Carry through";
  const part = role.split(".")[1] as Part | undefined;
  return part
    ? `${LABELS[field]}, ${{ error: "± error", plus: "upper error", minus: "lower error" }[part]}`
    : LABELS[field];
}

const FILLER = "(?:nu|f|freq|frequency|qpos?|centroid|period)";
const TYPE_C = `(?:typec|lf|lowfreq(?:uency)?|nod|nodal(?:precession)?|lensethirring|${FILLER}(?:c|lt))`;
const HIGH = "(?:hf|highfreq(?:uency)?|khz)";

const CORE_NAMES: Record<Field, string> = {
  typeC: `${TYPE_C}(?:${FILLER}|lf|typec)*`,
  lower: `(?:${HIGH}${FILLER}*)?(?:lower|peri|periastron(?:precession)?|${FILLER}(?:l|per)|${HIGH}${FILLER}*(?:l|low)|(?:l|low)${HIGH})${HIGH}?`,
  upper: `(?:${HIGH}${FILLER}*)?(?:upper|orbital|${FILLER}(?:u|up|phi|orb|k)|${HIGH}${FILLER}*(?:u|up|high)|(?:u|up|high)${HIGH})${HIGH}?`,
  mass: "(?:bh|blackhole)?(?:mass|m)(?:bh)?",
  spin: "(?:bh|blackhole)?(?:spin|a)(?:star|bh|a)?",
  maxTypeC: `(?:max|maximum|highest)${FILLER}*${TYPE_C}|${TYPE_C}${FILLER}*(?:max|maximum|highest)`,
};

const NAMES = FIELDS.map((field): [Field, RegExp] => {
  const filler = dimensionOf(field) === "frequency" ? `${FILLER}*` : "";
  return [field, new RegExp(`^${filler}(?:${CORE_NAMES[field]})${filler}$`)];
});

const ERROR = "(?:errors?|err|sigma|sig|uncertainty|unc|stdev|std|sd|e)";
const sided = (words: string, short: string): string =>
  `(?:${ERROR}?(?:${words})${ERROR}?|${ERROR}(?:${short})|(?:${short})${ERROR})`;
const AFFIXES: [Part, RegExp][] = [
  ["error", new RegExp(`^(?:${ERROR}|1sigma|d|delta|pm)$`)],
  ["plus", new RegExp(`^${sided("plus|pos|hi", "p|u|up|upper|high")}$`)],
  ["minus", new RegExp(`^${sided("minus|neg|lo", "m|n|l|low|lower|down")}$`)],
];

const fieldNamed = (name: string): Field | undefined =>
  NAMES.find(([, pattern]) => pattern.test(name))?.[0];
const partNamed = (affix: string): Part | undefined =>
  AFFIXES.find(([, pattern]) => pattern.test(affix))?.[0];

const SYMBOLS: Record<string, string> = {
  ν: "nu",
  φ: "phi",
  σ: "sigma",
  δ: "delta",
  "±": "pm",
  "+": "plus",
  "*": "star",
};

function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/\+\/?-/g, "±")
    .replace(/(^|\s)-|-(?=\s*[)}]?\s*$)/g, " minus ")
    .replace(/\\var|\\(?=ast)/g, " ")
    .replace(/[νφσδ±+*]/g, (symbol) => ` ${SYMBOLS[symbol]} `)
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);
}

const isUnit = (text: string): boolean =>
  text === "%" || /^mhz$/i.test(text) || !!(findUnit(text, "frequency") ?? findUnit(text, "mass"));

/** Takes a unit off a heading: "Type-C (Hz)", "nu_U [kHz]", "upper_hz", "M/Msun". */
export function splitUnit(heading: string): { name: string; unit?: string } {
  const text = plainText(heading.slice(0, 100));
  for (const match of text.matchAll(/[([]([^()[\]]*)[)\]]/g)) {
    const unit = (match[1] as string).replace(/[{}]/g, "").trim();
    if (isUnit(unit)) return { name: text.replace(match[0], " "), unit };
  }
  // Unbracketed, a lone s, h or d is more likely part of the name.
  const bare = /(?:^|[\s_/,]+)(?:in )?([kmμun]?hz|m[\s_{]*(?:sun|☉|⊙)[\s}]*|solmass)(?=$|_)/i.exec(
    text,
  );
  return bare
    ? { name: text.replace(bare[0], " "), unit: (bare[1] as string).trim() }
    : { name: text };
}

/** A bare "err" or "±" belongs to the measurement before it. */
function roleOf(name: string, previous: Field | undefined, all: string[]): Role {
  const words = wordsOf(name);
  const whole = fieldNamed(words.join(""));
  if (whole) return whole;
  for (let from = 0; from < words.length; from++) {
    for (let to = words.length; to > from; to--) {
      const base = words.slice(from, to).join("");
      // sig_L is the error of nu_L.
      const field =
        fieldNamed(base) ?? (all.includes(`nu${base}`) ? fieldNamed(`nu${base}`) : undefined);
      const part = field && partNamed([...words.slice(0, from), ...words.slice(to)].join(""));
      if (part) return `${field}.${part}`;
    }
  }
  const joined = words.join("");
  // Run together, as in TYPECERR or dnu_u.
  for (let cut = 1; cut < joined.length; cut++) {
    const [head, tail] = [joined.slice(0, cut), joined.slice(cut)];
    for (const [base, affix] of [
      [head, tail],
      [tail, head],
    ] as const) {
      const field = base.length > 2 && fieldNamed(base);
      const part = field && partNamed(affix);
      if (part) return `${field}.${part}`;
    }
  }
  const part = joined.length > 1 && partNamed(joined);
  return previous && part ? `${previous}.${part}` : "other";
}

export function guessColumns(headings: string[]): Column[] {
  let previous: Field | undefined;
  const names = headings.map((heading) => ({ heading, ...splitUnit(heading) }));
  const all = names.map(({ name }) =>
    wordsOf(name)
      .join("")
      .replace(/^f(req)?/, "nu"),
  );
  const columns = names.map(({ heading, name, unit }): Column => {
    const role = name.length > 50 ? "other" : roleOf(name, previous, all);
    previous = fieldOf(role);
    return { heading, role, ...(unit && { unit }) };
  });
  // VizieR: E_ is the upper error and e_ the lower one, but e_ alone is symmetric.
  for (const upper of columns.filter(
    ({ heading, role }) => heading.startsWith("E_") && role.endsWith(".error"),
  )) {
    const lower = columns.find(
      ({ heading, role }) => heading.startsWith("e_") && role === upper.role,
    );
    if (!lower) continue;
    const field = fieldOf(upper.role) as Field;
    [upper.role, lower.role] = [`${field}.plus`, `${field}.minus`];
  }
  return columns;
}

/** A carried column whose heading suggests that it was meant to be used. */
export const looksLikeMeasurement = ({ heading, role }: Column): boolean =>
  role === "other" &&
  wordsOf(plainText(heading.slice(0, 100))).some((word) =>
    /^(\w*qpo|nu|freq\w*|lower|upper|mass|spin|err\w*|sig(ma)?)$/.test(word),
  );

export function checkColumns(columns: Column[]): void {
  const headingOf = (role: Role): string | undefined =>
    columns.find((column) => column.role === role)?.heading;
  if (columns.every(({ role }) => role === "other")) {
    const found = columns
      .slice(0, 8)
      .map(({ heading }) => quoted(heading))
      .join(", ");
    throw fileError(
      "insufficient",
      `No column is named as a QPO (found ${found}). Head them type_c, lower and upper, or say which is which.`,
    );
  }
  for (const column of columns) {
    const { heading, role } = column;
    const field = fieldOf(role);
    if (!field) continue;
    const refuse = (reason: string): never => {
      throw fileError("ambiguous", `Column ${quoted(heading)} ${reason}`);
    };
    const twin = columns.find((other) => other.role === role);
    if (twin !== column)
      refuse(
        `and column ${quoted(twin?.heading ?? "")} both read as ${quoted(roleLabel(role))}. Rename one, or say which is which.`,
      );
    if (headingOf(field) === undefined)
      refuse(`is an error, but no column holds the ${LABELS[field]} itself.`);
    const [error, plus, minus] = PARTS.map((part) => headingOf(`${field}.${part}`) !== undefined);
    if (role !== field && plus !== minus)
      refuse("needs a partner: give both an upper and a lower error, or one symmetric error.");
    if (role !== field && error && plus)
      refuse(
        "gives the error a second time. Keep the symmetric error, or the upper and lower ones.",
      );
  }
}

/** "other,typeC,,upper": a gap keeps what the heading says. */
export const parseRoles = (list: string): (Role | undefined)[] =>
  list.split(",").map((role) => (role.trim() || undefined) as Role | undefined);
