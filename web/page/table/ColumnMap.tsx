import type { JSX } from "preact";
import { dimensionOf, FIELDS } from "../../domain/quantities.ts";
import { ROLES, roleLabel } from "../../read/table/roles.ts";
import { rowsReading } from "../../write/tableText.ts";
import type { Overview } from "../background/readTyped.ts";
import { useSession } from "../context.ts";
import { ColumnMenus, withItem } from "../controls/ColumnMenus.tsx";

const CHOICES = ROLES.map((role) => [role, roleLabel(role)] as const);
const FREQUENCY_UNITS = ["Hz", "kHz", "mHz", "µHz", "s", "ks", "d"];

export function ColumnMap({ format, rowCount, columns, lists }: Overview): JSX.Element {
  const { step } = useSession();
  const assign = (list: "columns" | "units", index: number, value: string): void =>
    step({ ...lists, columnsFor: "", [list]: withItem(lists[list], index, value) });
  return (
    <div>
      <h2>
        Columns <span class="hint">{rowsReading(rowCount, format)}</span>
      </h2>
      <div class="column-map">
        {columns.map(({ heading, role, unit, example }, index) => {
          const label = heading || `Column ${index + 1}`;
          const isFrequency = FIELDS.some(
            (field) => field === role && dimensionOf(field) === "frequency",
          );
          if (!heading && !example && role === "other") return null;
          return (
            <ColumnMenus
              key={index}
              label={label}
              hint={[example ? `e.g. ${example}` : "empty", !isFrequency && unit && `in ${unit}`]
                .filter(Boolean)
                .join(", ")}
              role={role}
              roles={CHOICES}
              unit={unit}
              units={isFrequency ? FREQUENCY_UNITS : undefined}
              onRole={(chosen) => assign("columns", index, chosen)}
              onUnit={(chosen) => assign("units", index, chosen)}
            />
          );
        })}
      </div>
    </div>
  );
}
