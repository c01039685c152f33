// What was done to events or a light curve on the way to their spectrum, as sentences.

import type { Interval } from "../../domain/basicTypes.ts";
import { listed } from "../../domain/phrases.ts";
import { counted, trimmed } from "../../domain/rounding.ts";
import type { Spectrum } from "../../domain/spectrumTypes.ts";
import type { Warning } from "../../domain/types.ts";
import { hertzText } from "./peaks.ts";

interface Treatment {
  timing: NonNullable<Spectrum["timing"]>;
  /** The periods of the telescope's dither that the spectrum covers. */
  dither: number[] | undefined;
  leftOut: Interval[];
  /** The number of segments in `leftOut`. */
  unsteady: number;
  effectiveShare: number;
  bridgedShare: number;
  /** Of the time, as the mission or the header implies. */
  deadShare: number;
  /** In seconds, if it limits the search. */
  frame: number;
}

const MOST_LISTED = 4;
const percent = (share: number): string => `${trimmed(100 * share, 2)}%`;
const milliseconds = (seconds: number): string => `${trimmed(1000 * seconds, 3)} ms`;

export function timingWarnings({
  timing,
  dither,
  leftOut,
  unsteady,
  effectiveShare,
  bridgedShare,
  deadShare,
  frame,
}: Treatment): Warning[] {
  const stretches = leftOut
    .slice(0, MOST_LISTED)
    .map(([from, to]) => `${trimmed(from, 5)} to ${trimmed(to, 5)} s`);
  const where = listed([
    ...stretches,
    ...(leftOut.length > MOST_LISTED ? [`${leftOut.length - MOST_LISTED} more stretches`] : []),
  ]);
  const messages = {
    "left-out":
      unsteady > 0 &&
      `${counted(unsteady)} segment${unsteady > 1 ? "s are" : " is"} left out (${where} from the start). The count rate changes so fast there, as in a burst or a dip, that it would raise false peaks.`,
    "changing-rate":
      effectiveShare < 0.7 &&
      "The count rate changes a great deal, so the bright stretches dominate this spectrum. Its errors allow for that. Consider choosing a time range.",
    "gaps-bridged":
      bridgedShare > 0.02 &&
      `Short gaps make up ${percent(bridgedShare)} of the segments, and are filled with the rate on either side.`,
    "dead-time": timing.isCospectrum
      ? "This is the cospectrum of two detectors, which is free of the false peaks that dead time makes."
      : timing.deadTime
        ? `The detector has a dead time of ${milliseconds(timing.deadTime)}, which makes waves in the noise. They were fitted and divided out. Confirm any peak near ${hertzText(0.8 / timing.deadTime)} or above with the cospectrum of two detectors.`
        : deadShare > 0.02 &&
          `The detector loses about ${percent(Math.min(deadShare, 1))} of its time to dead time. That makes no waves in this spectrum, but an rms may be too low.`,
    dither:
      !!dither?.length &&
      `The telescope dithers with ${dither.length > 1 ? "periods" : "a period"} of ${listed(dither.map((period) => trimmed(period, 4)))} s. A signal at ${dither.length > 1 ? "those periods or their" : "that period or its"} harmonics may be the instrument's, and is given no role.`,
    frames:
      frame > 0 &&
      `The events come in frames of ${milliseconds(frame)}, so nothing above ${hertzText(0.5 / frame)} can be seen.`,
  };
  return Object.entries(messages).flatMap(([code, message]) => (message ? { code, message } : []));
}
