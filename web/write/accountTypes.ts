// The parts of an account.
import type { Answer } from "../domain/likelihoodTypes.ts";
import type { StatedAnswer } from "../domain/summaryTypes.ts";
import type { Terms } from "../domain/terms.ts";
import type { Check } from "../domain/types.ts";
import type { Detail, Worded } from "./statements.ts";

export interface Note {
  text: string;
  /** A check's verdict, or a warning. Any other note is a plain fact. */
  tone?: Check["verdict"] | "caution";
  /** It does not change the answer, and so goes under Details. */
  minor?: boolean;
  /** It says which inputs and model the numbers come from. */
  isSource?: boolean;
}

export interface AnswerAccount {
  summary: StatedAnswer;
  /** It has the answer's solutions and the shapes to plot. */
  answer: Answer;
  /** "prograde", or "counter-rotating, ruled out". */
  orbit: string;
  terms: Terms;
  /** Mass, spin, the radius of one observation, and any deformation. */
  headline: Worded[];
  /** The QPOs to search for. */
  predicted: Worded[];
  /** Minor quantities: the radius in other units, and the ISCO. */
  further: Worded[];
  /** These two say how good a fit is: in a table's cell, and in a sentence. */
  goodness?: string;
  goodnessSentence?: string;
  /** The pulls of a fit's given mass and spin. */
  facts: Detail[];
  notes: Note[];
}
