// Getting an export to the user.
import type { Steps } from "../../domain/steps.ts";
import type { LongText } from "../../write/text.ts";

export const fileName = (title: string): string =>
  `precess-${
    title
      .toLowerCase()
      .replace(/[^a-z\d+]+/g, "-")
      .replace(/^-|-$/g, "")
      .slice(0, 60) || "result"
  }`;

export function* blobOf(pieces: LongText | string[]): Steps<Blob> {
  const CHARACTERS_AT_ONCE = 200_000;
  const parts: Blob[] = [];
  let part = "";
  for (const piece of pieces) {
    part += piece ?? "";
    yield;
    if (part.length < CHARACTERS_AT_ONCE) continue;
    parts.push(new Blob([part]));
    part = "";
    // Joining a thousand parts at the end would be a stall of its own.
    if (parts.length === 40) parts.push(new Blob(parts.splice(0)));
  }
  return new Blob([...parts, part], { type: "text/plain;charset=utf-8" });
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
