// What each column of the file on show was read as, with menus to correct it.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { capitalised } from "../../domain/phrases.ts";
import type { TimingColumn } from "../../domain/spectrumTypes.ts";
import { TIMING_ROLES, UNITS_OF } from "../../read/spectrum/choices.ts";
import { useSession } from "../context.ts";
import { ColumnMenus, withItem } from "../controls/ColumnMenus.tsx";

const CHOICES = Object.entries(TIMING_ROLES).map(
  ([role, words]) => [role, capitalised(words)] as const,
);

/** More columns than this are folded away, unless they are in question. */
const MOST_SHOWN = 4;

export function TimingColumns({
  columns,
  problem,
}: {
  columns: TimingColumn[];
  problem: string | undefined;
}): JSX.Element {
  const { work, step } = useSession();
  const fold = useRef<HTMLDetailsElement>(null);
  const isWanted = !!problem || columns.length <= MOST_SHOWN;
  useLayoutEffect(() => {
    if (isWanted && fold.current) fold.current.open = true;
  }, [isWanted]);
  const given = work.spectrumColumns.split(",");
  function assign(index: number, role: string): void {
    // A role passes from whichever column had it.
    const others = given.map((one) => (one === role && role !== "other" ? "" : one));
    step({ spectrumColumns: withItem(others.join(), index, role) });
  }
  return (
    <details ref={fold} class="timing-columns">
      <summary>Columns</summary>
      {problem && <p class="problem">{problem}</p>}
      <div class="column-map">
        {columns.map(({ heading, role, unit, isUnitAssumed }, index) => (
          <ColumnMenus
            key={index}
            label={heading || `Column ${index + 1}`}
            hint={isUnitAssumed ? "The file gives no unit, so this one is assumed." : ""}
            role={given[index] || role}
            roles={CHOICES}
            unit={unit}
            units={UNITS_OF[role]}
            onRole={(chosen) => assign(index, chosen)}
            onUnit={(chosen) =>
              step({
                spectrumUnits: withItem(work.spectrumUnits, index, chosen),
                ...(UNITS_OF[role] === UNITS_OF.time && { timeUnit: "" }),
              })
            }
          />
        ))}
      </div>
    </details>
  );
}
