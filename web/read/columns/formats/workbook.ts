// Excel's .xlsx (ECMA-376): a zip of XML sheets, with their strings and number formats apart.

import { numberText } from "../../files/binaryNumbers.ts";
import { unzip } from "../../files/inflate.ts";
import { attributeOf, type Tag, tagsOf } from "../../files/markup.ts";
import { FileProblem } from "../../files/problem.ts";
import { type Grid, MOST_COLUMNS, type Row, tooManyColumns } from "../grid.ts";

type Parts = (name: string) => Iterable<Tag>;

const named = (tags: Iterable<Tag>, name: string): Tag[] =>
  [...tags].filter((tag) => tag.name === name);

/** The text of each element of one name. Runs may be raised or lowered, and phonetic hints are left out. */
function* contentsOf(tags: Iterable<Tag>, element: string): Generator<[Tag, string]> {
  let [opening, text, script, reading, phonetic] = [{ name: "", text: "" }, "", "", false, false];
  for (const tag of tags) {
    const { name } = tag;
    if (name === element) [opening, text] = [tag, ""];
    else if (name === `/${element}`)
      yield [
        opening,
        text.replace(/_x([\dA-F]{4})_/g, (_, code) =>
          String.fromCharCode(Number.parseInt(code, 16)),
        ),
      ];
    else if (name === "vertalign")
      script = { superscript: "^", subscript: "_" }[attributeOf(tag, "val") as "subscript"] ?? "";
    else if (name === "/r") script = "";
    else if (name.endsWith("rph")) phonetic = name === "rph";
    else if (name) reading = name === "t" || name === "v";
    else if (reading && !phonetic) text += script ? `${script}{${tag.text}}` : tag.text;
  }
}

/** For each style, how a number is shown: as a per cent, a date, or itself. */
function numberFormats(parts: Parts): ((value: number) => string)[] {
  const tags = [...parts("xl/styles.xml")];
  const codes = new Map(
    named(tags, "numfmt").map((tag) => [
      attributeOf(tag, "numFmtId"),
      attributeOf(tag, "formatCode") ?? "",
    ]),
  );
  const from1904 = named(parts("xl/workbook.xml"), "workbookpr").some((tag) =>
    /^(1|true)$/.test(attributeOf(tag, "date1904") ?? ""),
  );
  const date = (days: number): string => {
    const time = new Date(
      Date.UTC(1899, 11, 30) + Math.round((days + (from1904 ? 1462 : 0)) * 86_400) * 1000,
    );
    return time.toJSON()?.replace(/T00:00:00.*|\.000Z/, "") ?? numberText(days);
  };
  return named(tags.slice(tags.findIndex(({ name }) => name === "cellxfs")), "xf").map((tag) => {
    const id = attributeOf(tag, "numFmtId") ?? "0";
    const code = codes.get(id)?.replace(/"[^"]*"|\[[^\]]*\]|\\.|General/gi, "") ?? "";
    if (/^(9|10)$/.test(id) || code.includes("%")) return (value) => `${numberText(100 * value)}%`;
    return /^(1[4-9]|2[0-2])$/.test(id) || /[dy]/i.test(code) ? date : numberText;
  });
}

/** B3 is column 1 of line 3. */
function placeOf(reference = ""): [column: number, line: number] | undefined {
  const [, letters, line] = /^([A-Z]{1,3})(\d+)$/.exec(reference) ?? [];
  return letters
    ? [
        [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1,
        Number(line),
      ]
    : undefined;
}

function rowsOf(
  sheet: Iterable<Tag>,
  strings: string[],
  formats: ReturnType<typeof numberFormats>,
): Row[] {
  const rows = new Map<number, Row>();
  const merges: string[] = [];
  let [column, line] = [-1, 0];
  // A row or cell need not say where it is, and then follows the last.
  function* followed(): Generator<Tag> {
    for (const tag of sheet) {
      if (tag.name === "row") [column, line] = [-1, Number(attributeOf(tag, "r") ?? line + 1)];
      if (tag.name === "mergecell") merges.push(attributeOf(tag, "ref") ?? "");
      yield tag;
    }
  }
  for (const [tag, stored] of contentsOf(followed(), "c")) {
    [column, line] = placeOf(attributeOf(tag, "r")) ?? [column + 1, line];
    if (stored === "") continue;
    if (column >= MOST_COLUMNS) throw tooManyColumns();
    const type = attributeOf(tag, "t") ?? "n";
    const format = formats[Number(attributeOf(tag, "s") ?? 0)] ?? numberText;
    const text =
      type === "s" ? strings[Number(stored)] : type === "n" ? format(Number(stored)) : stored;
    const row = rows.get(line) ?? { line, cells: [] };
    rows.set(line, row);
    row.cells[column] = text?.trim() ?? "";
  }
  for (const merge of merges) {
    const [[left, top] = [], [right = 0, bottom = 0] = []] = merge.split(":").map(placeOf);
    const text = left === undefined || top === undefined ? undefined : rows.get(top)?.cells[left];
    for (let below = top ?? 0; text && below <= bottom && rows.has(below); below++) {
      const row = rows.get(below) as Row;
      row.cells[left as number] = text;
      row.spans = { ...row.spans, [left as number]: right - (left as number) + 1 };
    }
  }
  const width = [...rows.values()].reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return [...rows.values()].map((row) => ({
    ...row,
    cells: Array.from({ length: width }, (_, index) => row.cells[index] ?? ""),
  }));
}

export function workbookGrids(bytes: Uint8Array): Grid[] {
  const files = unzip(
    bytes,
    "workbook",
    /^xl\/(_rels\/)?(workbook|styles|sharedStrings|worksheets\/[^/]+)\.xml(\.rels)?$/,
  );
  if (!files.has("xl/workbook.xml"))
    throw new FileProblem(
      "unsupported-file",
      "This is a zip archive, or a workbook other than .xlsx. Unpack it, or choose Save As, then .xlsx or CSV.",
    );
  const parts: Parts = (name) => tagsOf(new TextDecoder().decode(files.get(name)));
  const strings = Array.from(contentsOf(parts("xl/sharedStrings.xml"), "si"), ([, text]) => text);
  const formats = numberFormats(parts);
  const links = named(parts("xl/_rels/workbook.xml.rels"), "relationship");
  const grids: Grid[] = [];
  for (const sheet of named(parts("xl/workbook.xml"), "sheet")) {
    const link = links.find((one) => attributeOf(one, "Id") === attributeOf(sheet, "id"));
    const path = `xl/${link && attributeOf(link, "Target")?.replace(/^\/?xl\//, "")}`;
    const rows = rowsOf(parts(path), strings, formats);
    files.delete(path);
    grids.push({ format: "a workbook", name: attributeOf(sheet, "name"), rows });
  }
  return grids;
}
