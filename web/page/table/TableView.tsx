import type { JSX } from "preact";
import { PrecessError } from "../../domain/errors.ts";
import { DEFAULT_SAMPLES, FIT_SETTING_NAMES, SETTING_NAMES } from "../../domain/settings.ts";
import { shownMetricFields, tableSlotOf } from "../../work/inputs.ts";
import { TABLE_PRESET } from "../../work/presets.ts";
import { useSession } from "../context.ts";
import { MeasurementField, Switch } from "../controls/Fields.tsx";
import { Settings } from "../controls/Settings.tsx";
import { ColumnMap } from "./ColumnMap.tsx";
import { FitOutcome } from "./FitOutcome.tsx";
import { RowsOutcome } from "./RowsOutcome.tsx";
import { TableSource } from "./TableSource.tsx";
import { useTable } from "./useTable.ts";

const MODES = [
  ["fit", "Joint fit"],
  ["rows", "Row by row"],
  ["radius", "Radii"],
] as const;

const MODE_HINTS: Record<string, string> = {
  fit: "One mass and spin for all the rows, and a radius for each.",
  rows: "Each row by the method that fits it. A row's own column wins over these.",
  radius: "Each row's radius from one QPO, for a known mass and spin.",
};

export function TableView(): JSX.Element {
  const { work, step } = useSession();
  const { overview, table } = useTable();
  const joint = work.tableMode === "fit";
  const name = work.table === TABLE_PRESET ? "GRO J1655-40" : "";
  return (
    <div class="stack">
      <div class="panel table-source">
        <TableSource
          problem={table instanceof PrecessError ? table.reason : undefined}
          identities={overview?.identities ?? []}
        />
        {overview && <ColumnMap {...overview} />}
      </div>
      <div class="workbench">
        <div class="panel inputs">
          <Switch
            label="Method"
            value={work.tableMode}
            choices={MODES}
            onChange={(tableMode) => step({ tableMode })}
          />
          <p class="hint">{MODE_HINTS[work.tableMode]}</p>
          {(["mass", "spin", "maxTypeC", ...shownMetricFields(work, tableSlotOf)] as const).map(
            (field) => (
              <MeasurementField key={field} field={field} slot={tableSlotOf(field)} />
            ),
          )}
          <Settings
            samples={joint ? DEFAULT_SAMPLES.fit : DEFAULT_SAMPLES.rows}
            names={joint ? FIT_SETTING_NAMES : SETTING_NAMES}
          />
        </div>
        {joint ? (
          <FitOutcome table={table} name={name} />
        ) : (
          <RowsOutcome table={table} name={name} />
        )}
      </div>
    </div>
  );
}
