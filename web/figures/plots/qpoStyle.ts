import type { Qpo, Quoted } from "../../domain/types.ts";
import type { Points } from "../figure.ts";

/** Each QPO differs in line and marker as well as in colour. */
export const QPO_STYLE: Record<Qpo, { dash: number[]; shape: Points["shape"] }> = {
  typeC: { dash: [2, 3], shape: "triangle" },
  lower: { dash: [8, 4], shape: "rect" },
  upper: { dash: [], shape: "circle" },
};

export const intervalOf = ({ value, plus, minus }: Quoted): [number, number] => [
  value - minus,
  value + plus,
];
