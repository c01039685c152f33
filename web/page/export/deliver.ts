// Getting an export to the user.
import { lostInLatex } from "../../write/latexText.ts";

export const fileName = (title: string): string =>
  `precess-${
    title
      .toLowerCase()
      .replace(/[^a-z\d+]+/g, "-")
      .replace(/^-|-$/g, "")
      .slice(0, 60) || "result"
  }`;

/** An export, and as much of it as a text box can show. */
export interface Written {
  whole: Blob;
  shown: string;
  isCut: boolean;
  cautions: string[];
}

/** In characters. A text box with more stalls the page, so it gets the start of such a text. */
const MOST_SHOWN = 200_000;
const START_SHOWN = 10_000;

export function written(text: string): Written {
  const isCut = text.length > MOST_SHOWN;
  return {
    whole: new Blob([text], { type: "text/plain;charset=utf-8" }),
    shown: text.slice(0, isCut ? START_SHOWN : undefined).replace(/^\ufeff/, ""),
    isCut,
    cautions: lostInLatex(text).map(({ message }) => message),
  };
}

export function download(content: Blob, name: string): void {
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(content),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 30_000);
}

/** In characters: more than a text box can hold. */
export const MOST_SELECTED = 5e6;

/** Sandboxed frames refuse the clipboard API, but may still copy a selection. */
export async function copy(text: string, shown: HTMLTextAreaElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    if (text.length <= MOST_SELECTED) shown.value = text; // it may have held only the start
    shown.select();
    return shown.value === text && document.execCommand("copy");
  }
}
