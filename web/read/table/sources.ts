// Which source each row of a table belongs to.

import { listed, quoted } from "../../domain/phrases.ts";
import type { TableRecord } from "../../domain/tableTypes.ts";
import type { Source, Warning } from "../../domain/types.ts";

const SOURCE_HEADING =
  /^(x.?ray |black.?hole )?(source|src|object|target|system|binary|star|bh)s?[ _-]?(name|id)?$/i;

/** X-ray sources are named by their position, as in GRO J1655-40, or as in Cyg X-1 and GX 339-4. */
const SOURCE_NAME =
  /^[A-Z\d][A-Za-z]{0,6} ?J?\d{4}(\.\d)? ?[-+−–]+ ?\d{2,4}\b|^\w{3} X[-−–]\d|^GX ?\d+[-+−–]\d+/;

/** Papers differ in their spaces and dashes. */
const keyOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[−–—]|--/g, "-")
    .replace(/[\s~_$]/g, "");

const namesAmong = (cells: string[]): string[] => [
  ...new Map(cells.filter(Boolean).map((cell) => [keyOf(cell), cell])).values(),
];

/** Gives each name that the labels start with, if they are all sources' names. */
export function sourcesNamedIn(labels: string[]): string[] {
  const names = labels.filter(Boolean).map((label) => SOURCE_NAME.exec(label)?.[0] ?? "");
  return names.includes("") ? [] : namesAmong(names);
}

/** A blank cell continues the source above it, as in a paper's table. */
export function withSources(records: TableRecord[], headings: string[]): TableRecord[] {
  const cellsIn = (column: number): string[] => records.map(({ carried }) => carried[column] ?? "");
  const headed = headings.findIndex((heading) => SOURCE_HEADING.test(heading.trim()));
  const column =
    headed >= 0 ? headed : headings.findIndex((_, at) => sourcesNamedIn(cellsIn(at)).length > 0);
  if (column < 0) return records;
  const spellings = new Map<string, string>();
  let source = "Unnamed";
  return records.map((record) => {
    const cell = record.carried[column] ?? "";
    const name = headed >= 0 ? cell : SOURCE_NAME.exec(cell)?.[0];
    if (name) source = spellings.get(keyOf(name)) ?? name;
    spellings.set(keyOf(source), source);
    return { ...record, source };
  });
}

export function sourcesOf(records: TableRecord[]): Source[] {
  const sources = new Map<string, Required<Pick<Source, "name" | "observations" | "problems">>>();
  for (const { source: name, line, input, error } of records) {
    if (name === undefined) continue;
    const source = sources.get(name) ?? { name, observations: [], problems: [] };
    sources.set(name, source);
    if (input) source.observations?.push({ ...input, label: `line ${line}` });
    if (error) source.problems?.push(error);
  }
  return [...sources.values()];
}

/** `treatment` says what was done with the rows instead. */
export function severalSourcesWarnings(names: string[], treatment: string): Warning[] {
  if (names.length < 2) return [];
  const some = names.slice(0, 3).map(quoted);
  const message = `The table names ${names.length} sources (${listed(names.length > 3 ? [...some, "others"] : some)}), but ${treatment}. For one result a source, use the catalogue.`;
  return [{ code: "several-sources", message }];
}
