import type { ComponentChildren, JSX } from "preact";
import { capitalised } from "../../domain/phrases.ts";
import { DIRECTION_WORDS } from "../../domain/quantities.ts";
import type { Direction } from "../../domain/types.ts";

export type Fact = [term: string, value: ComponentChildren];

/** A solution's direction, and its numbers beyond the cards. */
export function Facts({ direction, facts }: { direction: Direction; facts: Fact[] }): JSX.Element {
  const all: Fact[] = [["Orbit", capitalised(DIRECTION_WORDS[direction])], ...facts];
  return (
    <dl class="facts">
      {all.map(([term, value]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
