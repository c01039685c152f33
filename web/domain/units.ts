import type { Dimension } from "./quantities.ts";

/** A number in this unit is factor × 10^power of the base unit, or of seconds for a period. */
export interface Unit {
  power: number;
  factor: number;
  period: boolean;
}

export const BASE_UNIT: Unit = { power: 0, factor: 1, period: false };

const DAY = 86_400;
const JULIAN_YEAR = 365.25 * DAY;

/** A prefix that is one letter keeps its case, since MHz is not mHz. */
const PREFIXES: [name: RegExp, power: number][] = [
  [/^$/, 0],
  [/^(k|kilo)$/i, 3],
  [/^(m|[Mm]illi|MILLI)$/, -3],
  [/^([μµu]|micro)$/i, -6],
  [/^(n|nano)$/i, -9],
];

const LONG_TIMES: [name: RegExp, seconds: number][] = [
  [/^min(ute)?s?$/i, 60],
  [/^(h|hrs?|hours?)$/i, 3600],
  [/^(d|days?)$/i, DAY],
  [/^(wk|weeks?)$/i, 7 * DAY],
  [/^(yrs?|years?)$/i, JULIAN_YEAR],
  [/^(Ms|Msec|megaseconds?)$/, 1e6],
];

function prefixed(name: string, base: RegExp): Unit | undefined {
  const prefix = name.replace(base, "");
  const power = PREFIXES.find(([pattern]) => pattern.test(prefix))?.[1];
  return prefix === name || power === undefined ? undefined : { ...BASE_UNIT, power };
}

function periodNamed(name: string): Unit | undefined {
  const factor = LONG_TIMES.find(([pattern]) => pattern.test(name))?.[1];
  const unit = factor ? { ...BASE_UNIT, factor } : prefixed(name, /(s|secs?|seconds?)$/i);
  return unit && { ...unit, period: true };
}

/** c/d, 1/s, cycles per day, cpd, s-1 and rad/s. */
const RATE =
  /^(1|c|cy|cyc|cycles?|rad|radians?)?(?:(?:\/|per|(?<=^c)p(?=[dhy]))(.+)|[.*·]?(.+)-1)$/i;

function rateNamed(name: string): Unit | undefined {
  const [, counted = "", under, inverted] = RATE.exec(name) ?? [];
  const time = periodNamed((under ?? inverted ?? "").replace(/^y$/, "yr"));
  const turn = /^rad/i.test(counted) ? 2 * Math.PI : 1;
  return time && { power: -time.power || 0, factor: 1 / (turn * time.factor), period: false };
}

const matching = (pattern: RegExp) => (name: string) =>
  pattern.test(name) ? BASE_UNIT : undefined;

const LARGE_NUMBERS = ["", "thousand", "million", "billion"];

function massNamed(name: string): Unit | undefined {
  const match =
    /^(thousand|million|billion)?((m\/)?m(☉|⊙|sun|sol|solar|o)|solmass|solarmass(es)?|suns?)?$/i.exec(
      name,
    );
  return match?.[0]
    ? { ...BASE_UNIT, power: 3 * LARGE_NUMBERS.indexOf(match[1]?.toLowerCase() ?? "") }
    : undefined;
}

const UNITS: Record<Dimension, (name: string) => Unit | undefined> = {
  frequency: (name) => prefixed(name, /(hz|hertz)$/i) ?? periodNamed(name) ?? rateNamed(name),
  mass: massNamed,
  spin: () => undefined,
  deformation: () => undefined,
  radius: matching(/^(rg|gm\/c2)$/i),
};

export const UNIT_ADVICE: Record<Dimension, string> = {
  frequency: "Use µHz, mHz, Hz, kHz or cycles per day, or a period in s, ks, min, h, d or yr.",
  mass: "Give the mass in solar masses.",
  spin: "The spin is a pure number.",
  deformation: "It is a pure number.",
  radius: "Give the radius in GM/c².",
};

/** A power of ten, as journals (×10^6), CDS (10+6), FITS (10**6) and astropy (1e+06, 0.001) write it. */
const SCALE =
  /^[×x]?(?:10(?:\^|\*\*|(?=[+-]))\(?([+-]?\d{1,2})\)?|(1e[+-]?\d{1,2}|10+|0\.0*1)(?![\d.]))[*.×]?/;

export function findUnit(text: string, dimension: Dimension): Unit | undefined {
  const compact = text.replace(/[\s_{}]/g, "");
  const [scale = "", exponent, number = "1"] = SCALE.exec(compact) ?? [];
  const name = compact.slice(scale.length).replace(/\^|\*\*|\((?=-1\))|(?<=-1)\)/g, "");
  const unit = scale && !name ? BASE_UNIT : UNITS[dimension](name);
  return (
    unit && {
      ...unit,
      power: unit.power + Number(exponent ?? Math.round(Math.log10(Number(number)))),
    }
  );
}

export const sizeOf = ({ power, factor }: Unit): number => factor * 10 ** power;

/** Clocks, by what they count: Julian dates of every kind, astropy's formats, and missions' clocks. */
const CLOCKS: [name: RegExp, seconds: number][] = [
  [/^([bghr]?[mtk]?jd|m[bh]jd)(tdb|utc|tt|obs|ref)?$|^(modified)?julian(date|days?)$/i, DAY],
  [/^([jb]|decimal|julian)year$|^(a|y|annum)$/i, JULIAN_YEAR],
  [/^(met|unix|gps|cxcsec)$/i, 1],
];

const clockNamed = (name: string): number | undefined =>
  CLOCKS.find(([pattern]) => pattern.test(name.replace(/[\s_]/g, "")))?.[1];

function durationNamed(text: string): number | undefined {
  const [, count = "1", name = text] =
    /^([\d.]+(?:e[+-]?\d+)?)[ *]*([^\d^*+-].*)$/i.exec(text) ?? [];
  const unit = findUnit(name, "frequency");
  return (unit?.period && Number(count) * sizeOf(unit)) || undefined;
}

/** What says where a clock starts, or which scale it keeps, and not what it counts. */
const ORIGIN = /\b(since|from|after|relative to)\b.*|[+-] *\d[\d,. ]{3,}|\b(tdb|utc|tt|tai|in)\b/gi;

/** Seconds in a unit of time: "ks", "0.0734 s", "MJD", "BJD - 2457000, days" or "s since MJD 50814". */
export function secondsIn(text: string): number | undefined {
  const bare = text.replace(ORIGIN, " ").trim();
  const whole = durationNamed(bare) ?? clockNamed(bare);
  const words = bare.split(/[\s,;_()[\]]+/).filter(Boolean);
  const sizes = words.map((word) => durationNamed(word) ?? clockNamed(word));
  return whole ?? (sizes.every((size) => size === sizes[0]) ? sizes[0] : undefined);
}
