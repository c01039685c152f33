// XML and HTML as a stream of elements, so that a long document is never held as one tree.

import { Parser } from "htmlparser2";
import { FileProblem } from "./problem.ts";

/** Names are in lower case, with no namespace. */
export interface Element {
  name: string;
  attributes: Record<string, string | undefined>;
  children: (Element | string)[];
}

interface Wanted {
  isXml: boolean;
  /** These come with all that they hold. */
  whole: RegExp;
  /** These come empty when they open, and again with a slash before the name when they close. */
  marks?: RegExp;
}

const PIECE = 65_536;
/** Within an element, deeper tags are dropped and their text is kept. */
const DEEPEST_KEPT = 100;
/** The parser slows with each tag that is left open. */
const DEEPEST = 5000;

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

export function* elementsOf(markup: string, { isXml, whole, marks }: Wanted): Generator<Element> {
  const ready: Element[] = [];
  /** The element that is being gathered, and those that are open within it. */
  let open: Element[] = [];
  let [depth, isEnding] = [0, false];
  let rootDepth = 0;
  function finish(): void {
    if (open[0]) ready.push(open[0]);
    open = [];
  }
  const parser = new Parser(
    {
      onopentag(tag, given) {
        if (++depth > DEEPEST)
          throw new FileProblem("malformed", "Too many of its tags are never closed.");
        const name = localName(tag);
        const [isWhole, isMark] = [whole.test(name), !!marks?.test(name)];
        // HTML need not close a cell before the next.
        if (isWhole || isMark) finish();
        else if (open.length === 0 || depth - rootDepth > DEEPEST_KEPT) return;
        const attributes = Object.fromEntries(
          Object.entries(given).map(([key, value]) => [localName(key), value]),
        );
        const element = { name, attributes, children: [] };
        if (isWhole) rootDepth = depth;
        open.at(-1)?.children.push(element);
        (isMark ? ready : open).push(element);
      },
      ontext: (text) => open.at(-1)?.children.push(text),
      onclosetag(tag) {
        if (depth === rootDepth) finish();
        else if (depth - rootDepth < open.length) open.pop();
        depth--;
        const name = localName(tag);
        if (!isEnding && marks?.test(name))
          ready.push({ name: `/${name}`, attributes: {}, children: [] });
      },
    },
    {
      xmlMode: isXml,
      lowerCaseTags: true,
      lowerCaseAttributeNames: true,
      recognizeSelfClosing: true,
    },
  );
  for (let at = 0; at < markup.length; at += PIECE) {
    parser.write(markup.slice(at, at + PIECE));
    yield* ready.splice(0);
  }
  isEnding = true;
  parser.end();
  yield* ready;
}

export const elementsIn = ({ children }: Element): Element[] =>
  children.filter((child) => typeof child !== "string");

/** The first element within this one that passes. */
export function findIn(element: Element, test: (inner: Element) => boolean): Element | undefined {
  for (const child of elementsIn(element)) {
    const found = test(child) ? child : findIn(child, test);
    if (found) return found;
  }
  return undefined;
}

export const childNamed = (element: Element | undefined, name: string): Element | undefined =>
  element && findIn(element, (inner) => inner.name === name);

export const textIn = (node: Element | string = ""): string =>
  typeof node === "string" ? node : node.children.map(textIn).join("");
