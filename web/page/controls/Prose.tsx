import type { JSX } from "preact";

/** The spaces at which a line may break: a number stays with its sign and its error. */
const BREAKS = /(?<![±=≤≥×<]) (?![±=≤≥×<]|\+[\d.])/;

/** A sentence whose numbers are not broken over lines. */
export function Prose({ text }: { text: string }): JSX.Element {
  return (
    <>
      {text.split(BREAKS).flatMap((word, index) => [
        index > 0 && " ",
        word.includes(" ") ? (
          <span key={index} class="unbroken">
            {word}
          </span>
        ) : (
          word
        ),
      ])}
    </>
  );
}
