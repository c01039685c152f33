// What opening a file does to the work.
import { orProblem, PrecessError } from "../../domain/errors.ts";
import { quoted } from "../../domain/phrases.ts";
import { QPOS } from "../../domain/quantities.ts";
import type { Qpo } from "../../domain/types.ts";
import { isMeasurement, isMissing } from "../../read/columns/cells.ts";
import { checkSize, MOST_BYTES } from "../../read/files/problem.ts";
import { unpack } from "../../read/files/unpack.ts";
import { openSpectrumFile } from "../../read/spectrum/observations.ts";
import { findTable } from "../../read/table/findTable.ts";
import { fileWarnings } from "../../read/table/observations.ts";
import { readColumns } from "../../read/table/reading/columns.ts";
import { looksSaved, readSaved } from "../../work/saved.ts";
import type { Work } from "../../work/work.ts";
import { foundAsCsv } from "../../write/tableText.ts";

interface Opening {
  change: Partial<Work>;
  problems: string[];
  areSpectra?: boolean;
}

/** The saved results of a long table outgrow the limit on tables, and must still open. */
async function contentOf(file: File): Promise<Uint8Array | string> {
  if (file.size > MOST_BYTES && looksSaved(await file.slice(0, 100).text())) return file.text();
  checkSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const [first, second] = unpack(bytes, MOST_BYTES);
  return typeof first?.content === "string" && !second ? first.content : bytes;
}

function openTable(content: Uint8Array | string): Opening {
  const found = findTable(content);
  const isText = typeof content === "string";
  // With one column of QPOs there is nothing to fit.
  const isLone =
    readColumns(found, {}).columns.filter(({ role }) => QPOS.includes(role as Qpo)).length === 1;
  return {
    change: {
      view: "table",
      table: isText ? content : foundAsCsv(found),
      columns: "",
      units: "",
      ...(isLone && { tableMode: "radius" }),
    },
    // Text says this again each time that it is read.
    problems: isText ? [] : fileWarnings(found).map(({ message }) => message),
  };
}

/** A file that cannot be read changes nothing. */
async function openFile(file: File): Promise<Opening> {
  const failed = `${quoted(file.name)} could not be opened.`;
  try {
    const content = await contentOf(file);
    if (typeof content !== "string" || !(looksSaved(content) || /\.json$/i.test(file.name)))
      return openTable(content);
    const { work, problems } = readSaved(content);
    if (!work) return { change: {}, problems: [failed, ...problems] };
    return {
      change: work,
      problems:
        problems.length > 0
          ? [`${quoted(file.name)} is damaged; the rest of it was loaded.`, ...problems]
          : [],
    };
  } catch (error) {
    return {
      change: {},
      problems: [
        failed,
        error instanceof PrecessError ? error.reason : "It may be a folder, or no longer there.",
      ],
    };
  }
}

/** A table that names a QPO is a table, even if it has a column of times. Event files are too large to be tables. */
async function isSpectrum(file: File): Promise<boolean> {
  if (file.size > MOST_BYTES) return !/\.(csv|tsv|tex|xlsx|json)$/i.test(file.name);
  const table = await orProblem(file.arrayBuffer().then(findTable));
  const names = table instanceof PrecessError ? [] : table.headings;
  if (names.some(({ meaning }) => meaning.kind === "field" && QPOS.includes(meaning.field as Qpo)))
    return false;
  const content = (await openSpectrumFile(file, {}))[0]?.content;
  // The Spectrum view has the field in which to give a unit.
  if (!content || content instanceof PrecessError)
    return (
      content?.field === "timeUnit" && !names.some(({ meaning }) => meaning.kind === "frequency")
    );
  // Frequencies by date or by name are those of QPOs.
  const hasWords =
    !(table instanceof PrecessError) &&
    table.rows[0]?.cells.some((cell) => !isMissing(cell) && !isMeasurement(cell));
  if (
    names.some(({ meaning }) => meaning.kind === "frequency") &&
    (hasWords || content.kind === "series")
  )
    return false;
  return (
    (content.kind === "powers"
      ? content.bins.low.length
      : content.kind === "series"
        ? content.rows
        : Infinity) >= FEWEST_TO_GUESS
  );
}

/** Rows, below which bare numbers are more likely a table of QPOs. */
const FEWEST_TO_GUESS = 40;

export async function openFiles(files: File[], view: string): Promise<Opening> {
  const [first] = files;
  if (!first) return { change: {}, problems: [] };
  const isSaved = await first
    .slice(0, 100)
    .text()
    .then(looksSaved, () => true);
  if (!isSaved && (files.length > 1 || view === "spectrum" || (await isSpectrum(first))))
    return {
      change: { view: "spectrum", spectrumFrom: "", spectrumTo: "", times: "", timeUnit: "" },
      problems: [],
      areSpectra: true,
    };
  return openFile(first);
}
