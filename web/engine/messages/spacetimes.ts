// What a test of the metric found, and what must be said beside it and beside a star.

import type { Answer } from "../../domain/likelihoodTypes.ts";
import { isKerr, isStar } from "../../domain/spacetimes.ts";
import { termsOf } from "../../domain/terms.ts";
import type { ParsedInput, Result, Settings, Warning } from "../../domain/types.ts";
import type { Assessment } from "../core.ts";

const FINDINGS = {
  agrees: "are consistent with Kerr",
  strained: "are in tension with Kerr",
  "ruled-out": "conflict with Kerr",
};

/** Where nothing fits, with or without a deformation, there is nothing to say of Kerr. */
export function kerrTestOf({ kerrTest, answers }: Assessment): Pick<Result, "kerrTest"> {
  if (!kerrTest || answers.every(({ ruledOut }) => ruledOut)) return {};
  const { tension, verdict } = kerrTest;
  const size = tension === null ? "no input has an error" : `${tension.toFixed(1)}σ`;
  return { kerrTest: { tension, verdict, message: `The data ${FINDINGS[verdict]} (${size}).` } };
}

/** A deformation of this size changes the metric at the ISCO by as much as the mass does. */
const WEAK_DEFORMATION = 30;

type Candidate = [applies: unknown, code: string, message: string];

/** `observations` are the QPOs, and `source` is the rest of the input. */
export function spacetimeWarnings(
  { kerrTest, leading }: Assessment,
  answers: Answer[],
  observations: ParsedInput[],
  source: ParsedInput,
  settings: Settings,
): Warning[] {
  if (isKerr(settings)) return [];
  const { lowSetBy, highSetBy, ci68 = [] } = answers[leading]?.region.deformation ?? {};
  const candidates: Candidate[] = isStar(settings)
    ? [
        [
          !observations.some(({ typeC }) => typeC) &&
            !(source.mass || source.spin || source.spinFrequency),
          "degenerate",
          "Pairs of kHz QPOs alone fix only a combination of the mass and the spin: a star that spins faster fits about as well if it is heavier. The slow QPO, a mass or the spin frequency would part them.",
        ],
        [
          true,
          "neutron-star",
          "This model is known to fit real neutron stars poorly, and the masses that it gives tend to be too high.",
        ],
      ]
    : [
        [
          kerrTest && kerrTest.verdict !== "agrees" && answers.some(({ ruledOut }) => !ruledOut),
          "kerr-tension",
          "A wrong QPO model or a wrong input would also show as a deformation, and is far more likely than a failure of general relativity.",
        ],
        [
          kerrTest &&
            ((lowSetBy === "deformation" && highSetBy === "deformation") ||
              ci68.flat().some((end) => Math.abs(end) > WEAK_DEFORMATION)),
          "weak-deformation",
          `These inputs barely constrain the ${termsOf(settings).nouns.deformation}. It would help to have a more precise mass, a spin, or more observations with three QPOs.`,
        ],
        [
          kerrTest && source.mass,
          "independent-mass",
          "The given mass must not itself come from these QPOs. Such a mass already assumes Kerr, and would make this test meaningless.",
        ],
      ];
  return candidates.filter(([applies]) => applies).map(([, code, message]) => ({ code, message }));
}
