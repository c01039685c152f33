// HTML that embeds the calculator with the present work.

import { hyphenated } from "../domain/phrases.ts";
import { linkedEntries, writeHash } from "./link.ts";
import type { Work } from "./work.ts";

/** In ASCII, since the host's encoding is unknown. */
const attribute = (text: string): string =>
  text.replace(/[&"<>]|[^ -~]/gu, (character) =>
    character === "&" ? "&amp;" : `&#${character.codePointAt(0)};`,
  );

export function elementSnippet(work: Work, pageUrl: string): string {
  const script = pageUrl.replace(/[^/]*(\?.*)?$/, "embed.js");
  const attributes = linkedEntries(work).map(
    ([name, value]) => ` ${hyphenated(name)}="${attribute(value)}"`,
  );
  return `<script src="${attribute(script)}"></script>\n<precess-calculator${attributes.join("")}></precess-calculator>`;
}

const FIT_HEIGHT = `<script>
addEventListener("message", ({ source, data }) => {
  for (const frame of document.querySelectorAll("iframe")) {
    if (frame.contentWindow === source && data?.type === "precess-height") frame.height = data.height;
  }
});
</script>`;

export function iframeSnippet(work: Work, pageUrl: string): string {
  const source = attribute(pageUrl + writeHash(work));
  return `<iframe src="${source}" title="Precess" sandbox="allow-scripts allow-downloads" allow="clipboard-write" width="100%" height="900" style="border:0"></iframe>\n${FIT_HEIGHT}`;
}
