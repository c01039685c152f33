// The work's table, as it was read.

import { useLayoutEffect, useMemo } from "preact/hooks";
import { PrecessError } from "../../domain/errors.ts";
import type { Table } from "../../domain/tableTypes.ts";
import { FileProblem } from "../../read/files/problem.ts";
import type { Overview, readTyped } from "../background/readTyped.ts";
import { LONG, runTask } from "../background/worker.ts";
import { useSession } from "../context.ts";
import { finished, useRun } from "../useRun.ts";

interface Read {
  /** It outlasts an edit until that has been read. */
  overview: Overview | undefined;
  /** Undefined while it is being read. */
  table: Table | PrecessError | undefined;
}

export function useTable(): Read {
  const { work, onTrial, accept } = useSession();
  const { columns, units, columnsFor } = work;
  const run = useRun<ReturnType<typeof readTyped>>(
    ({ signal }) =>
      runTask("readTyped", [work.table, { columns, units, columnsFor }], {
        isLong: work.table.length > LONG.characters,
        signal,
      }),
    [work.table, columns, units, columnsFor],
  );
  const done = finished(run);
  useLayoutEffect(() => {
    const isGood = typeof done?.table === "object" && done.table.rows.length > 0;
    // Once every choice has found its column, the lists describe the table as it is now.
    const moved = columnsFor &&
      done?.overview?.isWhole && { ...done.overview.lists, columnsFor: "" };
    if (onTrial ? isGood : moved) accept({ ...moved });
  }, [done]);
  const read = done?.table ?? run.error;
  const table = useMemo(() => {
    if (typeof read === "string") return new FileProblem("malformed", read);
    if (read instanceof Error && !(read instanceof PrecessError)) throw read;
    return read as Read["table"];
  }, [read]);
  return { overview: run.error ? undefined : run.result?.overview, table };
}
