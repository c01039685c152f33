// What a cell's LaTeX prints, as text. Raised and lowered parts keep their ^{} and _{}.

import { symbolOf } from "../../../plainText.ts";
import { Cursor, type Token } from "./tokens.ts";

/** Commands by their arguments (see `Cursor.arguments`). */
const byArguments = (table: Record<string, string>): Map<string, string> =>
  new Map(
    Object.entries(table).flatMap(([signature, names]) =>
      names.split(" ").map((name) => [`\\${name}`, signature] as const),
    ),
  );

/** These print nothing that is part of the table: rules, spacing, styles and note marks. */
const SILENT = byArguments({
  "": "hline tableline centering raggedright arraybackslash rm bf it sl sc tt em bfseries itshape boldmath displaystyle scriptstyle tiny scriptsize footnotesize small normalsize large left right phn phd phs relax xspace strut hfill smallskip medskip endhead endfirsthead endfoot endlastfoot colnumbers decimalcolnumbers decimals",
  o: "toprule midrule bottomrule addlinespace footnotemark",
  m: "end cline hhline noalign label phantom hphantom vphantom phm tablenotemark tablefootmark tnote nocolhead",
  sm: "hspace vspace",
  om: "footnote rowcolor cellcolor color",
  omm: "rule",
  opm: "cmidrule",
  mom: "begin", // a table within a cell only stacks its lines
});

/** These print their last argument. */
const WRAPPERS = byArguments({
  m: "mathrm mathbf mathit mathsf mathcal bm boldsymbol text textrm textbf textit textsc texttt textsf textnormal emph underline mbox hbox ensuremath colhead dcolhead twocolhead llap rlap operatorname",
  om: "makecell thead shortstack num tablenum si unit",
  mm: "textcolor href raisebox",
  oom: "makebox",
  omm: "parbox rotatebox",
});

/** siunitx's units, and spaces. */
const WORDS: Record<string, string> = {
  ...{
    hertz: "Hz",
    Hz: "Hz",
    mHz: "mHz",
    kHz: "kHz",
    kilo: "k",
    milli: "m",
    nano: "n",
    mega: "M",
    second: "s",
    minute: "min",
    hour: "h",
    day: "d",
    per: "/",
    percent: "%",
    solarmass: "M☉",
  },
  ...{
    ",": "\u2009",
    ";": " ",
    ":": " ",
    " ": " ",
    "\n": " ",
    quad: " ",
    qquad: " ",
    "\\": " ",
    newline: " ",
    "!": "",
    "(": "",
    ")": "",
    "/": "",
  },
};

function commandText(name: string, cursor: Cursor): string {
  const [silent, wrapper, bare] = [SILENT.get(name), WRAPPERS.get(name), name.slice(1)];
  if (silent !== undefined) {
    cursor.arguments(silent);
    return "";
  }
  if (wrapper) return printed(cursor.arguments(wrapper).at(-1));
  if (bare === "SI" || bare === "qty") return cursor.arguments("omm").map(printed).join(" ");
  if (/^text(super|sub)script$/.test(bare))
    return `${bare.includes("super") ? "^" : "_"}{${printed(cursor.argument()).trim()}}`;
  if (Object.hasOwn(WORDS, bare)) return WORDS[bare] as string;
  // An unknown command stays, so that a cell that needs it is refused and not misread.
  return symbolOf(bare) ?? (/^[a-z]/i.test(bare) ? `${name} ` : bare);
}

function printed(tokens: Token[] = []): string {
  const cursor = new Cursor(tokens);
  let text = "";
  for (let token = cursor.next(); token; token = cursor.next()) {
    if (token.group) text += printed(token.group);
    else if (token.text === "^" || token.text === "_") {
      const [first, ...rest] = cursor.argument();
      // In \nu_\mathrm{C} the script is a command, which takes its own argument.
      const isCommand = first?.text.startsWith("\\") && rest.length === 0;
      const script = (
        isCommand ? commandText(first?.text ?? "", cursor) : printed(first && [first, ...rest])
      ).trim();
      text +=
        script &&
        (token.text === "_" && script.length === 1 ? `_${script}` : `${token.text}{${script}}`);
    } else if (token.text.startsWith("\\")) text += commandText(token.text, cursor);
    else text += { $: "", "~": " " }[token.text] ?? token.text;
  }
  return text;
}

export const cellText = (tokens: Token[] = []): string =>
  printed(tokens)
    .replace(/[ \t\n]+/g, " ")
    .trim();
