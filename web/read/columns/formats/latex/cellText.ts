// What a cell's LaTeX prints, as text. Raised and lowered parts keep their ^{} and _{}.

import { symbolOf } from "../../../plainText.ts";
import { Cursor } from "./tokens.ts";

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
  l: "toprule midrule bottomrule addlinespace",
  o: "footnotemark linebreak nopagebreak pagebreak",
  mmm: "specialrule",
  omll: "rowcolor",
  m: "end cline hhline noalign label phantom hphantom vphantom phm tablenotemark tablefootmark tnote nocolhead sout st cancel explain",
  sm: "hspace vspace",
  om: "footnote cellcolor color arrayrulecolor deleted",
  omm: "rule",
  opm: "cmidrule",
});

/** These print their last argument. */
const WRAPPERS = byArguments({
  m: "mathrm mathbf mathit mathsf mathcal bm boldsymbol text textrm textbf textit textsc texttt textsf textnormal emph underline mbox hbox ensuremath colhead dcolhead twocolhead llap rlap operatorname",
  om: "makecell thead shortstack num tablenum si unit added smash",
  mm: "href scalebox edit",
  moom: "raisebox",
  oom: "makebox",
  omm: "textcolor colorbox rotatebox replaced",
  ooomm: "parbox",
});

/** These set one error over the other. */
const STACKS: Record<string, string> = {
  substack: "m",
  stackrel: "mm",
  overset: "mm",
  genfrac: "mmmmmm",
};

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
    atop: " ",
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
  // A table within a cell only stacks its lines.
  if (bare === "begin") {
    if (/array|tabular/.test(cursor.argument())) cursor.arguments("om");
    return " ";
  }
  if (Object.hasOwn(STACKS, bare)) {
    const lines = cursor
      .arguments(STACKS[bare] as string)
      .slice(-2)
      .flatMap((part) => part.split("\\\\"));
    return lines
      .map((line, index) => `${index === 0 ? "^" : "_"}{${printed(line).trim()}}`)
      .join("");
  }
  if (bare === "SI" || bare === "qty") return cursor.arguments("omm").map(printed).join(" ");
  if (/^text(super|sub)script$/.test(bare))
    return `${bare.includes("super") ? "^" : "_"}{${printed(cursor.argument()).trim()}}`;
  if (bare === "\\") cursor.arguments("l");
  if (Object.hasOwn(WORDS, bare)) return WORDS[bare] as string;
  // An unknown command stays, so that a cell that needs it is refused and not misread.
  return symbolOf(bare) ?? (/^[a-z]/i.test(bare) ? `${name} ` : bare);
}

function printed(source = ""): string {
  if (!/[\\{$~^_]/.test(source)) return source;
  const cursor = new Cursor(source);
  let text = "";
  for (let token = cursor.next(); token; token = cursor.next()) {
    if (token.group !== undefined) text += printed(token.group);
    else if (token.text === "^" || token.text === "_") {
      const isGroup = cursor.source[cursor.at] === "{";
      const raised = cursor.argument();
      // In \nu_\mathrm{C} the script is a command, which takes its own argument.
      const script = (
        !isGroup && raised.startsWith("\\") ? commandText(raised, cursor) : printed(raised)
      ).trim();
      text +=
        script &&
        (token.text === "_" && script.length === 1 ? `_${script}` : `${token.text}{${script}}`);
    } else if (token.text.startsWith("\\")) text += commandText(token.text, cursor);
    else text += token.text === "$" ? "" : token.text.replace("~", " ");
  }
  return text;
}

export const cellText = (source = ""): string =>
  printed(source)
    .replace(/[ \t\n]+/g, " ")
    .trim();
