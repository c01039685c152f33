import type { JSX } from "preact";
import type { Figure } from "../../figures/figure.ts";
import { Plot } from "../charts/Plot.tsx";
import { useSession } from "../context.ts";
import { Switch } from "./Fields.tsx";

/** Shows the figure that the work names, or else the first that this result has. */
export function PlotTabs({
  figures,
}: {
  figures: Record<string, Figure | undefined>;
}): JSX.Element | null {
  const { work, edit } = useSession();
  const available = Object.entries(figures).filter(
    (entry): entry is [string, Figure] => !!entry[1],
  );
  const chosen = available.find(([name]) => name === work.plot) ?? available[0];
  if (!chosen) return null;
  return (
    <div class="panel stack">
      <Switch
        label="Plot"
        value={chosen[0]}
        choices={available.map(([name, { title }]) => [name, title])}
        onChange={(plot) => edit({ plot })}
      />
      <Plot figure={chosen[1]} />
    </div>
  );
}
