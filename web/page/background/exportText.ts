import type { Draws } from "../../domain/types.ts";
import { outputOf, type Subject, WRITERS } from "../../export/outputs.ts";
import { writeSaved } from "../../work/saved.ts";
import type { Work } from "../../work/work.ts";
import { drawsCsv } from "../../write/csv.ts";
import { type Written, written } from "../export/deliver.ts";

export function exportText(
  format: keyof typeof WRITERS,
  subject: Subject,
  name: string,
  work: Work,
): Written {
  const output = outputOf(subject);
  if (format !== "json") return written(WRITERS[format](output, name));
  // A spectrum's curves are made again when it is opened.
  const lighter = subject.kind === "spectrum" && {
    components: subject.measured.components.map(({ curve: _, ...rest }) => rest),
    qpos: undefined,
    rebinned: undefined,
  };
  return written(
    writeSaved(work, {
      ...(subject.kind === "catalogue" ? { sources: output.json } : (output.json as object)),
      ...lighter,
    }),
  );
}

export const drawsText = (draws: Partial<Draws>): Written => written(drawsCsv(draws));
