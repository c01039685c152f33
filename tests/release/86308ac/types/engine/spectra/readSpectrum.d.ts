import type { Spectrum, SpectrumFile, SpectrumOptions } from "../../domain/spectrumTypes.ts";
/** Each observation among some files, ready to be read. */
export declare function openObservations(files: SpectrumFile[], options: SpectrumOptions, combine: boolean): Promise<{
    name: string;
    read(options: SpectrumOptions): Promise<Spectrum>;
}[]>;
/** Reads a power spectrum, or makes one from a light curve or events. Several files are one observation: an XSPEC pair, or events or light curves with any good times. */
export declare function readSpectrum(file: SpectrumFile | SpectrumFile[], options?: SpectrumOptions): Promise<Spectrum>;
export declare function simulatedSpectrum(exposure: number, seed: number): Promise<Spectrum>;
