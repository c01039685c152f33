import type { JSX } from "preact";
import { dimensionOf, FIELDS } from "../../domain/quantities.ts";
import { ROLES, roleLabel } from "../../read/table/roles.ts";
import { rowsReading } from "../../write/tableText.ts";
import type { Overview } from "../background/readTyped.ts";
import { useSession } from "../context.ts";
import { Select } from "../controls/Fields.tsx";

const CHOICES = ROLES.map((role) => [role, roleLabel(role)] as const);
const FREQUENCY_UNITS = ["Hz", "kHz", "mHz", "µHz", "s", "ks", "d"];

export function ColumnMap({ format, rowCount, columns, lists }: Overview): JSX.Element {
  const { step } = useSession();
  const assign = (list: "columns" | "units", index: number, value: string): void => {
    const given = lists[list].split(",");
    step({
      ...lists,
      columnsFor: "",
      [list]: columns.map((_, other) => (other === index ? value : (given[other] ?? ""))).join(","),
    });
  };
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
            <Select
              key={index}
              label={label}
              hint={[example ? `e.g. ${example}` : "empty", !isFrequency && unit && `in ${unit}`]
                .filter(Boolean)
                .join(", ")}
              value={role}
              choices={CHOICES}
              onChange={(chosen) => assign("columns", index, chosen)}
            >
              {isFrequency && (
                <select
                  class="unit-menu"
                  aria-label={`Unit of ${label}`}
                  value={unit ?? "Hz"}
                  onChange={(event) => assign("units", index, event.currentTarget.value)}
                >
                  {[...new Set([...FREQUENCY_UNITS, unit ?? "Hz"])].map((name) => (
                    <option key={name}>{name}</option>
                  ))}
                </select>
              )}
            </Select>
          );
        })}
      </div>
    </div>
  );
}
