// The observations of several files, with their QPOs.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { counted } from "../../domain/rounding.ts";
import { withTable } from "../../work/change.ts";
import { toCsv } from "../../write/csv.ts";
import { filesGrid } from "../../write/spectrum.ts";
import { filesSheet } from "../../write/spectrumSheets.ts";
import { useSession } from "../context.ts";
import { DataTable } from "../controls/DataTable.tsx";
import { gridData } from "../controls/gridData.ts";
import { ResultButton } from "../controls/Outcome.tsx";
import { AT_ONE_SIGMA } from "./Fitted.tsx";
import type { Fits } from "./useFits.ts";

export function Files({ files, shown, onShow }: Fits & { onShow(id: string): void }): JSX.Element {
  const { handOver } = useSession();
  const data = useMemo(() => gridData(filesGrid(files)), [files]);
  const hasPair = files.some(({ measured }) => Object.keys(measured?.input ?? {}).length > 1);
  const asTable = (): void =>
    handOver({
      ...AT_ONE_SIGMA,
      ...withTable(toCsv(filesSheet(files))),
      view: "table",
      tableMode: hasPair ? "fit" : "radius",
    });
  return (
    <div class="panel stack">
      <p class="other">
        <span>{counted(files.length)} observations. Choose one by its name to see its fit.</span>
        <ResultButton class="primary" onClick={asTable}>
          Open as a table
        </ResultButton>
      </p>
      <DataTable label="Files" data={data} picked={shown.id} onPick={onShow} />
    </div>
  );
}
