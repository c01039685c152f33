// From files to what each observation holds. Formats are told by their content.

import { attempt, PrecessError } from "../../domain/errors.ts";
import { quoted } from "../../domain/phrases.ts";
import type { SpectrumFile } from "../../domain/spectrumTypes.ts";
import { isFits } from "../files/fits.ts";
import { asciiOf, decode } from "../files/text.ts";
import type { Channels, Content, Powers, Series } from "./content.ts";
import { fitsContent } from "./fitsFile.ts";
import { binsOf } from "./namedColumns.ts";
import { sourceOf, spectrumProblem } from "./source.ts";
import { textContent } from "./textFile.ts";

export interface Opened<C = Content> {
  name: string;
  content: C;
}

/** Text is held whole. */
const MOST_TEXT_BYTES = 100_000_000;

export async function openSpectrumFile(
  file: SpectrumFile,
  signal: AbortSignal | undefined,
): Promise<Opened> {
  const source = await sourceOf(file, signal);
  const { name } = source;
  try {
    const start = await source.open().read(4096);
    if (isFits(start)) return { name, content: await fitsContent(source) };
    if (
      attempt(() => decode(start)) instanceof PrecessError ||
      /^(%PDF|PK\W)/.test(asciiOf(start, 0, 4))
    )
      throw spectrumProblem(
        "unsupported-file",
        "This is neither text nor FITS. Give a power spectrum, a light curve or an event file.",
      );
    if (source.size > MOST_TEXT_BYTES || (await source.open().skip(MOST_TEXT_BYTES + 1)))
      throw spectrumProblem(
        "too-large",
        "This is over the limit of 100 MB for text. Save it as FITS.",
      );
    return { name, content: textContent(decode(await source.open().read(MOST_TEXT_BYTES))) };
  } catch (error) {
    if (!(error instanceof PrecessError)) throw error;
    throw new PrecessError(error.code, "file", name ? quoted(name) : "Spectrum", error.reason);
  }
}

const baseName = (path = ""): string => path.replace(/.*[/\\]/, "").replace(/\.gz$/, "");
const stemOf = (name: string): string => baseName(name).replace(/\.[^.]*$/, "");

/** The one that it names, the one named like it, or the only one of its length. */
function responseFor(
  { name, content }: Opened<Channels>,
  responses: Opened<Channels>[],
): Channels | undefined {
  const fitting = responses.filter(
    (response) => response.content.channels.length === content.channels.length,
  );
  const isSame = (other: Opened<Channels>): boolean =>
    other.content.first.every((edge, row) => edge === fitting[0]?.content.first[row]);
  return (
    fitting.find((response) => name && stemOf(response.name) === stemOf(name)) ??
    fitting.find(
      (response) => response.name && baseName(response.name) === baseName(content.response),
    ) ??
    (fitting.every(isSame) ? fitting[0] : undefined)
  )?.content;
}

function paired(spectrum: Opened<Channels>, responses: Opened<Channels>[]): Powers | PrecessError {
  const { name, content } = spectrum;
  const response = responseFor(spectrum, responses);
  if (!response) {
    const wanted =
      content.response && !/^none$/i.test(content.response)
        ? ` (${quoted(baseName(content.response))})`
        : "";
    const reason = `This XSPEC spectrum's frequencies are in its response${wanted}, which must have its ${content.channels.length} channels. Give both files at once.`;
    return new PrecessError("insufficient", "file", name ? quoted(name) : "Spectrum", reason);
  }
  // The response's keV mean Hz. Channels count from 0 or 1, so they are matched in order.
  const rows = Array.from(response.first, (low, row) => {
    const width = (response.second[row] as number) - low;
    return [
      low,
      low + width,
      (content.first[row] as number) / width,
      (content.second[row] as number) / width,
      0,
    ];
  });
  return { kind: "powers", format: "an XSPEC pair", ...binsOf(rows, true), rmsScale: null };
}

/** One for each file but the responses, which join their spectra. */
export function observationsIn(
  files: Opened<Content | PrecessError>[],
): Opened<Powers | Series | PrecessError>[] {
  const kindOf = ({ content }: (typeof files)[0]): string =>
    content instanceof PrecessError ? "" : content.kind;
  const responses = files.filter((file) => kindOf(file) === "response") as Opened<Channels>[];
  if (responses.length === files.length)
    throw spectrumProblem(
      "insufficient",
      files.length > 0
        ? "This is an XSPEC response, which holds frequencies and no powers. Give its spectrum (.pha) with it."
        : "Give a file.",
    );
  return files
    .filter((file) => kindOf(file) !== "response")
    .map((file) => ({
      name: file.name,
      content:
        kindOf(file) === "spectrum"
          ? paired(file as Opened<Channels>, responses)
          : (file.content as Powers | Series | PrecessError),
    }));
}
