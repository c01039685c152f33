// The files of one observation, sorted into detectors that watched at the same time.

import type { Interval } from "../../domain/basicTypes.ts";
import { intersected, totalLength, united } from "../../domain/intervals.ts";
import { quoted } from "../../domain/phrases.ts";
import { optionProblem } from "../../domain/settings.ts";
import type { SpectrumSettings } from "../../domain/spectrumTypes.ts";
import type { Series } from "../../read/spectrum/content.ts";
import { missionOf } from "../../read/spectrum/missions.ts";
import { spectrumProblem } from "../../read/spectrum/problem.ts";
import { onOneClock, refuseToCombine } from "./clocks.ts";
import { type Timed, timed } from "./goodTimes.ts";

export interface Observed extends Omit<Timed, "series"> {
  /** Each detector's files, in order of time. */
  detectors: Series[][];
  /** The first of them, which stands for all. */
  first: Series;
  /** The rows that the first detector records in a second. */
  rowRate: number;
}

const goodOf = (files: Timed[]): Interval[] => united(files.flatMap(({ good }) => good));

function checkAlike(files: Timed[]): void {
  if (new Set(files.map(({ series }) => series.holds)).size > 1)
    refuseToCombine("they are not all events, all rates or all counts");
  const [{ step, series }] = files as [Timed];
  if (series.holds !== "events" && files.some((file) => Math.abs(file.step / step - 1) > 1e-3))
    refuseToCombine("their time bins differ");
}

/** A file follows on from others, unless it shares their time. */
function byDetector(files: Timed[]): Timed[][] {
  const overlaps = (group: Timed[], { good }: Timed): boolean =>
    totalLength(intersected(goodOf(group), good)) > 0.01 * totalLength(good);
  const groups: Timed[][] = [];
  for (const file of [...files].sort((a, b) => (a.good[0]?.[0] ?? 0) - (b.good[0]?.[0] ?? 0))) {
    const isOwn = (group: Timed[]): boolean =>
      group.some(({ series }) => series.detector === file.series.detector);
    const free = groups.filter((group) => !overlaps(group, file));
    const group = free.find(isOwn) ?? free[0];
    const isRepeat = ({ series }: Timed): boolean =>
      series.rows === file.series.rows &&
      series.opening.times.every(
        (time, row) =>
          Object.is(time, file.series.opening.times[row]) &&
          Object.is(series.opening.values?.[row], file.series.opening.values?.[row]),
      );
    if (groups.flat().some(isRepeat))
      throw spectrumProblem("ambiguous", "Two of these files hold the same data. Give each once.");
    if (group) group.push(file);
    else groups.push([file]);
  }
  return groups;
}

export async function observedIn(all: Series[]): Promise<Observed> {
  const files: Timed[] = [];
  for (const series of onOneClock(all)) files.push(await timed(series));
  checkAlike(files);
  const groups = byDetector(files);
  const [first = []] = groups;
  const coarsest = files.reduce((most, file) => (file.step > most.step ? file : most));
  const good = groups.map(goodOf).reduce(intersected);
  const warnings = [
    ...new Map(files.flatMap((file) => file.warnings).map((one) => [one.message, one])).values(),
  ];
  const lost = 1 - totalLength(good) / totalLength(goodOf(files));
  if (lost > 0.02)
    warnings.push({
      code: "left-out",
      message: `Only the times that all ${groups.length} detectors share are used, which leaves out ${Math.round(100 * lost)}% of the observation.`,
    });
  return {
    detectors: groups.map((group) => group.map(({ series }) => series)),
    first: coarsest.series,
    good,
    step: coarsest.step,
    isMeanSubtracted: files.some((file) => file.isMeanSubtracted),
    origins:
      coarsest.series.holds === "events"
        ? coarsest.origins
        : first.flatMap(({ origins }) => origins),
    rowRate: first.reduce((sum, { series }) => sum + series.rows, 0) / totalLength(goodOf(first)),
    warnings,
  };
}

/** The events to keep. */
export interface Selection {
  by: "channel" | "energy";
  range: Interval;
}

/** A band in keV is taken from the mission's channels if those are known, and otherwise from a column of energies. */
export function selectionFor(
  { detectors }: Observed,
  { channels, energy }: SpectrumSettings,
): Selection | undefined {
  if (channels && energy)
    throw optionProblem("energy", "Give an energy band or channels, and not both.");
  const files = detectors.flat();
  const hasChannels = files.every(({ channelName }) => channelName);
  if (channels && !hasChannels)
    throw optionProblem(
      "channels",
      "This file has no PI, PHA or Channel column to choose events by.",
    );
  if (!energy) return channels && { by: "channel", range: channels };
  const { telescope, energyUnit } = files[0] as Series;
  const scale = missionOf(telescope)?.energy;
  if (scale && files.every(({ channelName }) => channelName === "pi")) {
    const [low = 0, high = 0] = energy.map((keV) =>
      Math.ceil((keV - scale.zero) / scale.width - 1e-6),
    );
    return { by: "channel", range: [Math.max(low, 0), high - 1] };
  }
  if (energyUnit && files.every((file) => file.energyUnit === energyUnit))
    return { by: "energy", range: [energy[0] / energyUnit, energy[1] / energyUnit] };
  throw optionProblem(
    "energy",
    `This file has no column of energies in keV or eV. ${
      hasChannels
        ? `Precess knows the energies of the PI channels of NICER, NuSTAR and XMM-Newton alone. This file ${scale ? "has no PI column" : telescope ? `is from ${quoted(telescope)}` : "names no telescope"}, so give channels instead.`
        : "It has no PI, PHA or Channel column either."
    }`,
  );
}
