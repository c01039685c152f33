// A figure as an SVG file.

import type { Figure } from "../figure.ts";
import { BORDER, drawPanel, sheetFor } from "./sheet.ts";
import { escaped, SvgContext } from "./svgContext.ts";

function svgDocument(
  width: number,
  height: number,
  title: string,
  description: string,
  body: string,
): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif">
<title>${escaped(title)}</title>
<desc>${escaped(description)}</desc>
<rect width="${width}" height="${height}" fill="#fff"/>
${body}
</svg>
`;
}

export function toSvg(figure: Figure, provenance: string): string {
  const { width, height, panels } = sheetFor(figure);
  const groups = panels.map((placed, index) => {
    const context = new SvgContext(`panel${index}`);
    const markup = drawPanel(context.canvas as HTMLCanvasElement, placed, 1, context.markup);
    return `<g transform="translate(${BORDER + placed.left} ${BORDER + placed.top})">\n${markup}\n</g>`;
  });
  return svgDocument(
    width,
    height,
    figure.title,
    `${figure.sentence} ${provenance}`,
    groups.join("\n"),
  );
}
