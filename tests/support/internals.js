// Private modules that are tested directly. The test script bundles this as build/internals.js.
export { PrecessError } from "../../web/domain/errors.ts";
export * from "../../web/domain/rounding.ts";
export { placePanels } from "../../web/figures/draw/layout.ts";
export { toSvg } from "../../web/figures/draw/svg.ts";
export { solveFigures } from "../../web/figures/solveFigures.ts";
export { readMeasurement } from "../../web/read/measurement.ts";
export * from "../../web/work/link.ts";
export { PRESETS } from "../../web/work/presets.ts";
export * from "../../web/work/saved.ts";
export * from "../../web/work/work.ts";
export { citation } from "../../web/write/citation.ts";
export * from "../../web/write/statements.ts";
