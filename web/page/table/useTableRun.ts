import { PrecessError } from "../../domain/errors.ts";
import { SETTING_NAMES } from "../../domain/settings.ts";
import type { Table } from "../../domain/tableTypes.ts";
import type { Settings } from "../../domain/types.ts";
import type { Shared } from "../../engine/rows.ts";
import { readSettings } from "../../work/work.ts";
import { useSession } from "../context.ts";
import { type Control, type Run, useRun } from "../useRun.ts";

export interface TableProps {
  table: Table | PrecessError;
  /** The source's name, if it is known. */
  name: string;
}

type Compute<R> = (
  table: Table,
  shared: Shared,
  settings: Partial<Settings>,
  control: Control<R>,
) => Promise<R>;

/** Runs again whenever the table, the values given once or the options change. */
export function useTableRun<R>(table: TableProps["table"], compute: Compute<R>): Run<R> {
  const { work } = useSession();
  const shared = {
    mass: work.tableMass,
    spin: work.tableSpin,
    maxTypeC: work.tableMode === "rows" ? work.tableMaxTypeC : "",
  };
  return useRun<R>(
    async (control) => {
      if (table instanceof PrecessError) throw table;
      return compute(table, shared, readSettings(work), control);
    },
    [table, ...Object.values(shared), ...SETTING_NAMES.map((name) => work[name])],
  );
}
