// What the page may ask of its background worker. Each takes and gives data that can be cloned.

export { drawsText, exportText } from "./exportText.ts";
export { layOutRows } from "./layOutRows.ts";
export { openFiles } from "./open.ts";
export { readTyped } from "./readTyped.ts";
