// VOTable, with its rows as TABLEDATA, BINARY or BINARY2 (IVOA VOTable 1.4, section 5).

import { fromBase64 } from "../../../domain/bytes.ts";
import { listText, NUMBER_TYPES, numberText } from "../../files/binaryNumbers.ts";
import { attributeOf, type Tag, tagsOf } from "../../files/markup.ts";
import { damaged, FileProblem } from "../../files/problem.ts";
import { MOST_ROWS } from "../../input.ts";
import { type Grid, MOST_COLUMNS, tooManyColumns } from "../grid.ts";

interface VoField {
  name: string;
  unit: string | undefined;
  type: string;
  /** Undefined if each cell gives its own. */
  count: number | undefined;
  blank?: string | undefined;
}

const LETTERS: Record<string, string> = {
  unsignedByte: "B",
  short: "I",
  int: "J",
  long: "K",
  float: "E",
  double: "D",
};
const OTHER_SIZES: Record<string, number> = {
  boolean: 1,
  char: 1,
  unicodeChar: 2,
  bit: 1 / 8,
  floatComplex: 8,
  doubleComplex: 16,
};

function fieldOf(tag: Tag): VoField {
  const size = attributeOf(tag, "arraysize") ?? "1";
  return {
    name: attributeOf(tag, "name") ?? attributeOf(tag, "ID") ?? "",
    unit: attributeOf(tag, "unit") || undefined,
    type: attributeOf(tag, "datatype") ?? "char",
    count: size.endsWith("*")
      ? undefined
      : size.split("x").reduce((product, length) => product * Number(length), 1),
  };
}

function cellOf({ type }: VoField, bytes: Uint8Array, count: number): string {
  const number = NUMBER_TYPES[LETTERS[type] ?? ""];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (number)
    return listText(
      Array.from({ length: count }, (_, k) =>
        numberText(number.read(view, k * number.size), type === "float"),
      ),
    );
  if (type === "bit") return String(Number(bytes.some(Boolean)));
  return new TextDecoder(type === "unicodeChar" ? "utf-16be" : "utf-8")
    .decode(bytes)
    .replace(/\0.*/s, "")
    .trim();
}

function streamedRows(content: string, encoding: string, fields: VoField[]): string[][] {
  const base64 = content.replace(/\s/g, "");
  if (!encoding.startsWith("binary") || !base64)
    throw new FileProblem(
      "unsupported-file",
      "This VOTable keeps its rows in another file or format. Save it with TABLEDATA or BINARY2.",
    );
  if (!/^[A-Za-z\d+/]*={0,2}$/.test(base64) || base64.length % 4 !== 0) throw damaged("VOTable");
  const bytes = fromBase64(base64);
  let at = 0;
  const take = (length: number): Uint8Array => {
    if (!(length >= 0 && at + length <= bytes.length)) throw damaged("VOTable");
    at += length;
    return bytes.subarray(at - length, at);
  };
  const rows: string[][] = [];
  while (at < bytes.length && rows.length <= MOST_ROWS) {
    const nulls = take(encoding === "binary2" ? Math.ceil(fields.length / 8) : 0);
    rows.push(
      fields.map((field, index) => {
        const count = field.count ?? take(4).reduce((sum, byte) => 256 * sum + byte, 0);
        const size =
          NUMBER_TYPES[LETTERS[field.type] ?? ""]?.size ?? Number(OTHER_SIZES[field.type]);
        const cell = cellOf(field, take(Math.ceil(count * size)), count);
        return (nulls[index >> 3] ?? 0) & (128 >> (index & 7)) ? "" : cell;
      }),
    );
  }
  return rows;
}

export function voTableGrids(text: string): Grid[] {
  if (!/^\s*</.test(text) || !/<(\w+:)?VOTABLE[\s>]/.test(text)) return [];
  if (!/<\/(\w+:)?VOTABLE>/.test(text)) throw damaged("VOTable");
  const grids: Grid[] = [];
  let [name, content, encoding] = ["", "", ""];
  let fields: VoField[] = [];
  let field: VoField | undefined;
  let rows: string[][] = [];
  const actions: Record<string, (tag: Tag) => void> = {
    table(tag) {
      [name, fields, rows] = [attributeOf(tag, "name") ?? "", [], []];
    },
    field(tag) {
      field = fieldOf(tag);
      if (fields.push(field) > MOST_COLUMNS) throw tooManyColumns();
    },
    "/field"() {
      field = undefined;
    },
    values: (tag) => field && Object.assign(field, { blank: attributeOf(tag, "null") }),
    tr: () => rows.push([]),
    "/td"() {
      const isList = (fields[rows.at(-1)?.length ?? 0]?.type ?? "") in LETTERS;
      rows.at(-1)?.push(
        isList
          ? listText(
              content
                .trim()
                .split(/\s+/)
                .map((cell) => numberText(Number(cell || undefined)) || cell),
            )
          : content.trim(),
      );
    },
    "/table"() {
      const cleaned = rows.map((cells, index) => ({
        line: index + 1,
        cells: cells.map((cell, column) => (cell === fields[column]?.blank ? "" : cell)),
      }));
      grids.push({ format: "VOTable", name, rows: cleaned, declared: fields });
    },
  };
  for (const tag of tagsOf(text)) {
    if (/^(binary2?|fits|parquet)$/.test(tag.name)) encoding = tag.name;
    if (Object.hasOwn(actions, tag.name)) actions[tag.name]?.(tag);
    if (tag.name === "/stream") rows = streamedRows(content, encoding, fields);
    content = tag.name ? "" : content + tag.text;
  }
  if (grids.length === 0) throw new FileProblem("insufficient", "This VOTable holds no table.");
  return grids;
}
