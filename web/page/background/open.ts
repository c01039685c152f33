// What opening a file does to the work. Its content decides, wherever it was dropped.
import { attempt, orProblem, PrecessError } from "../../domain/errors.ts";
import { metricOf } from "../../domain/metric/compile.ts";
import { quoted } from "../../domain/phrases.ts";
import { QPOS, SEEN } from "../../domain/quantities.ts";
import { isSpectrumSetting } from "../../domain/settings.ts";
import type { Qpo } from "../../domain/types.ts";
import { isMeasurement, isMissing } from "../../read/columns/cells.ts";
import { checkSize, FileProblem, MOST_BYTES } from "../../read/files/problem.ts";
import { unpack } from "../../read/files/unpack.ts";
import { openSpectrumFile } from "../../read/spectrum/observations.ts";
import { type FoundTable, findTable } from "../../read/table/findTable.ts";
import { fileWarnings, readObservations } from "../../read/table/observations.ts";
import { readColumns } from "../../read/table/reading/columns.ts";
import { withTable } from "../../work/change.ts";
import { looksSaved, readSaved } from "../../work/saved.ts";
import type { Work } from "../../work/work.ts";
import { foundAsCsv } from "../../write/tableText.ts";

interface Opening {
  change: Partial<Work>;
  problems: string[];
  /** What must still be read before the change is known to be good. */
  needs?: "spectra" | "columns";
}

/** The saved results of a long table outgrow the limit on tables, and must still open. */
async function contentOf(file: File): Promise<Uint8Array | string> {
  if (file.size > MOST_BYTES && looksSaved(await file.slice(0, 100).text())) return file.text();
  checkSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const [first, second] = unpack(bytes, MOST_BYTES);
  return typeof first?.content === "string" && !second ? first.content : bytes;
}

function isReadable(found: FoundTable): boolean {
  const table = attempt(() => readObservations(found, readColumns(found, {})));
  return !(table instanceof PrecessError) && table.rows.length > 0;
}

const hasNumbers = ({ headings, rows }: FoundTable): boolean =>
  headings.some(
    (_, column) =>
      2 * rows.filter(({ cells }) => isMeasurement(cells[column] ?? "")).length > rows.length,
  );

function openTable(content: Uint8Array | string): Opening {
  const found = findTable(content);
  const isGood = isReadable(found);
  if (!isGood && !hasNumbers(found))
    throw new FileProblem("insufficient", "It holds no table of QPOs, spectrum or saved result.");
  const isText = typeof content === "string";
  // With one column of QPOs there is nothing to fit.
  const isLone =
    readColumns(found, {}).columns.filter(({ role }) => SEEN.includes(role as Qpo)).length === 1;
  return {
    change: {
      view: "table",
      ...withTable(isText ? content : foundAsCsv(found)),
      ...(isLone && { tableMode: "radius" }),
    },
    // Text says this again each time that it is read.
    problems: isText ? [] : fileWarnings(found).map(({ message }) => message),
    ...(!isGood && { needs: "columns" }),
  };
}

const IS_METRIC = /\.metric$/i;

/** A file that cannot be read changes nothing. */
async function openFile(file: File): Promise<Opening> {
  const failed = `${quoted(file.name)} could not be opened.`;
  try {
    const content = await contentOf(file);
    if (typeof content === "string" && IS_METRIC.test(file.name)) {
      metricOf(content); // a mistake in it must leave the user's own text alone
      return { change: { view: "metric", metricText: content, metricValues: "" }, problems: [] };
    }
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

/** Rows, below which bare numbers are more likely a table of QPOs. */
const FEWEST_TO_GUESS = 40;

/** A table that names a QPO is a table, even if it has a column of times. The view settles a doubt. */
async function isSpectrum(file: File, isExpected: boolean): Promise<boolean> {
  if (file.size > MOST_BYTES) return isExpected || !/\.(csv|tsv|tex|xlsx|json)$/i.test(file.name);
  const found = await orProblem(file.arrayBuffer().then(findTable));
  const table = found instanceof PrecessError ? undefined : found;
  const meanings = table?.headings.map(({ meaning }) => meaning) ?? [];
  const namesQpo = meanings.some((one) => one.kind === "field" && QPOS.includes(one.field as Qpo));
  if (namesQpo && !isExpected) return false;
  const content = (await openSpectrumFile(file, {}, ""))[0]?.content;
  const isPowers = !(content instanceof PrecessError) && content?.kind === "powers";
  if (isPowers && isExpected) return true;
  const namesFrequency = namesQpo || meanings.some(({ kind }) => kind === "frequency");
  const isLong = (table?.rows.length ?? Infinity) >= FEWEST_TO_GUESS;
  // The Spectrum view has the fields in which to answer a question about the file.
  if (!content || content instanceof PrecessError)
    return (
      !namesFrequency &&
      ((content?.code === "ambiguous" && isSpectrumSetting(content.field) && isLong) ||
        (isExpected && !(table && isReadable(table))))
    );
  // Frequencies by date or by name are those of QPOs.
  const hasWords = table?.rows[0]?.cells.some((cell) => !isMissing(cell) && !isMeasurement(cell));
  if (namesFrequency && (hasWords || content.kind === "series")) return false;
  const rows =
    content.kind === "powers"
      ? content.bins.low.length
      : content.kind === "series"
        ? content.rows
        : Infinity;
  return isExpected || rows >= FEWEST_TO_GUESS;
}

export async function openFiles(files: File[], view: string): Promise<Opening> {
  const [first] = files as [File];
  const isSaved = await first
    .slice(0, 100)
    .text()
    .then(looksSaved, () => true);
  return !isSaved &&
    !IS_METRIC.test(first.name) &&
    (files.length > 1 || (await isSpectrum(first, view === "spectrum")))
    ? { change: {}, problems: [], needs: "spectra" }
    : openFile(first);
}
