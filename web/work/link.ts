// Work as a URL's hash: #v=2&typeC=17.3+-0.1&lower=298+-4&…
import { quoted } from "../domain/phrases.ts";
import {
  entriesOf,
  FORMAT_VERSION,
  type Loaded,
  loadWork,
  type Parameter,
  type Work,
} from "./work.ts";

/** Longer tables stay out of links, which mail and servers cut short. */
const MOST_TABLE_CHARACTERS = 20_000;

// "+-" stands for " ± ", so a typed "+-" is escaped to come back as typed. A typed "+±" is spelt
// in lower case, so that `decode` does not take it for form encoding.
function encode(text: string): string {
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\ufffd"))
    .replace(/%(2B|2F|2C|3A)/g, decodeURIComponent)
    .replaceAll("+-", "+%2D")
    .replaceAll("+%C2%B1", "+%c2%b1")
    .replaceAll("%20%C2%B1%20", "+-");
}

function decode(text: string): string {
  // URLSearchParams writes a space as + and a plus as %2B.
  const formEncoded = /%2B|\+%C2%B1\+/.test(text);
  return decodeURIComponent(formEncoded ? text.replaceAll("+", " ") : text.replaceAll("+-", " ± "));
}

/** What a link leaves out: a long table, and any spectrum. */
export const tooLongForLink = (work: Work): ("table" | "spectrum")[] => [
  ...(work.table.length > MOST_TABLE_CHARACTERS ? (["table"] as const) : []),
  ...(work.spectrum ? (["spectrum"] as const) : []),
];

export const linkedEntries = (work: Work): [Parameter, string][] =>
  entriesOf({ ...work, ...Object.fromEntries(tooLongForLink(work).map((name) => [name, ""])) });

export function writeHash(work: Work): string {
  const entries = linkedEntries(work);
  return `#${[`v=${FORMAT_VERSION}`, ...entries.map(([name, value]) => `${name}=${encode(value)}`)].join("&")}`;
}

export function readHash(hash: string): Loaded {
  const damaged: string[] = [];
  const entries: [string, string][] = [];
  for (const part of hash.replace(/^#/, "").split("&").filter(Boolean)) {
    const [, name = "", value = name === "alone" ? "" : undefined] =
      /^([^=]*)(?:=(.*))?$/s.exec(part) ?? [];
    if (value === undefined) {
      damaged.push(`${quoted(name)} has no value.`);
      continue;
    }
    try {
      entries.push([name, decode(value)]);
    } catch {
      entries.push([name, value]);
      damaged.push(`The text of ${quoted(name)} is cut short or garbled.`);
    }
  }
  const { work, problems } = loadWork(entries);
  return { work, problems: [...damaged, ...problems] };
}
