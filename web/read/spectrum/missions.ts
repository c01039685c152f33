// What is known of each mission, by its TELESCOP keyword.

interface Mission {
  name: string;
  pattern: RegExp;
  /** A PI channel starts at zero + width × PI, in keV. Stingray uses the same rules. */
  energy?: { zero: number; width: number };
  /** In seconds, after each event. */
  deadTime?: number;
  /** The periods of its dither, in seconds. */
  dither?(detector: string, mjd: number | undefined): number[];
  /** The bits of QUALITY that mark a row which was corrected, and can be used (as Lightkurve lists them). */
  harmlessFlags?: number;
}

/** ACIS has dithered half as fast since October 2022. */
const SLOWER_DITHER_MJD = 59_853;

const MISSIONS: Mission[] = [
  { name: "NICER", pattern: /^nicer/i, energy: { zero: 0, width: 0.01 } },
  { name: "NuSTAR", pattern: /^nustar/i, energy: { zero: 1.6, width: 0.04 }, deadTime: 0.0025 },
  { name: "XMM-Newton", pattern: /^xmm/i, energy: { zero: 0, width: 0.001 } },
  {
    name: "Chandra",
    pattern: /^(chandra|axaf|cxo)/i,
    dither: (detector, mjd) =>
      /^HRC/i.test(detector)
        ? [768, 1087]
        : [
            ...(mjd && mjd > SLOWER_DITHER_MJD + 31 ? [] : [707, 1000]),
            ...(mjd && mjd < SLOWER_DITHER_MJD ? [] : [1414, 2000]),
          ],
  },
  // Cosmic rays, and for Kepler also a reaction wheel's zero crossing and rolling bands.
  { name: "TESS", pattern: /^tess/i, harmlessFlags: 64 | 1024 },
  { name: "Kepler", pattern: /^(kepler|k2)/i, harmlessFlags: 16 | 128 | 8192 | 131_072 | 262_144 },
];

export const missionOf = (telescope = ""): Mission | undefined =>
  MISSIONS.find(({ pattern }) => pattern.test(telescope));
