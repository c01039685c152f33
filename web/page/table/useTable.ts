// The work's table, as it was read.

import { useMemo } from "preact/hooks";
import { PrecessError } from "../../domain/errors.ts";
import type { Table } from "../../domain/tableTypes.ts";
import { FileProblem } from "../../read/files/problem.ts";
import { parseReadOptions } from "../../read/table/roles.ts";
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
  const { work } = useSession();
  const run = useRun<ReturnType<typeof readTyped>>(
    ({ signal }) =>
      runTask("readTyped", [work.table, parseReadOptions(work)], {
        isLong: work.table.length > LONG.characters,
        signal,
      }),
    [work.table, work.columns, work.units],
  );
  const read = finished(run)?.table ?? run.error;
  const table = useMemo(() => {
    if (typeof read === "string") return new FileProblem("malformed", read);
    if (read instanceof Error && !(read instanceof PrecessError)) throw read;
    return read as Read["table"];
  }, [read]);
  return { overview: run.error ? undefined : run.result?.overview, table };
}
