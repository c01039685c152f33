// XML and HTML as a stream of tags and text. Node has no parser of its own, and the lenient ones on
// npm bring 30 kB of entities.

export interface Tag {
  /** In lower case, with no namespace. A closing tag's starts with a slash, and text has none. */
  name: string;
  /** A tag's attributes as written, or the text. */
  text: string;
}

const ENTITIES: Record<string, string> = {
  ...{
    amp: "&",
    lt: "<",
    gt: ">",
    quot: '"',
    apos: "'",
    nbsp: "\u00a0",
    thinsp: "\u2009",
    ensp: " ",
    emsp: " ",
  },
  ...{
    plusmn: "±",
    pm: "±",
    minus: "−",
    ndash: "–",
    mdash: "—",
    times: "×",
    hellip: "…",
    ctdot: "…",
    le: "≤",
    ge: "≥",
    sim: "≈",
    asymp: "≈",
  },
  ...{
    nu: "ν",
    phi: "φ",
    mu: "μ",
    micro: "µ",
    sigma: "σ",
    delta: "δ",
    Delta: "Δ",
    odot: "☉",
    dagger: "†",
    Dagger: "‡",
  },
};

export const unescaped = (text: string): string =>
  text.replace(/&(?:#(\d{1,7})|#x([\da-f]{1,6})|(\w{2,8}));/gi, (entity, decimal, hex, name) => {
    if (name) return Object.hasOwn(ENTITIES, name) ? (ENTITIES[name] as string) : entity;
    return String.fromCodePoint(
      Math.min(decimal ? Number(decimal) : Number.parseInt(hex, 16), 0x10ffff),
    );
  });

const TAG =
  /<(\/?)(?:[\w-]+:)?([a-z][\w-]*)((?:[^<>"]|"[^"]{0,2000}"){0,4000})>|<!--|<!\[CDATA\[|<[?!][^<>]*>/gi;

/** An empty element, such as <TD/>, opens and closes. */
export function* tagsOf(markup: string): Generator<Tag> {
  const pattern = new RegExp(TAG);
  let from = 0;
  for (let match = pattern.exec(markup); match; match = pattern.exec(markup)) {
    const [whole, slash, name, text = ""] = match;
    if (match.index > from) yield { name: "", text: unescaped(markup.slice(from, match.index)) };
    const closer = { "<!--": "-->", "<![CDATA[": "]]>" }[whole];
    if (closer) {
      const end = markup.indexOf(closer, pattern.lastIndex);
      if (end < 0) return;
      if (closer === "]]>") yield { name: "", text: markup.slice(pattern.lastIndex, end) };
      pattern.lastIndex = end + closer.length;
    } else if (name) {
      yield { name: slash + name.toLowerCase(), text };
      if (text.endsWith("/")) yield { name: `/${name.toLowerCase()}`, text: "" };
    }
    from = pattern.lastIndex;
  }
  if (from < markup.length) yield { name: "", text: unescaped(markup.slice(from)) };
}

const PATTERNS = new Map<string, RegExp>();

export function attributeOf({ text }: Tag, name: string): string | undefined {
  if (!PATTERNS.has(name))
    PATTERNS.set(name, new RegExp(`[\\s:]${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s/]+))`, "i"));
  const [found, double, single, bare] = PATTERNS.get(name)?.exec(text) ?? [];
  return found && unescaped(double ?? single ?? bare ?? "");
}
