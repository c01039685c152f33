// What opening a file does to the work.
import { PrecessError } from "../domain/errors.ts";
import { quoted } from "../domain/phrases.ts";
import { checkSize, decode, MOST_BYTES } from "../read/table/decode.ts";
import { findGrid } from "../read/table/grid.ts";
import { looksSaved, readSaved } from "../work/saved.ts";
import type { Work } from "../work/work.ts";

/** The saved results of a long table outgrow the limit on tables, and must still open. */
async function textOf(file: File): Promise<string> {
  if (file.size > MOST_BYTES && looksSaved(await file.slice(0, 100).text())) return file.text();
  checkSize(file.size);
  return decode(await file.arrayBuffer());
}

/** A file that cannot be read changes nothing. */
export async function openFile(file: File): Promise<{ change: Partial<Work>; problems: string[] }> {
  const failed = `${quoted(file.name)} could not be opened.`;
  try {
    const text = await textOf(file);
    if (!looksSaved(text) && !/\.json$/i.test(file.name)) {
      findGrid(text);
      return { change: { view: "table", table: text, columns: "" }, problems: [] };
    }
    const { work, problems } = readSaved(text);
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
