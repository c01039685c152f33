import type { JSX } from "preact";
import { PrecessError } from "../../domain/errors.ts";
import { forwardModelOf } from "../../domain/forwardModels.ts";
import { DEFAULT_SAMPLES } from "../../domain/settings.ts";
import type { Field } from "../../domain/types.ts";
import { shownMetricFields, tableSlotOf, textIn } from "../../work/inputs.ts";
import { TABLE_PRESET } from "../../work/presets.ts";
import { useSession } from "../context.ts";
import { MeasurementField, Switch } from "../controls/Fields.tsx";
import { Settings } from "../controls/Settings.tsx";
import { CatalogueOutcome } from "./CatalogueOutcome.tsx";
import { ColumnMap } from "./ColumnMap.tsx";
import { FitOutcome } from "./FitOutcome.tsx";
import { RowsOutcome } from "./RowsOutcome.tsx";
import { TablePosterior } from "./TablePosterior.tsx";
import { TableSource } from "./TableSource.tsx";
import { useTable } from "./useTable.ts";
import { joinsRows, settingNamesOf } from "./useTableRun.ts";

const MODES = [
  ["fit", "Joint fit"],
  ["rows", "Row by row"],
  ["radius", "Radii"],
  ["catalogue", "Catalogue"],
] as const;

const MODE_HINTS: Record<string, string> = {
  fit: "One mass and spin for all the rows, and a radius for each.",
  rows: "Each row by the method that fits it. A row's own column wins over these.",
  radius: "Each row's radius from one QPO, for a known mass and spin.",
  catalogue:
    "Each source by the method that its rows allow. A source's own column wins over these.",
};

export function TableView(): JSX.Element {
  const { work, step } = useSession();
  const { overview, table } = useTable();
  const joint = work.tableMode === "fit";
  const isPosterior = joinsRows(work) && work.inference === "posterior";
  const folded: Field[] = forwardModelOf(work).optional;
  const fieldOf = (field: Field): JSX.Element => (
    <MeasurementField key={field} field={field} slot={tableSlotOf(field)} />
  );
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
          <p class="hint">
            {isPosterior
              ? "One mass and spin for each source that the table names. They share the metric's parameters."
              : MODE_HINTS[work.tableMode]}
          </p>
          {(["mass", "spin", "maxTypeC", ...shownMetricFields(work, tableSlotOf)] as const)
            .filter((field) => !folded.includes(field))
            .map(fieldOf)}
          <Settings
            samples={DEFAULT_SAMPLES[isPosterior ? "posterior" : joint ? "fit" : "rows"]}
            names={[...settingNamesOf(work), ...(joinsRows(work) ? (["inference"] as const) : [])]}
            isWanted={folded.some((field) => textIn(work, tableSlotOf(field)))}
          >
            {folded.map(fieldOf)}
          </Settings>
        </div>
        {isPosterior ? (
          <TablePosterior table={table} name={name} />
        ) : joint ? (
          <FitOutcome table={table} name={name} />
        ) : work.tableMode === "catalogue" ? (
          <CatalogueOutcome table={table} />
        ) : (
          <RowsOutcome table={table} name={name} />
        )}
      </div>
    </div>
  );
}
