// The public library. Everything not exported here is private.
export { type ErrorCode, PrecessError } from "./domain/errors.ts";
export type * from "./domain/likelihoodTypes.ts";
export type * from "./domain/posteriorTypes.ts";
export type * from "./domain/spectrumTypes.ts";
export type * from "./domain/summaryTypes.ts";
export type * from "./domain/tableTypes.ts";
export type * from "./domain/types.ts";
export { type CatalogueOptions, catalogue } from "./engine/catalogue.ts";
export { type CompareOptions, compare } from "./engine/compare.ts";
export { draws } from "./engine/draws.ts";
export { fit } from "./engine/fit.ts";
export { frequencies } from "./engine/frequencies.ts";
export { type PosteriorOptions, posterior } from "./engine/posterior.ts";
export { radius, solve } from "./engine/solve.ts";
export { findQpos } from "./engine/spectra/findQpos.ts";
export { readSpectrum } from "./engine/spectra/readSpectrum.ts";
export * from "./export/library.ts";
export { readTable } from "./read/table/readTable.ts";
