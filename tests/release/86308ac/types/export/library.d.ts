import type { MeasuredSpectrum } from "../domain/spectrumTypes.ts";
import type { Compared, FitResult, Result, Warning } from "../domain/types.ts";
/** A result of `solve`, `radius`, `fit` or `compare`, or `{ ...found, spectrum }` for `findQpos`. */
export type Exportable = Result | FitResult | Compared[] | MeasuredSpectrum;
export interface ExportOptions {
    /** For `toText`: adds the details to the answer and its caveats. */
    verbose?: boolean | undefined;
    /** The source's name, for a caption or a column. */
    name?: string | undefined;
    /** One of `plotsOf(result)`; the first by default. */
    plot?: string | undefined;
    /** The width of a PDF, in a journal's columns. */
    columns?: 1 | 2 | undefined;
    /** Told of any letter that cannot be shown. By default that is printed on the console. */
    onWarning?: ((warning: Warning) => void) | undefined;
}
/** What the command prints. */
export declare const toText: (result: Exportable, options?: ExportOptions) => string;
/** A table that needs no package. */
export declare function toLatex(result: Exportable, options?: ExportOptions): string;
export declare const toCsv: (result: Exportable, options?: ExportOptions) => string;
/** CSV with units, for astropy. */
export declare const toEcsv: (result: Exportable, options?: ExportOptions) => string;
/** The names of a result's figures. */
export declare const plotsOf: (result: Exportable) => string[];
export declare function toSvg(result: Exportable, options?: ExportOptions): string;
export declare function toPdf(result: Exportable, options?: ExportOptions): Uint8Array;
