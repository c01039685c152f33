import type { JSX } from "preact";
import { counted } from "../../domain/rounding.ts";
import { parseRoles, ROLES, roleLabel } from "../../read/table/columns.ts";
import type { Grid } from "../../read/table/grid.ts";
import { useSession } from "../context.ts";
import { Select } from "../controls/Fields.tsx";

const CHOICES = ROLES.map((role) => [role, roleLabel(role)] as const);

export function ColumnMap({ grid: { columns, rows, format } }: { grid: Grid }): JSX.Element {
  const { work, step } = useSession();
  const roles = parseRoles(work.columns);
  const assign = (index: number, role: string): void =>
    step({
      columns: columns.map((_, other) => (other === index ? role : (roles[other] ?? ""))).join(","),
    });
  return (
    <div>
      <h2>
        Columns{" "}
        <span class="hint">
          {counted(rows.length)} row{rows.length === 1 ? "" : "s"}, read as {format}
        </span>
      </h2>
      <div class="column-map">
        {columns.map(({ heading, role, unit }, index) => {
          const example = rows.find(({ cells }) => cells[index])?.cells[index]?.slice(0, 30);
          const hint = [example ? `e.g. ${example}` : "empty", unit && `in ${unit}`]
            .filter(Boolean)
            .join(", ");
          return (
            <Select
              key={index}
              label={heading || `Column ${index + 1}`}
              hint={hint}
              value={roles[index] ?? role}
              choices={CHOICES}
              onChange={(chosen) => assign(index, chosen)}
            />
          );
        })}
      </div>
    </div>
  );
}
