// What a test of the metric found, and what must be said of a forward model's own limits.

import { forwardModelOf } from "../../domain/forwardModels.ts";
import { listed } from "../../domain/phrases.ts";
import { DIRECTION_WORDS, isExact } from "../../domain/quantities.ts";
import { significant, trimmed } from "../../domain/rounding.ts";
import type { Stated, StatedAnswer, Statement } from "../../domain/summaryTypes.ts";
import { termsOf } from "../../domain/terms.ts";
import type { KerrTest, ParsedInput, Settings, Warning } from "../../domain/types.ts";
import type { Assessment } from "../core.ts";

const FINDINGS = {
  agrees: "are consistent with",
  strained: "are in tension with",
  "ruled-out": "conflict with",
};

const sizeOf = (tension: number | null): string =>
  tension === null ? "no input has an error" : `${tension.toFixed(1)}σ`;

function kerrSentence(
  { tension, verdict, direction, spin, mass }: Omit<KerrTest, "message">,
  isStatic: boolean,
): string {
  const orbit = DIRECTION_WORDS[direction];
  if (spin)
    return `Under Kerr, the given spin of ${trimmed(spin.measured)} ${spin.verdict === "strained" ? "is in tension" : "conflicts"} with the other data (${sizeOf(spin.tension)}). Kerr fits those with a ${orbit} orbit and a spin of ${significant(spin.predicted, 2)}.`;
  const usual = isStatic ? "Schwarzschild" : "Kerr";
  const finding = `The data ${FINDINGS[verdict]} ${usual} (${sizeOf(tension)})`;
  if (verdict === "agrees") return isStatic ? `${finding}.` : `${finding}, for a ${orbit} orbit.`;
  const closest =
    direction === "either" || isStatic ? "" : `, even for a ${orbit} orbit, which comes closest`;
  const remedy = mass
    ? ` ${usual} would need a mass of ${significant(mass, 3)} M☉ in place of the given one.`
    : "";
  return `${finding}${closest}.${remedy}`;
}

/** Kerr's metric with a spin that is held at zero is Schwarzschild's. */
export const kerrTestOf = (
  test: Omit<KerrTest, "message">,
  spin: Statement | undefined,
): KerrTest => ({
  ...test,
  message: kerrSentence(test, spin?.kind === "given" && spin.low === 0 && spin.high === 0),
});

/** An end that a cap sets could be taken for something that the data say. */
function capSentence(summary: StatedAnswer[], settings: Settings): string | undefined {
  const { caps } = forwardModelOf(settings);
  const capped = summary
    .filter(({ ruledOut }, index) => index === 0 || !ruledOut)
    .flatMap(({ quantities }) => Object.entries(quantities))
    .flatMap(([name, { place, low, high, lowSetBy, highSetBy }]) =>
      [low !== undefined && lowSetBy, high !== undefined && highSetBy].flatMap((cap) =>
        place !== "further" && (cap === "spinCap" || cap === "deformationCap") ? { name, cap } : [],
      ),
    );
  if (capped.length === 0) return undefined;
  const searched = new Set(capped.map(({ cap }) => caps[cap] ?? ""));
  const nouns = new Set(capped.map(({ name }) => termsOf(settings).nouns[name as Stated]));
  return `Precess searches only ${listed([...searched])}. ${searched.size > 1 ? "These caps, and not the data, end" : "This cap, and not the data, ends"} an interval of the ${listed([...nouns])}.`;
}

/** `source` has the inputs that are not QPOs. */
export function spacetimeWarnings(
  { testsKerr, kerrTest, weakDeformations, isDegenerate, looksLikeStar, answers }: Assessment,
  summary: StatedAnswer[],
  source: ParsedInput,
  settings: Settings,
): Warning[] {
  const { nouns } = termsOf(settings);
  const known = (["mass", "spin", "spinFrequency"] as const).find((field) => source[field]);
  const messages = {
    degenerate:
      isDegenerate &&
      (known && forwardModelOf(settings).body === "star"
        ? `Pairs of kHz QPOs fix little more than one combination of the mass, the spin and the quadrupole. Even with the given ${nouns[known]}, the others can be traded against one another. The slow QPO or one more input would part them.`
        : `Pairs of kHz QPOs alone fix only a combination of the mass and the spin: a star that spins faster fits about as well if it is heavier. The slow QPO${source.spinFrequency ? " or a mass" : ", a mass or the spin frequency"} would part them.`),
    "like-a-star":
      looksLikeStar &&
      "No black hole has shown a QPO above 500 Hz, so these look like the kHz QPOs of a neutron star. To read them so, choose the spacetime hartle-thorne.",
    "exact-spin-frequency":
      source.spinFrequency &&
      !isExact(source.spinFrequency) &&
      forwardModelOf(settings).body !== "star" &&
      "The error of the moment of inertia leaves out that of the spin frequency.",
    cap: capSentence(summary, settings),
    "spin-conflict":
      kerrTest?.spin &&
      "A spin that was measured another way already assumes Kerr, so it cannot test Kerr. The deformation here only makes up for that spin.",
    "kerr-tension":
      kerrTest &&
      kerrTest.verdict !== "agrees" &&
      "A wrong QPO model or a wrong input would also show as a deformation, and is far more likely than a failure of general relativity.",
    "weak-deformation":
      weakDeformations.length > 0 &&
      `These inputs barely constrain the ${listed(weakDeformations.map((name) => nouns[name]))}. It would help to have a more precise mass, a spin, or more observations with three QPOs.`,
    "independent-mass":
      testsKerr &&
      source.mass &&
      "The given mass must not itself come from these QPOs. Such a mass already assumes Kerr, and would make this test meaningless.",
  };
  return [
    ...Object.entries(messages).flatMap(([code, message]) => (message ? { code, message } : [])),
    ...answers.flatMap(({ lacksHorizon, direction }, answer) =>
      lacksHorizon
        ? {
            code: "no-horizon",
            message: `At the best fit of the ${DIRECTION_WORDS[direction]} orbit, the metric has no horizon, and so is not a black hole.`,
            answer,
          }
        : [],
    ),
    ...answers.flatMap(({ hasOddMass, region }, answer) =>
      hasOddMass
        ? {
            code: "star-mass",
            message: `No neutron star is known to have a mass near ${significant(region.mass.best, 2)} M☉, and none is expected outside about 1 to 2.5 M☉. The model or the roles of the QPOs may be wrong.`,
            answer,
          }
        : [],
    ),
    ...forwardModelOf(settings).caveats,
  ];
}
