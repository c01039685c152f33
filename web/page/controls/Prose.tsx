import type { JSX } from "preact";
import { BREAKS } from "../../domain/phrases.ts";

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
