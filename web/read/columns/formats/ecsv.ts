// Astropy's Enhanced CSV (APE 6), whose YAML header declares the delimiter and each column's unit.

import {
  defineMappingTag,
  defineScalarTag,
  defineSequenceTag,
  FAILSAFE_SCHEMA,
  load,
  mapTag,
  seqTag,
  strTag,
} from "js-yaml";
import { FileProblem } from "../../files/problem.ts";
import { linesOf } from "../../files/text.ts";
import type { Declared, LazyGrid, Row } from "../grid.ts";
import { delimitedRows } from "./delimited.ts";

type Mapping = Record<string, unknown>;

/** Any tag, such as !!omap or !astropy.units.Unit, is read as its plain text, list or mapping. */
const SCHEMA = FAILSAFE_SCHEMA.withTags(
  ["!", "tag:"].flatMap((prefix) => [
    defineScalarTag(prefix, { ...strTag, implicit: false, matchByTagPrefix: true }),
    defineSequenceTag(prefix, { ...seqTag, matchByTagPrefix: true }),
    defineMappingTag(prefix, { ...mapTag, matchByTagPrefix: true }),
  ]),
);

/** An ordered mapping is a list of mappings with one key each. */
const mappingOf = (value: unknown): Mapping =>
  Object.fromEntries(
    [value]
      .flat()
      .flatMap((part) => (typeof part === "object" && part ? Object.entries(part) : [])),
  );

const textOf = (value: unknown): string | undefined =>
  typeof value === "string" && !/^(|~|null|None)$/.test(value) ? value : undefined;

function headerOf(text: string): Mapping {
  const lines: string[] = [];
  for (const [line] of linesOf(text)) {
    if (line.trim() && !line.trimStart().startsWith("#")) break;
    if (!/^\s*(##|# *%ECSV)/.test(line)) lines.push(line.replace(/^\s*# ?/, ""));
  }
  try {
    return mappingOf(load(lines.join("\n"), { schema: SCHEMA, json: true }));
  } catch (error) {
    const { reason = "it could not be parsed" } = error as { reason?: string };
    throw new FileProblem(
      "malformed",
      `This ECSV file's header is not valid YAML (${reason}), so its units are unknown. Save it again.`,
    );
  }
}

export function ecsvGrids(text: string): LazyGrid[] {
  if (!/^\s*# ?%ECSV/.test(text)) return [];
  const header = headerOf(text);
  const keywords = mappingOf(header.meta);
  const columns = [header.datatype ?? []].flat().map(mappingOf);
  const serialised = mappingOf(keywords.__serialized_columns__);
  const delimiter = /^[,\t;|]$/.test(textOf(header.delimiter) ?? "")
    ? (header.delimiter as string)
    : " ";
  function* filled(): Generator<Row> {
    for (const row of delimitedRows(text, delimiter))
      if (!row.comment && row.cells.some(Boolean)) yield row;
  }
  const [heading] = filled();
  const declared = (heading?.cells ?? []).map((name, index): Declared => {
    const column = columns.find((one) => one.name === name) ?? columns[index] ?? {};
    // A column of astropy's Time has a format, such as mjd, in place of a unit.
    const { __class__: kind, format } = mappingOf(serialised[name]);
    const clock =
      /Time/.test(textOf(kind) ?? "") && column.datatype !== "string" ? format : undefined;
    return {
      name,
      unit: textOf(column.unit) ?? textOf(mappingOf(column.unit).unit) ?? textOf(clock),
    };
  });
  return [
    {
      format: "ECSV",
      declared,
      keywords,
      *rows() {
        for (const row of filled()) if (row.line !== heading?.line) yield row;
      },
    },
  ];
}
