// What a test of the metric found, and what must be said of a forward model's own limits.

import { forwardModelOf } from "../../domain/forwardModels.ts";
import { listed } from "../../domain/phrases.ts";
import { DIRECTION_WORDS } from "../../domain/quantities.ts";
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
  { testsKerr, kerrTest, weakDeformations, isDegenerate, answers }: Assessment,
  summary: StatedAnswer[],
  source: ParsedInput,
  settings: Settings,
): Warning[] {
  const { nouns } = termsOf(settings);
  const messages = {
    degenerate:
      isDegenerate &&
      "Pairs of kHz QPOs alone fix only a combination of the mass and the spin: a star that spins faster fits about as well if it is heavier. The slow QPO, a mass or the spin frequency would part them.",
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
    ...forwardModelOf(settings).caveats,
  ];
}
