import { PrecessError } from "../../domain/errors.ts";
import { FIT_SETTING_NAMES, readSettings, SETTING_NAMES } from "../../domain/settings.ts";
import type { Table } from "../../domain/tableTypes.ts";
import type { FitSettings } from "../../domain/types.ts";
import type { Shared } from "../../engine/rows.ts";
import { tableInputOf } from "../../work/inputs.ts";
import type { Work } from "../../work/work.ts";
import { useSession } from "../context.ts";
import { type Control, idle, type Run, useRun } from "../useRun.ts";

export interface TableProps {
  /** Undefined while it is being read. */
  table: Table | PrecessError | undefined;
  /** The source's name, if it is known. */
  name: string;
}

type Compute<R> = (
  table: Table,
  shared: Shared,
  settings: Partial<FitSettings>,
  control: Control<R>,
) => Promise<R>;

/** These modes fit a source's rows together. */
export const joinsRows = ({ tableMode }: Work): boolean => ["fit", "catalogue"].includes(tableMode);

export const settingNamesOf = (work: Work): (keyof FitSettings)[] =>
  joinsRows(work) ? FIT_SETTING_NAMES : SETTING_NAMES;

/** Runs again whenever the table, the values given once or the options change. */
export function useTableRun<R>(table: TableProps["table"], compute: Compute<R>): Run<R> {
  const { work } = useSession();
  const shared = tableInputOf(work);
  const names = settingNamesOf(work);
  return useRun<R>(
    async (control) => {
      if (!table) return idle();
      if (table instanceof PrecessError) throw table;
      return compute(table, shared, readSettings(work, names), control);
    },
    [table, work.tableMode, JSON.stringify(shared), ...names.map((name) => work[name])],
  );
}
