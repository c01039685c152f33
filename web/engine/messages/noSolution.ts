// Why sound input has no solution, as sentences.

import { forwardModelOf } from "../../domain/forwardModels.ts";
import { capitalised, listed, withArticle } from "../../domain/phrases.ts";
import { DIRECTION_WORDS, hasSign, isExact, QPOS, withUnit } from "../../domain/quantities.ts";
import { percent, roundDown, roundUp, trimmed } from "../../domain/rounding.ts";
import { termsOf } from "../../domain/terms.ts";
import type {
  Diagnosis,
  Field,
  Method,
  Nearest,
  ParsedInput,
  Settings,
  Warning,
} from "../../domain/types.ts";
import type { Solved } from "../core.ts";

/** The limit is rounded outwards. The page offers a value just inside it. */
function limitText({ field, value, atMost }: Nearest): string {
  const name = field === "minMass" ? "mass" : field;
  const rounded = (atMost ? roundUp : roundDown)(value, hasSign(name) ? 4 : 3);
  return `at ${atMost ? "most" : "least"} ${withUnit(rounded, name)}`;
}

function causeSentence(
  method: Method,
  input: ParsedInput,
  uses: Field[],
  { cause }: Diagnosis,
  settings: Settings,
): string {
  const seen =
    method === "spin-limit" && input.maxTypeC
      ? [input.maxTypeC]
      : QPOS.flatMap((qpo) => input[qpo] ?? []);
  const qpos = `${seen.length > 1 ? "QPOs" : "a QPO"} at ${listed(seen.map(({ value }) => trimmed(value)))} Hz`;
  const { nouns, edge } = termsOf(settings);
  const { orbit, deformations } = forwardModelOf(settings);
  const others = uses.flatMap((field) => {
    const given = input[field];
    if (!given || seen.includes(given)) return [];
    return `${withArticle(nouns[field])} of ${withUnit(trimmed(given.value), field)}`;
  });
  const inputs = others.length > 0 ? `${qpos} with ${listed(others)}` : qpos;
  const other = settings.direction === "prograde" ? "counter-rotating" : "prograde";
  const sentence = {
    "inside-isco": `${inputs} would need an orbit inside the ${edge}, where ${edge === "ISCO" ? "none is stable" : "there is none"}.`,
    bounds: `${inputs} would need a ${listed(
      [...new Set([...Object.keys(settings.ranges ?? {}), "spin", ...deformations])].map(
        (name) => nouns[name as Field],
      ),
      "or",
    )} beyond the range that Precess searches.`,
    overspun: `${inputs} would need a spin beyond ±1, which no black hole can have.`,
    "beyond-turn": `no ${orbit} of this model gives ${inputs}.`,
    "out-of-order": `${inputs} would put this model's lower QPO above its upper one.`,
    "other-direction": `${inputs} would need a ${other} orbit, which was not searched for.`,
    "min-mass": `every orbit that gives ${qpos} needs less than the minimum mass of ${trimmed(settings.minMass)} M☉.`,
  }[cause];
  // Whether anything fits within the errors is for the likelihood to say.
  return Object.values(input).every(isExact)
    ? capitalised(sentence)
    : `Ignoring the errors, ${sentence}`;
}

function nearestSentence(nearest: Nearest, settings: Settings): string {
  if (nearest.field === "minMass")
    return `The mass would be ${limitText(nearest)}, so lower the minimum mass to see these orbits.`;
  return `With the other inputs as they are, the ${termsOf(settings).nouns[nearest.field]} must be ${limitText(nearest)}.`;
}

export function noSolutionWarning(
  method: Method,
  input: ParsedInput,
  uses: Field[],
  diagnosis: Diagnosis,
  settings: Settings,
): Warning {
  const { nearest, workingShare } = diagnosis;
  const sentences = [
    causeSentence(method, input, uses, diagnosis, settings),
    nearest && nearestSentence(nearest, settings),
    workingShare &&
      `About ${percent(workingShare)} of the values within the errors do have a solution.`,
  ];
  return {
    code: diagnosis.cause === "min-mass" ? "min-mass" : "no-solution",
    message: sentences.filter(Boolean).join(" "),
  };
}

export function exclusionWarnings({ exclusions }: Solved, settings: Settings): Warning[] {
  return exclusions.map(({ direction, heaviest }) => ({
    code: "min-mass",
    message: `Ignoring the errors, a ${DIRECTION_WORDS[direction]} orbit would need a mass of at most ${roundUp(heaviest, 3)} M☉, which is below the minimum of ${trimmed(settings.minMass)} M☉.`,
  }));
}
