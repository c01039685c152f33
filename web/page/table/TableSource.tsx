import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { withTable } from "../../work/change.ts";
import { CATALOGUE_PRESET, TABLE_PRESET } from "../../work/presets.ts";
import { useSession } from "../context.ts";
import { FileButton } from "../controls/FileButton.tsx";
import type { Identity } from "./columnIdentity.ts";

/** A text box with more than this lags behind the keyboard. */
const MOST_EDITABLE = { characters: 200_000, lines: 2000 };

export function TableSource({
  problem,
  identities,
}: {
  problem: string | undefined;
  identities: Identity[];
}): JSX.Element {
  const { work, edit, step } = useSession();
  const id = useId();
  const editable =
    work.table.length <= MOST_EDITABLE.characters &&
    work.table.split("\n").length <= MOST_EDITABLE.lines;
  const isByHand = !!(work.columns || work.units);
  const change = (table: string): void =>
    edit({
      table,
      ...(isByHand && { columnsFor: work.columnsFor || JSON.stringify(identities) }),
    });
  return (
    <div class="field">
      <label for={id}>
        <h2>Observations</h2>
      </label>
      <textarea
        id={id}
        name="table"
        rows={7}
        wrap="off"
        spellcheck={false}
        readOnly={!editable}
        value={editable ? work.table : work.table.slice(0, 1000)}
        placeholder={"obs, type_c, lower, upper\nA, 17.3 ± 0.1, 298 ± 4, 441 ± 2"}
        aria-invalid={!!problem}
        aria-describedby={`${id}-hint`}
        onInput={(event) => change(event.currentTarget.value)}
      />
      <p id={`${id}-hint`} class={problem ? "problem" : "hint"}>
        {problem ??
          (editable
            ? "Paste cells or a paper's rows, or drop a file: CSV, text, LaTeX, FITS, VOTable, .xlsx and more, up to 10,000 rows and 20 MB."
            : "This table is too long to edit here, so only its start is shown.")}
      </p>
      <div class="actions">
        <FileButton>Choose a file</FileButton>
        <button type="button" onClick={() => step(withTable(TABLE_PRESET))}>
          GRO J1655-40 example
        </button>
        <button
          type="button"
          onClick={() => step({ ...withTable(CATALOGUE_PRESET), tableMode: "catalogue" })}
        >
          Five sources
        </button>
        <button type="button" onClick={() => step(withTable(""))}>
          Clear
        </button>
      </div>
    </div>
  );
}
