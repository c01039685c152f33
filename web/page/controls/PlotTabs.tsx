import type { JSX } from "preact";
import type { Figures } from "../../figures/catalogue.ts";
import type { AnyResult } from "../../write/statements.ts";
import { Plot } from "../charts/Plot.tsx";
import { useSession } from "../context.ts";
import { Switch } from "./Fields.tsx";
import { ModelsView } from "./ModelsView.tsx";

/** Shows the figure that the work names, or else the first that this result has. */
export function PlotTabs({
  figures,
  result,
}: {
  figures: Figures;
  result: AnyResult;
}): JSX.Element {
  const { work, edit } = useSession();
  const choices = [
    ...Object.entries(figures).flatMap(([name, figure]) =>
      figure ? [[name, figure.title] as const] : [],
    ),
    ["models", "Models"] as const,
  ];
  const [chosen] = choices.find(([name]) => name === work.plot) ?? choices[0] ?? ["models"];
  const figure = figures[chosen];
  return (
    <div class="panel stack">
      <Switch label="Plot" value={chosen} choices={choices} onChange={(plot) => edit({ plot })} />
      {figure ? (
        <Plot figure={figure} />
      ) : (
        <ModelsView input={result.input} options={result.options} />
      )}
    </div>
  );
}
