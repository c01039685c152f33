// What a cell of HTML shows, as text. Raised and lowered parts are written as in LaTeX.

import {
  childNamed,
  type Element,
  elementsIn,
  elementsOf,
  findIn,
  textIn,
} from "../../files/markup.ts";
import { cellText } from "./latex/cellText.ts";

const NEVER_SHOWN = /^(script|style|template|annotation(-xml)?|mphantom|del|s|strike)$/;
const HIDING_STYLE =
  /display\s*:\s*none|visibility\s*:\s*(hidden|collapse)|font-size\s*:\s*0(?![.\d])/i;

/** Wikipedia's sort keys, and text that is meant for screen readers alone. */
const HIDING_CLASSES = ["sortkey", "sr-only", "visually-hidden", "d-none", "hidden"];

const classesOf = ({ attributes }: Element): string[] => attributes.class?.split(/\s+/) ?? [];

export type IsHidden = (element: Element) => boolean;

/** Follows the page's style sheets as far as their simple rules for one class. */
export function hidingIn(page: string): IsHidden {
  const hiding = new Set(HIDING_CLASSES);
  for (const sheet of page.includes("<style")
    ? elementsOf(page, { isXml: false, whole: /^style$/ })
    : []) {
    let depth = 0;
    let selectors = "";
    for (const [, text = "", brace] of textIn(sheet).matchAll(/([^{}]*)([{}]|$)/g)) {
      if (brace === "{") selectors = depth++ === 0 ? text : "";
      else if (depth > 0 && --depth === 0 && HIDING_STYLE.test(text))
        for (const selector of selectors.split(","))
          hiding.add(/^\w*\.([\w-]+)$/.exec(selector.trim())?.[1] ?? "hidden");
    }
  }
  return (element) =>
    NEVER_SHOWN.test(element.name) ||
    element.attributes.hidden !== undefined ||
    HIDING_STYLE.test(element.attributes.style ?? "") ||
    classesOf(element).some((name) => hiding.has(name));
}

/** What MathML sets before each child but the first. */
const SCRIPTS: Record<string, string> = {
  msub: "_",
  munder: "_",
  msup: "^",
  mover: "^",
  msubsup: "_^",
  munderover: "_^",
};
const BLOCK = /^(br|p|div|li|h\d|mtr|mspace)$/;

/** KaTeX, MathJax and Wikipedia hold a formula twice: as it is drawn, and as MathML or TeX. */
const isFormula = (element: Element): boolean =>
  element.name === "mjx-container" ||
  /(^| )(katex|MathJax\w*|mwe-math-element)( |$)/.test(element.attributes.class ?? "");

const isTex = ({ name, attributes }: Element): boolean =>
  name === "script" && !!attributes.type?.startsWith("math/tex");

function scriptOf(element: Element): string | undefined {
  const { name, attributes } = element;
  const align = /vertical-align\s*:\s*(super|sub)/.exec(attributes.style ?? "")?.[1];
  const isNoteMark =
    name === "a" &&
    /noteref|footnote|fn/.test(
      `${attributes.class} ${attributes.role} ${attributes.href?.match(/^#.*/)}`,
    );
  if (name === "sup" || align === "super" || (isNoteMark && !childNamed(element, "sup")))
    return "^";
  return name === "sub" || align === "sub" ? "_" : undefined;
}

function shown(element: Element, isHidden: IsHidden, isRaised = false): string {
  const { name, attributes, children } = element;
  if (isTex(element)) return cellText(textIn(element));
  if (isHidden(element)) return "";
  if (name === "img") return cellText(attributes.alt);
  const math = isFormula(element) && childNamed(element, "math");
  if (math) return shown(math, isHidden);
  const partsOf = (): string[] => elementsIn(element).map((child) => shown(child, isHidden).trim());
  if (name === "mfrac") return ` ${partsOf().join("/")}`;
  if (Object.hasOwn(SCRIPTS, name))
    return partsOf()
      .map((part, index) => (index === 0 ? part : `${SCRIPTS[name]?.[index - 1] ?? " "}{${part}}`))
      .join("");
  const script = isRaised ? undefined : scriptOf(element);
  const hasTex = elementsIn(element).some(isTex);
  const isCopy = (child: Element): boolean =>
    hasTex && (isFormula(child) || !!findIn(child, isFormula));
  const text = children
    .map((child) =>
      typeof child === "string"
        ? child
        : isCopy(child)
          ? ""
          : shown(child, isHidden, isRaised || !!script),
    )
    .join("");
  return script ? `${script}{${text}}` : BLOCK.test(name) ? ` ${text} ` : text;
}

export const htmlText = (cell: Element, isHidden: IsHidden): string =>
  shown(cell, isHidden)
    .replace(/[\u2061-\u2064\u00ad]/g, "")
    .replace(/[ \t\n]+/g, " ")
    .trim();
