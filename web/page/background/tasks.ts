// What the page may ask of its background worker. Each takes and gives plain data.

export { drawsText, exportText } from "./exportText.ts";
export { layOutRows } from "./layOutRows.ts";
export { openFiles } from "./open.ts";
export { readTyped } from "./readTyped.ts";
