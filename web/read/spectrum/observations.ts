// From files to what each observation holds. Formats are told by their content.

import { orProblem, PrecessError } from "../../domain/errors.ts";
import { quoted } from "../../domain/phrases.ts";
import type {
  BlobLike,
  SpectrumFile,
  SpectrumOptions,
  TimingColumn,
} from "../../domain/spectrumTypes.ts";
import { isZip } from "../files/archive.ts";
import { isFits } from "../files/fits.ts";
import { checkSize } from "../files/problem.ts";
import { type Source, sourceOf } from "../files/source.ts";
import { type Unpacked, unpack } from "../files/unpack.ts";
import type {
  Channels,
  Content,
  GoodTimes,
  Opened,
  Powers,
  ReadingOptions,
  Series,
} from "./content.ts";
import { fitsContent } from "./fitsFile.ts";
import { gridContent, NOTHING_FOUND } from "./gridFile.ts";
import { withGoodTimes } from "./listedGoodTimes.ts";
import { spectrumProblem } from "./problem.ts";
import { paired } from "./xspecPair.ts";

/** All but FITS is held whole. */
const MOST_HELD_BYTES = 100_000_000;

async function membersOf(source: Source): Promise<Unpacked[]> {
  const start = await source.open().read(4096);
  // The start alone shows a file of the wrong kind, before the rest is read.
  if (!isZip(start)) unpack(start, MOST_HELD_BYTES);
  checkSize(source.size, MOST_HELD_BYTES);
  return unpack(await source.open().read(MOST_HELD_BYTES + 1), MOST_HELD_BYTES);
}

/** What a file holds: one thing, or several if it is a zip archive. A problem names its file. */
export async function openSpectrumFile(
  file: SpectrumFile,
  options: SpectrumOptions,
  id: string,
): Promise<Opened<Content | PrecessError>[]> {
  const { signal } = options;
  let columns: TimingColumn[] | undefined;
  const reading: ReadingOptions = {
    ...options,
    onColumns(read) {
      columns = read;
    },
  };
  const named = (
    name: string,
    content: Content | PrecessError,
    member = 0,
  ): Opened<Content | PrecessError> => ({
    id: `${id}.${member}`,
    name,
    columns,
    content:
      content instanceof PrecessError
        ? new PrecessError(
            content.code,
            content.field,
            name ? quoted(name) : "Spectrum",
            content.reason,
          )
        : content,
  });
  const own = (!ArrayBuffer.isView(file) && (file as BlobLike)?.name) || "";
  async function open(): Promise<Opened<Content | PrecessError>[]> {
    const source = await sourceOf(file, signal);
    if (isFits(await source.open().read(80)))
      return [named(own, await fitsContent(source, reading))];
    const opened: Opened<Content | PrecessError>[] = [];
    for (const { name, content } of await membersOf(source)) {
      columns = undefined;
      const read =
        content instanceof Uint8Array
          ? fitsContent(await sourceOf(content, signal), reading)
          : gridContent(content, reading);
      opened.push(named(name || own, await orProblem(read), opened.length));
    }
    // An archive may also hold a README.
    const useful = opened.filter(
      ({ content }) =>
        !(content instanceof PrecessError && content.reason.startsWith(NOTHING_FOUND)),
    );
    return useful.length > 0 ? useful : opened.slice(0, 1);
  }
  const opened = await orProblem(open());
  return opened instanceof PrecessError ? [named(own, opened)] : opened;
}

export type Observation = Opened<Powers | Series[] | PrecessError>;

/**
 * One for each file, but responses join their spectra, and good times their events. With `combine`,
 * all events or light curves are one observation.
 */
export function observationsIn(
  files: Opened<Content | PrecessError>[],
  combine: boolean,
): Observation[] {
  const ofKind = <C extends Content>(kind: C["kind"]): Opened<C>[] =>
    files.filter(
      ({ content }) => !(content instanceof PrecessError) && content.kind === kind,
    ) as Opened<C>[];
  const [responses, lists] = [ofKind<Channels>("response"), ofKind<GoodTimes>("goodTimes")];
  const allSeries = ofKind<Series>("series");
  const series = allSeries.map((file) => withGoodTimes(file, lists, allSeries));
  if (
    lists.length > 0 &&
    series.length === 0 &&
    files.every(({ content }) => !(content instanceof PrecessError))
  )
    throw spectrumProblem(
      "insufficient",
      "These are good times alone. Give the events or the light curve with them.",
    );
  if (responses.length === files.length)
    throw spectrumProblem(
      "insufficient",
      files.length > 0
        ? "This is an XSPEC response, which holds frequencies and no powers. Give its spectrum (.pha) with it."
        : "Give a file.",
    );
  let taken = 0;
  return files.flatMap(({ id, name, columns, content }): Observation[] => {
    if (content instanceof PrecessError || content.kind === "powers")
      return [{ id, name, columns, content }];
    if (content.kind === "spectrum")
      return [{ id, name, content: paired({ id, name, content }, responses) }];
    if (content.kind !== "series" || (combine && taken++ > 0)) return [];
    if (!combine) return [{ id, name, columns, content: series[taken++] as Series[] }];
    return [
      {
        id: series.length > 1 ? "combined" : id,
        name: name && series.length > 1 ? `${name} and ${series.length - 1} more` : name,
        columns,
        content: series.flat(),
      },
    ];
  });
}
