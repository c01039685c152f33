// What a name in a heading says, taken alone.
import { dimensionOf, FIELDS } from "../../domain/quantities.ts";
import type { Field } from "../../domain/types.ts";

export type Side = "error" | "plus" | "minus" | "limit";

export type Meaning =
  /** A QPO, a mass, a spin or the highest type-C. */
  | { kind: "field"; field: Field }
  /** Some frequency, or some value, with no word of which. */
  | { kind: "frequency" | "value" }
  /** Another quantity that is well known, such as a width. */
  | { kind: "measure" | "unknown" }
  /** An error or flag of the column named `base`; of the one before, if that is empty. */
  | { kind: "part"; side: Side; affix: string; base: string };

const FILLER = "(?:nu|f|freq|frequency|frequencies|qpos?|centroid|period|peak|value)";
const TYPE_C = `(?:typec|ctype|lf|hbo|lowfreq(?:uency)?|nod|nodal(?:precession)?|lensethirring|${FILLER}(?:c|lt))`;
const HIGH = "(?:hf|highfreq(?:uency)?|khz)";

const HUMP = "(?:broad(?:components?|noise)?|hump|bln)";

/** Papers call the two humps L_l and L_u, and tabulate their ν_max. */
const broad = (short: string, long: string): string =>
  `(?:max)?(?:l(?:${short})|${HUMP}(?:${short}|${long})|(?:${long})${HUMP})(?:${FILLER}*max)?`;

const CORE_NAMES: Partial<Record<Field, string>> = {
  typeC: `${TYPE_C}(?:${FILLER}|lf|typec)*`,
  lower: `(?:${HIGH}${FILLER}*)?(?:lower|peri|periastron(?:precession)?|${FILLER}(?:l|per)|${HIGH}${FILLER}*(?:l|low)|(?:l|low)${HIGH})${HIGH}?`,
  upper: `(?:${HIGH}${FILLER}*)?(?:upper|orbital|${FILLER}(?:u|up|phi|orb|k)|${HIGH}${FILLER}*(?:u|up|high)|(?:u|up|high)${HIGH})${HIGH}?`,
  broadLower: broad("l|low|ell", "lower"),
  broadUpper: broad("u|up", "upper"),
  mass: "(?:bh|blackhole)?(?:mass|m)(?:bh)?",
  spin: "(?:bh|blackhole)?(?:spin|a)(?:star|bh|a)?",
  maxTypeC: `(?:max|maximum|highest)${FILLER}*${TYPE_C}|${TYPE_C}${FILLER}*(?:max|maximum|highest)`,
};

const NAMES = FIELDS.map((field): [Field, RegExp] => {
  const filler = dimensionOf(field) === "frequency" ? `${FILLER}*` : "";
  return [field, new RegExp(`^${filler}(?:${CORE_NAMES[field]})${filler}(?:value|0)?$`)];
});

const FREQUENCY =
  /^(?=.*(nu|f|qpo|centroid|peak))(nu|f|freq|frequency|frequencies|qpos?|centroid|central|centre|center|peak|fundamental|fund|0)+$/;
const VALUE = /^(value|val|best|bestfit|mean|median|centre|center|estimate|period)$/;
const MEASURE =
  /^(fwhm|hwhm|widths?|γ|q|quality|rms|amp|ampl|amplitudes?|norm\w*|power|significance|signif|snr|rate|counts?|flux|lag|(sub)?harm(onic)?s?|exp(osure)?|hardness|χ|mask)$/;

const ERROR = "(?:errors?|errs?|sigma|sig|uncertainty|unc|stdev|std|sd|e)";
const sided = (words: string, short: string): RegExp =>
  new RegExp(
    `^(?:${ERROR}?(?:${words})(?:${ERROR}|bound|ci)?|(?:${ERROR}|ci)(?:${short})|(?:${short})${ERROR})$`,
  );
const AFFIXES: [Side, RegExp][] = [
  [
    "error",
    new RegExp(`^(?:(?:[123]|68|9[05])?${ERROR}(?:[123]sig(?:ma)?|68|9[05])?|d|delta|width|pm)$`),
  ],
  ["plus", sided("plus|pos|hi|high|upper|max", "p|u|up")],
  ["minus", sided("minus|neg|lo|low|lower|min", "m|n|l|down")],
  ["limit", /^(is)?(upper|lower|u|l)?lim(it)?(flag)?$|^(is)?ul$/],
];

