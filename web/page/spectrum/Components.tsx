// The fitted components, each with its role to change and a way to remove it.

import type { JSX } from "preact";
import { useContext } from "preact/hooks";
import { QPOS, SEEN } from "../../domain/quantities.ts";
import type {
  Component,
  FitStart,
  MeasuredSpectrum,
  PeakRole,
} from "../../domain/spectrumTypes.ts";
import type { Qpo } from "../../domain/types.ts";
import { hertzText } from "../../engine/messages/peaks.ts";
import { componentsGrid, ROLE_WORDS } from "../../write/spectrum.ts";
import { Stale } from "../context.ts";
import { withSubscripts } from "../controls/Prose.tsx";

interface Props {
  measured: MeasuredSpectrum;
  onChange(components: FitStart["components"]): void;
}

export function Components({ measured, onChange }: Props): JSX.Element {
  const { components } = measured;
  const isStale = useContext(Stale);
  const { head, rows } = componentsGrid(measured);
  // A QPO's role passes from whichever component had it.
  const assign = (chosen: Component, givenRole: PeakRole): void =>
    onChange(
      components.map((one) =>
        one === chosen
          ? { ...one, givenRole, asked: one.asked || QPOS.includes(givenRole as Qpo) }
          : one.role === givenRole && SEEN.includes(givenRole as Qpo)
            ? { ...one, givenRole: "none" }
            : one,
      ),
    );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the keyboard
    <div class="scroller" tabIndex={0}>
      <table aria-label="Components" class="components">
        <thead>
          <tr>
            {head.map((heading) => (
              <th key={heading} scope="col">
                {withSubscripts(heading)}
              </th>
            ))}
            <th scope="col">
              <span class="unseen">Remove</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {components.map((component, index) => {
            const where = `component ${index + 1}, at ${hertzText(component.centroid.value)}`;
            const [kind, , ...numbers] = rows[index]?.cells ?? [];
            return (
              <tr key={index} class={component.status}>
                <td>{kind?.text}</td>
                <td>
                  <select
                    aria-label={`Role of ${where}`}
                    aria-disabled={isStale}
                    value={component.role}
                    onChange={(event) => assign(component, event.currentTarget.value as PeakRole)}
                  >
                    {Object.entries(ROLE_WORDS).map(([role, word]) => (
                      <option key={role} value={role}>
                        {word}
                      </option>
                    ))}
                  </select>
                </td>
                {numbers.map(({ text }, column) => (
                  <td key={column}>{text}</td>
                ))}
                <td>
                  <button
                    type="button"
                    class="quiet"
                    aria-disabled={isStale}
                    aria-label={`Remove ${where}`}
                    onClick={() => onChange(components.filter((one) => one !== component))}
                  >
                    ✕
                  </button>
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
