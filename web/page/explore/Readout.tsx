import type { JSX } from "preact";
import { capitalised } from "../../domain/phrases.ts";
import { QPOS } from "../../domain/quantities.ts";
import { significant } from "../../domain/rounding.ts";
import { shortNameOf } from "../../domain/terms.ts";
import { Prose } from "../controls/Prose.tsx";
import type { Model } from "./OrbitAnimation.tsx";
import type { Peaks } from "./schematic.ts";
import { frequencyText, lengthText, periodText } from "./words.ts";

const MOTIONS = { upper: "Orbit", lower: "Periastron", typeC: "Wobble" };

export const MATCHES = "✓ matches";

export function matchText(model: number, measured: number | undefined): string {
  if (!measured) return "";
  const off = 100 * (model / measured - 1);
  return Math.abs(off) < 1.5
    ? MATCHES
    : `${significant(Math.abs(off), 2)}% ${off > 0 ? "high" : "low"}`;
}

export function Readout({
  model: { frequencies, sizes, radius },
  measured,
}: {
  model: Model;
  measured: Peaks;
}): JSX.Element {
  const matching = Object.keys(measured).length > 0;
  const lengths = {
    Horizon: sizes.horizon,
    ISCO: sizes.isco,
    ...(sizes.innerRadius
      ? { "Inner edge": sizes.innerRadius, "Outer edge": radius }
      : { Orbit: radius }),
  };
  return (
    <div class="readout">
      <table aria-label="Frequencies">
        <thead>
          <tr>
            <th scope="col">Motion</th>
            <th scope="col">Frequency</th>
            <th scope="col">Period</th>
            {matching && <th scope="col">Match</th>}
          </tr>
        </thead>
        <tbody>
          {[...QPOS].reverse().map((qpo) => (
            <tr key={qpo}>
              <th scope="row">
                <span class="swatch" style={{ background: `var(--${qpo})` }} />
                {MOTIONS[qpo]}{" "}
                <span class="hint">
                  <Prose text={capitalised(shortNameOf(qpo))} />
                </span>
              </th>
              <td>{frequencies ? frequencyText(frequencies[qpo]) : "–"}</td>
              <td>{frequencies ? periodText(frequencies[qpo]) : "–"}</td>
              {matching && <td>{frequencies && matchText(frequencies[qpo], measured[qpo])}</td>}
            </tr>
          ))}
        </tbody>
      </table>
      <table aria-label="Sizes">
        <thead>
          <tr>
            <th scope="col">Radius</th>
            <th scope="col">GM/c²</th>
            <th scope="col">Length</th>
          </tr>
        </thead>
        <tbody>
          {Object.entries(lengths).map(([name, length]) => (
            <tr key={name}>
              <th scope="row">
                <Prose text={name} />
              </th>
              <td>{significant(length, 3)}</td>
              <td>{lengthText(length, sizes.kmPerRadius)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