export const fieldNamed = (name: string): Field | undefined =>
  NAMES.find(([, pattern]) => pattern.test(name))?.[0];
const sideNamed = (affix: string): Side | undefined =>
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

export function wordsOf(name: string): string[] {
  return name
    .replace(/Δ|\bDelta(?![a-z])/g, " width ")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/\+\/?-/g, "±")
    .replace(/(^|\s)-|-(?=\s*[)}]?\s*$)/g, " minus ")
    .replace(/[νφσδ±+*]/g, (symbol) => ` ${SYMBOLS[symbol]} `)
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);
}

function partOf(base: string, affix: string): Meaning | undefined {
  const side = sideNamed(affix);
  return side && { kind: "part", side, affix, base };
}

/** An affix may stand before or after its base, around it, or run into it, as in TYPECERR. */
function partIn(words: string[]): Meaning | undefined {
  const joined = words.join("");
  const splits: [base: string, affix: string][] = [];
  for (let from = 0; from < words.length; from++) {
    for (let to = words.length; to > from; to--)
      splits.push([
        words.slice(from, to).join(""),
        [...words.slice(0, from), ...words.slice(to)].join(""),
      ]);
  }
  const runTogether = [...joined].flatMap((_, cut): [string, string][] => [
    [joined.slice(0, cut), joined.slice(cut)],
    [joined.slice(cut), joined.slice(0, cut)],
  ]);
  const first = (choices: [string, string][]): Meaning | undefined =>
    choices.map(([base, affix]) => partOf(base, affix)).find(Boolean);
  const isKnown = ([base]: [string, string]): boolean => !!fieldNamed(base) || FREQUENCY.test(base);
  // sig_L may be the lower QPO's error, like lower_err.
  const initialled = splits.flatMap(([base, affix]): [string, string][] =>
    /^[lu]$/.test(base) && sideNamed(affix) === "error"
      ? [[base === "l" ? "lower" : "upper", affix]]
      : [],
  );
  return (
    first(splits.filter((split) => isKnown(split) && !/^[amf]$/.test(split[0]))) ??
    first(initialled) ??
    (joined.length > 1 ? partOf("", joined) : undefined) ??
    first(splits.filter(isKnown)) ??
    first(runTogether.filter((split) => split[0].length > 2 && isKnown(split))) ??
    first(
      splits
        .filter(([, affix]) => affix.length > 1 || affix === "e")
        .sort(([a], [b]) => a.length - b.length),
    )
  );
}

/** No name is longer, and a sentence is costly to search. */
const LONGEST_NAME = 60;

function findMeaning(name: string): Meaning {
  const words = wordsOf(name);
  const joined = words.join("");
  if (name.length > LONGEST_NAME || words.length > 8) return { kind: "unknown" };
  const field = fieldNamed(joined);
  if (field) return { kind: "field", field };
  // Δν is spelt "width" here, but may be an error.
  const others = words.filter((word) => word !== "width").join("");
  const isDifference = /Δ|\bDelta/.test(name) && (fieldNamed(others) || FREQUENCY.test(others));
  if (words.some((word) => MEASURE.test(word)) && !isDifference) return { kind: "measure" };
  if (FREQUENCY.test(joined)) return { kind: "frequency" };
  if (VALUE.test(joined)) return { kind: "value" };
  return partIn(words) ?? { kind: "unknown" };
}

const known = new Map<string, Meaning>();

export function meaningOf(name: string): Meaning {
  if (known.size > 5000) known.clear();
  const meaning = known.get(name) ?? findMeaning(name);
  known.set(name, meaning);
  return meaning;
}

/** A carried column with such a name may have been meant for use. */
export const hintsAtMeasurement = (name: string): boolean =>
  wordsOf(name).some(
    (word, index, words) =>
      /^(\w*qpos?\d?|period|nu|freq\w*|lower|upper|mass|spin|err\w*|sig(ma)?|typec\w*|limit|ul)$/.test(
        word,
      ) || /^(typec|logm|p[clu]$)/.test(word + (words[index + 1] ?? " ")),
  );
