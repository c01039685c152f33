// Sentences on the page: numbers stay whole, symbols get their subscripts, and terms explain themselves.
import type { ComponentChildren, JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { useKeptInside } from "../hooks.ts";
import { GLOSSARY } from "./glossary.ts";

/** Its meaning shows on hover, focus or tap. */
function Term({ word, meaning }: { word: string; meaning: string }): JSX.Element {
  const [shown, setShown] = useState(false);
  const tip = useRef<HTMLSpanElement>(null);
  const id = useId();
  useKeptInside(tip, shown);
  return (
    <span
      class="term"
      onPointerEnter={() => setShown(true)}
      onPointerLeave={({ pointerType }) => setShown(pointerType === "touch")}
    >
      <button
        type="button"
        aria-describedby={shown ? id : undefined}
        onFocus={() => setShown(true)}
        onBlur={() => setShown(false)}
        onClick={({ currentTarget }) => currentTarget.focus()}
        onKeyDown={({ key }) => key === "Escape" && setShown(false)}
      >
        {word}
      </button>
      {shown && (
        <span ref={tip} id={id} role="tooltip">
          {meaning}
        </span>
      )}
    </span>
  );
}

/** ν_θ with its subscript. */
export const withSubscripts = (text: string): ComponentChildren[] =>
  text
    .split(/(?<=ν)_(max|[φθr])/)
    .map((part, index) => (index % 2 ? <sub key={index}>{part}</sub> : part));

/** The spaces at which a line may break: a number stays with its sign and its error. */
const BREAKS = /(?<![±=≤≥×<]) (?![±=≤≥×<]|\+[\d.])/;

const unbroken = (text: string): ComponentChildren[] =>
  text.split(BREAKS).flatMap((word, index) => [
    index > 0 && " ",
    word.includes(" ") ? (
      <span key={index} class="unbroken">
        {word}
      </span>
    ) : (
      withSubscripts(word)
    ),
  ]);

const MEANINGS = new Map(
  Object.entries(GLOSSARY).map(([term, meaning]) => [term.toLowerCase(), meaning]),
);
/** With its punctuation, since a line may break on either side of a button. */
const TERMS = new RegExp(
  `(\\(?(?<![\\w-])(?:${Object.keys(GLOSSARY).join("|")})s?(?![\\w-])[).,]*)`,
  "i",
);

/** Each term is explained where it first stands in the text. */
export function Prose({ text }: { text: string }): JSX.Element {
  const explained = new Set<string>();
  return (
    <>
      {text.split(TERMS).map((part, index) => {
        if (index % 2 === 0) return unbroken(part);
        const [, before, word = "", after] = /^(\(?)(.*?)([).,]*)$/.exec(part) ?? [];
        const key = word.toLowerCase();
        const meaning = MEANINGS.get(key) ?? MEANINGS.get(key.slice(0, -1));
        if (!meaning || explained.has(meaning)) return unbroken(part);
        explained.add(meaning);
        return (
          <span key={index} class="unbroken">
            {before}
            <Term word={word} meaning={meaning} />
            {after}
          </span>
        );
      })}
    </>
  );
}
