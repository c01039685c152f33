// The work's table, as it was read.

import { useMemo } from "preact/hooks";
import { attempt, attemptInSteps, PrecessError } from "../../domain/errors.ts";
import { oneStep } from "../../domain/steps.ts";
import type { Column, Table } from "../../domain/tableTypes.ts";
import { type FoundTable, findTable } from "../../read/table/findTable.ts";
import { readObservations } from "../../read/table/observations.ts";
import { readColumns } from "../../read/table/reading/columns.ts";
import { parseReadOptions } from "../../read/table/roles.ts";
import { useSession } from "../context.ts";
import { useSteps } from "../useSteps.ts";

interface Read {
  /** These two are for the menus, and outlast an edit until it has been read. */
  found: FoundTable | undefined;
  columns: Column[] | undefined;
  /** Undefined while it is being read. */
  table: Table | PrecessError | undefined;
}

export function useTable(): Read {
  const { work } = useSession();
  const finding = useSteps(() => attemptInSteps(findTable(work.table)), [work.table]);
  const found = finding.value instanceof PrecessError ? undefined : finding.value;
  const reading = useMemo(
    () => found && attempt(() => readColumns(found, parseReadOptions(work))),
    [found, work.columns, work.units],
  );
  const read = useSteps<Read["table"]>(
    () =>
      found && reading && !(reading instanceof PrecessError)
        ? attemptInSteps(readObservations(found, reading))
        : oneStep((reading ?? finding.value) as PrecessError | undefined),
    [finding.value, reading],
  );
  // The menus outlast a bad choice in them, so that it can be undone.
  const shown =
    found && reading instanceof PrecessError ? attempt(() => readColumns(found, {})) : reading;
  return {
    found,
    columns: shown instanceof PrecessError ? undefined : shown?.columns,
    table: finding.pending || read.pending ? undefined : read.value,
  };
}
