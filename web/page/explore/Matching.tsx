// Measured peaks to match by hand, and the solver's answer to compare with.
import type { JSX } from "preact";
import { attempt, PrecessError } from "../../domain/errors.ts";
import { FIELDS, QPOS } from "../../domain/quantities.ts";
import { readSettings } from "../../domain/settings.ts";
import type { Input, Result } from "../../domain/types.ts";
import { solve } from "../../engine/solve.ts";
import { shownOf } from "../../figures/shown.ts";
import { parseInput } from "../../read/input.ts";
import { findPreset, PRESETS } from "../../work/presets.ts";
import type { Work } from "../../work/work.ts";
import { accountOf, answerSentence } from "../../write/account.ts";
import { useSession } from "../context.ts";
import { type Choices, Select } from "../controls/Fields.tsx";
import { finished, useRun } from "../useRun.ts";
import { exploreSettings, orbitOf } from "./handover.ts";
import type { Peaks } from "./schematic.ts";

const SOURCES: Choices = [
  ["", "None"],
  ...PRESETS.filter(({ fields, spacetime }) => !spacetime && (fields.lower ?? fields.upper)).map(
    ({ id, source, summary }) => [id, `${source}: ${summary}`] as const,
  ),
  ["solve", "Those in the Solve view"],
];

const measuredInput = (work: Work): Input | undefined =>
  work.peaks === "solve"
    ? Object.fromEntries(FIELDS.map((field) => [field, work[field]]))
    : findPreset(work.peaks)?.fields;

export function measuredPeaks(work: Work): Peaks {
  const input = attempt(() => parseInput(measuredInput(work) ?? {}));
  if (input instanceof PrecessError) return {};
  return Object.fromEntries(QPOS.flatMap((qpo) => (input[qpo] ? [[qpo, input[qpo].value]] : [])));
}

function Comparison({ input }: { input: Input }): JSX.Element {
  const { work, step } = useSession();
  const run = useRun<Result>(
    async ({ signal }) =>
      solve(input, {
        ...exploreSettings(work),
        ...(work.peaks === "solve" && readSettings(work, ["errorLevel"])),
        samples: 1e5,
        signal,
      }),
    [JSON.stringify(input), work.orbitPrecession],
  );
  const result = finished(run);
  const shown = result && shownOf(result, accountOf(result));
  const solution = shown?.solution;
  return (
    <details>
      <summary>Compare with the solver</summary>
      <p>
        {shown
          ? `It finds ${answerSentence(shown)}.`
          : (run.error?.message ?? result?.warnings[0]?.message)}
      </p>
      {solution && (
        <div class="actions">
          <button type="button" onClick={() => step(orbitOf(solution))}>
            Move the sliders there
          </button>
        </div>
      )}
    </details>
  );
}

export function Matching(): JSX.Element {
  const { work, step } = useSession();
  const input = measuredInput(work);
  return (
    <>
      <Select
        label="Measured peaks to match"
        value={input ? work.peaks : ""}
        choices={SOURCES}
        onChange={(peaks) => step({ peaks })}
      />
      {input && <Comparison key={work.peaks} input={input} />}
    </>
  );
}
