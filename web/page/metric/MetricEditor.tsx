// The text of a metric, with examples to start from.
import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { METRIC_EXAMPLES } from "../../work/metricExamples.ts";
import { useSession } from "../context.ts";
import { type Choices, Select } from "../controls/Fields.tsx";

const EXAMPLES: Choices = METRIC_EXAMPLES.map(({ label, text }) => [text, label]);
const WITH_OWN: Choices = [...EXAMPLES, ["", "Your own metric"]];

export function MetricEditor({ problem }: { problem: string | undefined }): JSX.Element {
  const { work, edit, step } = useSession();
  const id = useId();
  const isExample = EXAMPLES.some(([text]) => text === work.metricText);
  return (
    <>
      <Select
        label="Example"
        value={isExample ? work.metricText : ""}
        choices={isExample ? EXAMPLES : WITH_OWN}
        onChange={(metricText) => step({ metricText, metricValues: "" })}
      />
      <div class="field metric-text">
        <label for={id}>Formulas, with G = c = M = 1</label>
        <textarea
          id={id}
          name="metricText"
          rows={10}
          autocapitalize="off"
          spellcheck={false}
          value={work.metricText}
          aria-invalid={!!problem}
          aria-describedby={`${id}-hint`}
          onInput={(event) => edit({ metricText: event.currentTarget.value })}
        />
        <p id={`${id}-hint`} class={problem ? "problem" : "hint"}>
          {problem ??
            "Give up to three parameters a range each. Then define f; or g_tt, g_tphi, g_phiphi, g_rr and g_thetatheta; or Omega_phi, Omega_r2 and Omega_theta2. Formulas may use r, theta and the spin a."}
        </p>
      </div>
    </>
  );
}
