import type { JSX } from "preact";
import { useCallback, useState } from "preact/hooks";
import { counted } from "../../domain/rounding.ts";
import type { FitResult, Result } from "../../domain/types.ts";
import { draws } from "../../engine/draws.ts";
import { MOST_DRAWS } from "../../engine/sampling.ts";
import { runTask } from "../background/worker.ts";
import { Select } from "../controls/Fields.tsx";
import type { Written } from "./deliver.ts";
import { TextExport } from "./TextExport.tsx";

const PREVIEW = 1000;

async function csvOf(
  result: Result | FitResult,
  solution: number,
  count: number,
  signal?: AbortSignal,
): Promise<Written> {
  const first = { ...result, options: { ...result.options, samples: count } } as typeof result;
  return runTask("drawsText", [await draws(first, solution, { signal })], {
    isLong: count > PREVIEW,
    signal,
  });
}

export function DrawsExport({
  result,
  solution,
  file,
}: {
  result: Result | FitResult;
  solution: number;
  file: string;
}): JSX.Element {
  const most = Math.min(result.options.samples, MOST_DRAWS);
  const [wanted, setWanted] = useState(MOST_DRAWS);
  const count = Math.min(wanted, most);
  const preview = useCallback(
    (signal: AbortSignal) => csvOf(result, solution, Math.min(count, PREVIEW), signal),
    [result, solution, count],
  );
  const counts = [most, ...[1e5, 1e4, PREVIEW].filter((choice) => choice < most)];
  return (
    <>
      <Select
        label="Draws"
        hint="A million draws make about 150 MB. Unphysical ones are left out."
        value={String(count)}
        choices={counts.map((choice) => [String(choice), `The first ${counted(choice)}`])}
        onChange={(value) => setWanted(Number(value))}
      />
      <TextExport
        label={
          count > PREVIEW
            ? "Draws as CSV (the first 1,000 are shown; Copy and Download take all)"
            : "Draws as CSV"
        }
        text={preview}
        file={file}
        whole={count > PREVIEW ? () => csvOf(result, solution, count) : undefined}
      />
    </>
  );
}
