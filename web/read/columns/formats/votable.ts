// VOTable, with its rows as TABLEDATA, BINARY or BINARY2 (IVOA VOTable 1.4, section 5).

import { fromBase64 } from "../../../domain/bytes.ts";
import { listText, longAt, NUMBER_TYPES, numberText } from "../../files/binaryNumbers.ts";
import { childNamed, type Element, elementsOf, textIn } from "../../files/markup.ts";
import { checkSize, damaged, FileProblem } from "../../files/problem.ts";
import { type LazyGrid, MOST_COLUMNS, type Row, tooManyColumns } from "../grid.ts";
import { isNull } from "../nulls.ts";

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

/** `nulls` holds those of earlier VALUES, to which a later one may refer. */
function fieldOf(field: Element, nulls: Map<string | undefined, string | undefined>): VoField {
  const { name, id, unit, datatype = "char", arraysize: size = "1" } = field.attributes;
  const values = childNamed(field, "values")?.attributes;
  const blank = values?.null ?? (values?.ref && nulls.get(values.ref));
  nulls.set(values?.id, blank);
  return {
    name: name ?? id ?? "",
    unit: unit || undefined,
    type: datatype,
    blank,
    count: size.endsWith("*")
      ? undefined
      : size.split("x").reduce((product, length) => product * Number(length), 1),
  };
}

function cellText({ type, blank }: VoField, numbers: string[]): string {
  const isSingle = (text: string): boolean =>
    type === "float" && Math.fround(Number(text)) === Math.fround(Number(blank));
  return listText(numbers.map((text) => (isNull(text, blank) || isSingle(text) ? "" : text)));
}

function writtenCell(field: VoField | undefined, text: string): string {
  if (!field || !Object.hasOwn(LETTERS, field.type)) return text === field?.blank ? "" : text;
  const numberIn = (word: string): string =>
    /^-?\d+$/.test(word) ? word : numberText(Number(word || undefined)) || word;
  return cellText(field, text.split(/\s+/).map(numberIn));
}

function binaryCell(field: VoField, bytes: Uint8Array, count: number): string {
  const { type } = field;
  const number = NUMBER_TYPES[LETTERS[type] ?? ""];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (number)
    return cellText(
      field,
      Array.from({ length: count }, (_, k) =>
        type === "long"
          ? String(longAt(view, 8 * k))
          : numberText(number.read(view, k * number.size), type === "float"),
      ),
    );
  if (type === "bit") return String(Number(bytes.some(Boolean)));
  return new TextDecoder(type === "unicodeChar" ? "utf-16be" : "utf-8")
    .decode(bytes)
    .replace(/\0.*/s, "")
    .trim();
}

function* streamedRows(content: string, encoding: string, fields: VoField[]): Generator<string[]> {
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
  while (at < bytes.length) {
    const start = at;
    const nulls = take(encoding === "binary2" ? Math.ceil(fields.length / 8) : 0);
    yield fields.map((field, index) => {
      const count = field.count ?? take(4).reduce((sum, byte) => 256 * sum + byte, 0);
      const size = NUMBER_TYPES[LETTERS[field.type] ?? ""]?.size ?? Number(OTHER_SIZES[field.type]);
      const cell = binaryCell(field, take(Math.ceil(count * size)), count);
      return (nulls[index >> 3] ?? 0) & (128 >> (index & 7)) ? "" : cell;
    });
    if (at === start) throw damaged("VOTable");
  }
}

const WANTED = {
  isXml: true,
  whole: /^(field|td|stream)$/,
  marks: /^(table|tr|binary2?|fits|parquet)$/,
};

export function voTableGrids(text: string): LazyGrid[] {
  if (!/^\s*</.test(text) || !/<(\w+:)?VOTABLE[\s>]/.test(text)) return [];
  checkSize(text.length);
  if (!/<\/(\w+:)?VOTABLE>/.test(text)) throw damaged("VOTable");
  const tables: {
    name: string;
    fields: VoField[];
    written: string[][];
    stream?: [string, string];
  }[] = [];
  const nulls = new Map<string | undefined, string | undefined>();
  let encoding = "";
  for (const element of elementsOf(text, WANTED)) {
    const { name } = element;
    const table = tables.at(-1);
    const row = table?.written.at(-1);
    if (name === "table")
      tables.push({ name: element.attributes.name ?? "", fields: [], written: [] });
    else if (!table || name.startsWith("/")) continue;
    else if (name === "field") table.fields.push(fieldOf(element, nulls));
    else if (name === "tr") table.written.push([]);
    else if (name === "td")
      row?.push(writtenCell(table.fields[row.length], textIn(element).trim()));
    else if (name === "stream") table.stream = [textIn(element), encoding];
    else encoding = name;
    if (table && table.fields.length > MOST_COLUMNS) throw tooManyColumns();
  }
  if (tables.length === 0) throw new FileProblem("insufficient", "This VOTable holds no table.");
  return tables.map(({ name, fields, written, stream }) => ({
    format: "VOTable",
    name,
    declared: fields,
    *rows(): Generator<Row> {
      let line = 0;
      for (const cells of stream ? streamedRows(...stream, fields) : written)
        yield { line: ++line, cells };
    },
  }));
}
