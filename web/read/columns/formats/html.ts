// HTML tables, from a journal's page or a program.

import { attributeOf, type Tag, tagsOf, unescaped } from "../../files/markup.ts";
import { damaged } from "../../files/problem.ts";
import { type Grid, RowBuilder } from "../grid.ts";

const INLINE: Record<string, string> = {
  sup: "^{",
  sub: "_{",
  "/sup": "}",
  "/sub": "}",
  br: " ",
  "/p": " ",
  "/div": " ",
};

/** MathML's scripts, for the second and third child. */
const SCRIPTS: Record<string, string> = { msub: "_", msup: "^", msubsup: "_^" };

/** Its content is never shown. */
const HIDDEN = /^(script|style|annotation(-xml)?|mphantom)$/;

/** Turns the tags inside a cell into text, with raised and lowered parts as in LaTeX. */
class InlineWriter {
  text = "";
  #hidden = "";
  #math: { scripts: string; children: number; closer: string }[] = [];

  add({ name, text }: Tag): void {
    if (this.#hidden || HIDDEN.test(name))
      this.#hidden = name === `/${this.#hidden}` ? "" : this.#hidden || name;
    else if (/^m(?!ark|eta)/.test(name)) {
      const parent = this.#math.at(-1);
      const script = parent?.scripts[parent.children++ - 1];
      this.#math.push({ scripts: SCRIPTS[name] ?? "", children: 0, closer: script ? "}" : "" });
      this.text += script ? `${script}{` : "";
    } else if (/^\/m(?!ark|eta)/.test(name)) this.text += this.#math.pop()?.closer ?? "";
    else this.text += name ? (Object.hasOwn(INLINE, name) ? INLINE[name] : "") : text;
  }

  take(): string {
    const text = this.text.replace(/[ \t\n]+/g, " ").trim();
    this.text = "";
    return text;
  }
}

/** For Markdown, which may hold the same inline tags. Any others stay as they were typed. */
export const inlineText = (markup: string): string =>
  unescaped(
    markup.replace(
      /<(\/?su[bp]|br) ?\/?>/gi,
      (_, name: string) => INLINE[name.toLowerCase()] as string,
    ),
  );

interface Open {
  builder: RowBuilder;
  cells: Parameters<RowBuilder["add"]>[1];
  cell?: Tag | undefined;
  caption: string;
}

export function htmlGrids(text: string): Grid[] {
  if (!/^\s*</.test(text) || !/<table[\s>]/i.test(text)) return [];
  const grids: Grid[] = [];
  const open: Open[] = [];
  const writer = new InlineWriter();
  for (const tag of tagsOf(text)) {
    const table = open.at(-1);
    // Cells and rows need not be closed.
    if (!/^\/?(table|t[dhr]|caption)$/.test(tag.name)) {
      writer.add(tag);
      continue;
    }
    const content = writer.take();
    if (table?.cell) {
      const [columns = 1, rows = 1] = ["colspan", "rowspan"].map((name) =>
        Number(attributeOf(table.cell as Tag, name) ?? 1),
      );
      table.cells.push({ text: content, columns, rows });
    }
    if (tag.name === "table") open.push({ builder: new RowBuilder(false), cells: [], caption: "" });
    if (!table) continue;
    table.cell = /^t[dh]$/.test(tag.name) ? tag : undefined;
    if (tag.name === "/caption") table.caption = content;
    if (/tr$|\/table/.test(tag.name) && table.cells.length > 0)
      table.builder.add(table.builder.rows.length + 1, table.cells.splice(0));
    if (tag.name === "/table")
      grids.push({
        format: "HTML",
        rows: open.pop()?.builder.rows ?? [],
        name: table.caption,
        notes: table.caption,
      });
  }
  if (open.length > 0) throw damaged("HTML table");
  return grids;
}
