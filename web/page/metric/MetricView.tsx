import type { JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { forwardModelOf } from "../../domain/forwardModels.ts";
import { LABELS } from "../../domain/quantities.ts";
import { shortened, significant } from "../../domain/rounding.ts";
import type { Field, Interval } from "../../domain/types.ts";
import {
  type CheckedMetric,
  checkedMetric,
  type MetricOrbits,
  metricOrbits,
} from "../../engine/metricOrbits.ts";
import { metricFigure, usualNameOf } from "../../figures/plots/metric.ts";
import { type Slot, textIn } from "../../work/inputs.ts";
import { inSpacetime } from "../../work/work.ts";
import { Plot } from "../charts/Plot.tsx";
import { useSession } from "../context.ts";
import { Facts } from "../controls/AccountView.tsx";
import { problemWith } from "../controls/Fields.tsx";
import { Cautions } from "../controls/Outcome.tsx";
import { Slider } from "../controls/Slider.tsx";
import { ExportBar } from "../export/ExportBar.tsx";
import { useArrival } from "../useArrival.ts";
import { useRun } from "../useRun.ts";
import { Formulas } from "./Formulas.tsx";
import { MetricEditor } from "./MetricEditor.tsx";
import { MetricTest } from "./MetricTest.tsx";

interface Dial extends Slot {
  quantity: Field;
  label: string;
  range: Interval;
  usual: number;
}

/** Until it is moved, a parameter stands where its effect is plain to see. */
function dialsOf({ metric, ranges }: CheckedMetric): Dial[] {
  const dial = (name: string, label: string, range: Interval, usual: number): Dial => ({
    parameter: "metricValues",
    item: name,
    quantity: name as Field,
    label,
    range,
    usual,
  });
  const { fastestSpin } = metric.program;
  const [slowest, fastest] = metric.spins ?? [-0.998, 0.998];
  const spin = Math.min(Math.max(0.3, slowest), fastest);
  return [
    ...metric.parameters.map(({ text }, index) => {
      const [low, high] = ranges[index] as Interval;
      return dial(
        text,
        text,
        [low, high],
        shortened(high - Math.min((high - low) / 5, Math.abs(high) / 3 || Infinity), 2),
      );
    }),
    ...(fastestSpin > 0 ? [dial("spin", LABELS.spin, [slowest, fastest], spin)] : []),
    dial("mass", LABELS.mass, [1.4, 6.5e9], 10),
  ];
}

function sizesOf(orbits: MetricOrbits, { metric }: CheckedMetric): [string, string][] {
  const { own, kerr } = orbits;
  const beside = (
    size: "isco" | "horizon",
    text = `${significant(own.sizes[size], 4)} GM/c²`,
  ): string =>
    text + (kerr ? ` (${usualNameOf(orbits)}: ${significant(kerr.sizes[size], 4)})` : "");
  const lacking = metric.form === "rates" ? "unknown" : "none";
  return [
    ["ISCO", beside("isco")],
    ["Horizon", beside("horizon", own.sizes.horizon > 0 ? undefined : lacking)],
  ];
}

function MetricOrbitsView(): JSX.Element {
  const { work, handOver, announce } = useSession();
  const text = useRun(() => checkedMetric(work.metricText), [work.metricText]);
  const plotted = useRun(async () => {
    const checked = await checkedMetric(work.metricText);
    const values = dialsOf(checked).map((dial) => [dial.item, textIn(work, dial) || dial.usual]);
    return { checked, orbits: await metricOrbits(checked.settings, Object.fromEntries(values)) };
  }, [work.metricText, work.metricValues]);
  const { result, error } = plotted;
  const figure = useMemo(() => result && metricFigure(result.orbits), [result]);
  const sizes = result && sizesOf(result.orbits, result.checked);
  const heading = useArrival(!!(result ?? error));
  const spoken = error?.message ?? sizes?.map((fact) => `${fact.join(": ")}.`).join(" ");
  useLayoutEffect(() => {
    if (spoken) announce(spoken);
  }, [spoken, announce]);
  const use = (view: string, label: string): JSX.Element => (
    <button
      type="button"
      class={view === "solve" ? "primary" : undefined}
      disabled={!!text.error}
      onClick={() =>
        handOver({
          view,
          ...inSpacetime(work, "kerr"),
          precession: "particle",
          metric: work.metricText,
        })
      }
    >
      {label}
    </button>
  );
  const settings = result?.checked.settings ?? {};
  return (
    <div class="workbench metric">
      <div class="panel stack">
        <MetricEditor problem={problemWith("metric", text.error)} />
        {text.result &&
          dialsOf(text.result).map((dial) => (
            <Slider key={dial.item} {...dial} hint="" context={{ anySpin: true }} error={error} />
          ))}
        <div class="actions">
          {use("solve", "Use in Solve")}
          {use("table", "Use in Table")}
        </div>
      </div>
      <div class="outcome" data-status={plotted.status}>
        <div class="outcome-head">
          <h2 ref={heading} tabIndex={-1}>
            {error
              ? result
                ? "This plot is out of date"
                : "No plot for this metric"
              : "The QPOs of your metric"}
          </h2>
        </div>
        {error && !text.error && <p class="notice alert">{error.message}</p>}
        {result && figure && sizes && (
          <div class={error ? "stack stale" : "stack"} inert={!!error}>
            <div class="panel stack">
              <Formulas statements={result.checked.metric.statements} />
              <Plot figure={figure} />
              <Facts facts={sizes} />
              <p class="hint">{forwardModelOf(settings).assumptions(settings).join(" ")}</p>
            </div>
            <Cautions texts={result.orbits.own.caveats.map(({ message }) => message)} />
          </div>
        )}
        {!work.metricSources && <ExportBar />}
      </div>
    </div>
  );
}

export const MetricView = (): JSX.Element => (
  <div class="stack">
    <MetricOrbitsView />
    <MetricTest />
  </div>
);
