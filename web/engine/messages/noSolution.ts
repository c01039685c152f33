// Why sound input has no solution, as sentences.

import { listed } from "../../domain/phrases.ts";
import { DIRECTION_WORDS, NOUNS, QPOS, withUnit } from "../../domain/quantities.ts";
import { percent, plain, roundDown, roundUp } from "../../domain/rounding.ts";
import type {
  Diagnosis,
  Method,
  Nearest,
  ParsedInput,
  Settings,
  Warning,
} from "../../domain/types.ts";
import type { PlannedSolve } from "../core.ts";

/** The limit rounded outwards, then a value just inside it. */
function nearestText({ field, value, atMost, works }: Nearest): string {
  const figures = field === "spin" ? 4 : 3;
  const outwards = atMost ? roundUp : roundDown;
  const limit = withUnit(outwards(value, figures), field === "minMass" ? "mass" : field);
  return `${limit} (${plain(works, 12)} works)`;
}

function causeSentence(
  method: Method,
  input: ParsedInput,
  { cause }: Diagnosis,
  settings: Settings,
): string {
  const third = (
    {
      "pair+mass": "mass",
      "pair+spin": "spin",
      limits: "maxTypeC",
      "spin-limit": "mass",
      "mass-limit": "spin",
      radius: "mass",
    } as const
  )[method as Exclude<Method, "triplet">];
  const qpos = QPOS.flatMap((qpo) => input[qpo] ?? []).map(({ value }) => plain(value));
  const isTypeCLimit = method === "spin-limit" && (input.maxTypeC ?? input.typeC);
  const frequencies = isTypeCLimit
    ? `A type-C QPO of ${plain(isTypeCLimit.value)} Hz`
    : `${listed(qpos)} Hz`;
  const given = third && input[third];
  const prefix = { mass: "", spin: "a spin of ", maxTypeC: "a highest type-C of " };
  const inputs = given
    ? `${frequencies} with ${prefix[third]}${withUnit(plain(given.value), third)}${method === "radius" ? ` and a spin of ${plain(input.spin?.value ?? 0)}` : ""}`
    : frequencies;
  const isExact = Object.values(input).every(({ plus, minus }) => plus + minus === 0);
  // Whether anything fits within the errors is for the likelihood to say.
  const subject = isExact ? inputs : `Without their errors, ${inputs.replace(/^A/, "a")}`;
  const other = settings.direction === "prograde" ? "counter-rotating" : "prograde";
  return {
    "inside-isco": `${subject} would lie inside the ISCO, where no orbit is stable.`,
    overspun: `${subject} would need a spin of 1 or more in size, which no black hole has.`,
    "beyond-turn":
      qpos.length > 1
        ? `${subject} fit no orbit: at no radius do the ${qpos.length > 2 ? "three" : "two"} frequencies have these values.`
        : `${subject} fits no orbit: at no radius is that QPO so fast.`,
    "out-of-order": `${subject} would put this model's lower QPO above its upper one.`,
    "other-direction": `${subject} would need a ${other} orbit, which the direction option leaves out.`,
    "min-mass": `The minimum mass of ${plain(settings.minMass)} M☉ (minMass) excludes every orbit that ${frequencies} allow.`,
  }[cause];
}

function nearestSentence(method: Method, nearest: Nearest): string {
  const limit = `at ${nearest.atMost ? "most" : "least"} ${nearestText(nearest)}`;
  if (nearest.field === "minMass")
    return `They allow ${limit}: lower the minimum mass to see them.`;
  if (nearest.field === "mass") return `These two QPOs allow ${limit}.`;
  if (nearest.field === "spin") return `These two QPOs need a spin of ${limit}.`;
  return `${method === "spin-limit" ? "This mass allows" : "The other inputs allow"} a ${NOUNS[nearest.field]} of ${limit}.`;
}

export function noSolutionWarning(
  method: Method,
  input: ParsedInput,
  diagnosis: Diagnosis,
  settings: Settings,
): Warning {
  const { nearest, workingShare } = diagnosis;
  const sentences = [
    causeSentence(method, input, diagnosis, settings),
    nearest && nearestSentence(method, nearest),
    workingShare &&
      `Within the errors, about ${percent(workingShare)} of the draws do have a solution.`,
  ];
  return {
    code: diagnosis.cause === "min-mass" ? "min-mass" : "no-solution",
    message: sentences.filter(Boolean).join(" "),
  };
}

export function exclusionWarnings({ exclusions }: PlannedSolve, settings: Settings): Warning[] {
  return exclusions.map(({ direction, heaviest }) => ({
    code: "min-mass",
    message: `At the central values, a ${DIRECTION_WORDS[direction]} orbit would need at most ${roundUp(heaviest, 3)} M☉, which the minimum mass of ${plain(settings.minMass)} M☉ (minMass) excludes.`,
  }));
}
