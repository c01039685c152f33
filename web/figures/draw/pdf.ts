// A figure as a one-page vector PDF, at a journal's size.

import { strToU8, zlibSync } from "fflate";
import { joined } from "../../domain/bytes.ts";
import type { Warning } from "../../domain/types.ts";
import { lostLetters } from "../../write/latexText.ts";
import type { Figure } from "../figure.ts";
import { placePanels } from "./layout.ts";
import { PdfContext } from "./pdfContext.ts";
import { drawPanel } from "./sheet.ts";
import { short } from "./vectorContext.ts";

/** In points: one column of a journal, and two. */
const WIDTHS = { 1: 245, 2: 510 };
export type Columns = keyof typeof WIDTHS;

/** Figures are laid out in pixels, and shrunk until their text is this many points. */
const TEXT_POINTS = 8.3;
const TEXT_PIXELS = 13;
const EDGE = 2;

/** In UTF-16, which needs no escapes. */
const pdfText = (text: string): string =>
  `<feff${text
    .split("")
    .map((unit) => unit.charCodeAt(0).toString(16).padStart(4, "0"))
    .join("")}>`;

/** Numbers the objects from 1, and lists where each starts. The first is the catalogue, and the second describes the file. */
function pdfFile(objects: Uint8Array[]): Uint8Array {
  const parts = [
    strToU8("%PDF-1.4\n%\xe2\xe3\xcf\xd3\n", true),
    ...objects.map((body, index) =>
      joined([strToU8(`${index + 1} 0 obj\n`), body, strToU8("\nendobj\n")]),
    ),
  ];
  const starts = parts.map((_, index) =>
    parts.slice(0, index + 1).reduce((sum, { length }) => sum + length, 0),
  );
  const entries = starts
    .slice(0, -1)
    .map((start) => `${String(start).padStart(10, "0")} 00000 n \n`);
  const size = objects.length + 1;
  return joined([
    ...parts,
    strToU8(
      `xref\n0 ${size}\n0000000000 65535 f \n${entries.join("")}trailer\n<< /Size ${size} /Root 1 0 R /Info 2 0 R >>\nstartxref\n${starts.at(-1)}\n%%EOF\n`,
    ),
  ]);
}

export function toPdf(
  figure: Figure,
  provenance: string,
  asked: Columns = 1,
): { bytes: Uint8Array; warnings: Warning[] } {
  const columns = figure.isWide ? 2 : asked;
  const scale = TEXT_POINTS / TEXT_PIXELS;
  const width = Math.floor(WIDTHS[columns] / scale) - 2 * EDGE;
  const height = Math.round(
    Math.max(figure.height(width) * (figure.maxWidth ? 1 : 0.9), 0.5 * width),
  );
  const opacities = new Set<string>();
  const missing = new Set<string>();
  const panels = placePanels(figure, width, height, TEXT_PIXELS).map((placed) => {
    const context = new PdfContext(opacities, missing);
    return `q 1 0 0 1 ${EDGE + placed.left} ${EDGE + placed.top} cm\n${drawPanel(context.canvas as HTMLCanvasElement, placed, 1, context.markup)}\nQ`;
  });
  const tall = short((height + 2 * EDGE) * scale);
  const content = zlibSync(
    strToU8(`${scale.toFixed(5)} 0 0 ${(-scale).toFixed(5)} 0 ${tall} cm\n${panels.join("\n")}`),
  );
  const states = [...opacities].map((digits) => {
    const opacity = (Number.parseInt(digits, 16) / 255).toFixed(3);
    return `/A${digits} << /ca ${opacity} /CA ${opacity} >>`;
  });
  const bytes = pdfFile([
    ...[
      "<< /Type /Catalog /Pages 3 0 R >>",
      `<< /Title ${pdfText(figure.title)} /Subject ${pdfText(`${figure.sentence} ${provenance}`.slice(0, 8000))} /Creator (Precess) >>`,
      "<< /Type /Pages /Kids [4 0 R] /Count 1 >>",
      `<< /Type /Page /Parent 3 0 R /MediaBox [0 0 ${WIDTHS[columns]} ${tall}] /Resources << /ExtGState << ${states.join(" ")} >> >> /Contents 5 0 R >>`,
    ].map((text) => strToU8(text)),
    joined([
      strToU8(`<< /Length ${content.length} /Filter /FlateDecode >>\nstream\n`),
      content,
      strToU8("\nendstream"),
    ]),
  ]);
  const why = "The PDF shows a question mark for these characters, which an SVG would keep";
  return { bytes, warnings: lostLetters(missing, why) };
}
