// A schematic power spectrum: the peaks are at the model's frequencies, and all else is a sketch.

import { capitalised, listed } from "../../domain/phrases.ts";
import { QPOS } from "../../domain/quantities.ts";
import { shortNameOf } from "../../domain/terms.ts";
import type { Frequencies, Qpo } from "../../domain/types.ts";
import { type Figure, type Layer, segment } from "../../figures/figure.ts";
import { frequencyText } from "./words.ts";

export type Peaks = Partial<Record<Qpo, number>>;

const HEIGHTS: Record<Qpo, number> = { typeC: 0.62, lower: 0.44, upper: 0.3 };

/** Whole decades that hold every peak, and stay put over the stellar range so that the peaks move. */
function decadesFor(frequencies: number[]): [number, number] {
  const powers = frequencies.filter((frequency) => frequency > 0).map(Math.log10);
  const high = powers.length > 0 ? Math.max(...powers) : 2;
  const top = high > 1.5 && high < 3.1 ? 3.3 : Math.ceil(high + 0.2) + 0.3;
  return [Math.min(top - 3.3, Math.floor(Math.min(...powers) - 0.15)), top];
}

/** `decades` holds the axis still, as powers of ten. */
export function schematicFigure(
  model: Frequencies | undefined,
  measured: Peaks,
  names?: Record<Qpo, string>,
  decades?: [number, number],
): Figure {
  const present = QPOS.filter((qpo) => model && model[qpo] > 0);
  const [low, high] =
    decades ?? decadesFor([...present.map((qpo) => model?.[qpo] ?? 0), ...Object.values(measured)]);
  const powers = Array.from({ length: 401 }, (_, index) => low + ((high - low) * index) / 400);
  const x = powers.map((power) => 10 ** power);
  const noise = (power: number): number =>
    0.05 + 0.2 / (1 + Math.exp((7 * (power - low)) / (high - low) - 2.2));
  const peak = (qpo: Qpo, power: number): number =>
    HEIGHTS[qpo] / (1 + ((power - Math.log10(model?.[qpo] ?? 1)) / 0.03) ** 2);

  const peaks = present.flatMap((qpo): Layer[] => {
    const centre = model?.[qpo] as number;
    const ring = {
      x: [...x, ...[...x].reverse()],
      y: [
        ...powers.map((power) => noise(power) + peak(qpo, power)),
        ...powers.map(noise).reverse(),
      ],
    };
    const top = noise(Math.log10(centre)) + HEIGHTS[qpo];
    const side = ({ typeC: "center", lower: "right", upper: "left" } as const)[qpo];
    return [
      { kind: "area", rings: [ring], tone: qpo, opacity: 0.55 },
      {
        kind: "text",
        x: centre,
        y: top,
        offset: [{ center: 0, right: 2, left: 2 }[side], -14],
        align: side,
        text: names?.[qpo] ?? capitalised(shortNameOf(qpo)),
        tone: qpo,
      },
    ];
  });
  const targets = QPOS.flatMap((qpo): Layer[] => {
    const at = measured[qpo];
    return at
      ? [
          {
            kind: "line",
            path: segment(at, 0, at, 1.12),
            tone: qpo,
            dash: [5, 4],
            width: 1.25,
            name: `Measured ${shortNameOf(qpo)}`,
          },
        ]
      : [];
  });
  const total = powers.map((power) =>
    present.reduce((sum, qpo) => sum + peak(qpo, power), noise(power)),
  );
  const where = listed(present.map((qpo) => frequencyText(model?.[qpo] ?? 0)));
  return {
    title: "Schematic power spectrum",
    sentence: `${model ? `Peaks at ${where}.` : "No orbit, so no peaks."} Only their positions are computed; their heights and widths are a sketch.${targets.length > 0 ? " Dashed lines are measured peaks." : ""}`,
    panels: [
      {
        x: { title: "Frequency (Hz)", min: 10 ** low, max: 10 ** high, log: true },
        y: { title: "Power (schematic)", min: 0, max: 1.12, show: "none" },
        layers: [
          ...targets,
          ...peaks,
          { kind: "line", path: { x, y: total }, tone: "ink", width: 1.25 },
          {
            kind: "text",
            x: 10 ** low,
            y: 1.12,
            offset: [0, 8],
            align: "left",
            text: "Power (schematic)",
            tone: "muted",
          },
        ],
      },
    ],
    height: () => 210,
    table: () => ({
      head: ["Peak", "Model (Hz)", "Measured (Hz)"],
      rows: QPOS.map((qpo) => [capitalised(shortNameOf(qpo)), model?.[qpo], measured[qpo]]),
    }),
  };
}
