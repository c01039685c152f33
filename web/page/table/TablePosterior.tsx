import type { JSX } from "preact";
import type { Posterior } from "../../domain/types.ts";
import { posterior } from "../../engine/posterior.ts";
import { posteriorInputOf } from "../../read/posteriorInput.ts";
import { readingNotes } from "../../read/table/observations.ts";
import { PosteriorOutcome } from "../posterior/PosteriorOutcome.tsx";
import { type TableProps, useTableRun } from "./useTableRun.ts";

export function TablePosterior({ table, name }: TableProps): JSX.Element {
  const run = useTableRun<Posterior>(table, (read, shared, settings, control) =>
    posterior(posteriorInputOf(read, shared), { ...settings, ...control, plots: true }),
  );
  return (
    <PosteriorOutcome
      run={run}
      name={name}
      notes={table && !(table instanceof Error) ? readingNotes(table) : []}
    />
  );
}
