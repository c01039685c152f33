import { PrecessError } from "../../domain/errors.ts";
import type { FindOptions, FoundQpos, MeasuredSpectrum, Spectrum, SpectrumFile, SpectrumOptions } from "../../domain/spectrumTypes.ts";
export declare const MOST_COMPONENTS = 20;
/** Fits a continuum and Lorentzians to a spectrum, with no guess, and says which of them are QPOs. */
export declare function findQpos(spectrum: Spectrum, options?: FindOptions): Promise<FoundQpos>;
export interface MeasuredFile {
    name: string;
    measured?: MeasuredSpectrum;
    error?: PrecessError;
}
/** One for each observation. With several, progress counts them. */
export declare function measureFiles(files: SpectrumFile[], { onProgress, simulations, seed, ...options }: SpectrumOptions & Pick<FindOptions, "simulations" | "seed">, combine: boolean): Promise<MeasuredFile[]>;
