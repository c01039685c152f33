// The menus for one column of a file: what it holds, and in which unit.

import type { JSX } from "preact";
import { type Choices, Select } from "./Fields.tsx";

/** A comma-separated list with one item replaced. */
export function withItem(list: string, index: number, item: string): string {
  const items = list.split(",");
  items[index] = item;
  return items.join();
}

interface Props {
  label: string;
  hint: string;
  role: string;
  roles: Choices;
  unit: string | undefined;
  /** It is undefined for a role that has no unit to choose. The first is the usual one. */
  units: string[] | undefined;
  onRole(role: string): void;
  onUnit(unit: string): void;
}

export function ColumnMenus(props: Props): JSX.Element {
  const { label, hint, role, roles, units, unit = units?.[0], onRole, onUnit } = props;
  return (
    <Select label={label} hint={hint} value={role} choices={roles} onChange={onRole}>
      {units && (
        <select
          class="unit-menu"
          aria-label={`Unit of ${label}`}
          value={unit}
          onChange={(event) => onUnit(event.currentTarget.value)}
        >
          {[...new Set([...units, unit])].map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      )}
    </Select>
  );
}
