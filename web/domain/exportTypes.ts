// The library's public types for exports.
import type { MeasuredSpectrum } from "./spectrumTypes.ts";
import type { Catalogued, Compared, FitResult, Posterior, Result } from "./types.ts";

/**
 * A result of `solve`, `radius`, `fit`, `compare`, `catalogue` or `posterior`, or `{ ...found,
 * spectrum }` for `findQpos`.
 */
export type Exportable =
  Result | FitResult | Posterior | Compared[] | Catalogued[] | MeasuredSpectrum;

export interface Citation {
  methods: string;
  bibtex: string;
}
