import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { attempt } from "../../domain/errors.ts";
import { counted } from "../../domain/rounding.ts";
import {
  applies,
  defaultOf,
  OPTIONS,
  type OptionName,
  readSettings,
  SETTING_NAMES,
} from "../../domain/settings.ts";
import { inSpacetime, type Parameter, type Work } from "../../work/work.ts";
import { useSession } from "../context.ts";
import { problemWith, Select, TextField } from "./Fields.tsx";
import { withSubscripts } from "./Prose.tsx";

type Name = OptionName & Parameter;

const withOption = (work: Work, name: Name, value: string): Partial<Work> =>
  name === "spacetime" ? inSpacetime(work, value) : { [name]: value };

const usualOf = (work: Work, name: Name): string => String(defaultOf(name, work) ?? "");

/** The options that are away from their defaults, for when the panel is closed. */
function Changed({ names, onUndo }: { names: Name[]; onUndo(): void }): JSX.Element {
  const { work, step } = useSession();
  return (
    <ul class="changed" aria-label="Changed options">
      {names.map((name) => {
        const option = OPTIONS[name];
        const choices = "choices" in option ? option.choices : [];
        const value =
          choices.find(([choice]) => String(choice) === work[name])?.[1] ??
          (name === "metric" ? "Typed" : work[name]);
        function undo(): void {
          onUndo();
          step(withOption(work, name, usualOf(work, name)));
        }
        return (
          <li key={name}>
            <span>
              {option.label}: <b>{withSubscripts(value)}</b>
            </span>
            <button type="button" class="quiet" aria-label={`Undo: ${option.label}`} onClick={undo}>
              Undo
            </button>
          </li>
        );
      })}
    </ul>
  );
}

/** A typed metric is edited in its own view, and stands here in place of the menu of spacetimes. */
function TypedMetric({ problem }: { problem: string | undefined }): JSX.Element {
  const { work, step, handOver } = useSession();
  return (
    <div class="field">
      <span>Spacetime: a typed metric</span>
      <div class="actions">
        <button type="button" onClick={() => handOver({ view: "metric", metricText: work.metric })}>
          Edit the metric
        </button>
        <button type="button" onClick={() => step({ metric: "" })}>
          Go back to Kerr
        </button>
      </div>
      {problem && <p class="problem">{problem}</p>}
    </div>
  );
}

/** `usual` is the value that an empty field stands for, where that is known. */
export function OptionField({
  name,
  usual,
  error,
}: {
  name: Name;
  usual?: string | undefined;
  error: unknown;
}): JSX.Element {
  const { work, step } = useSession();
  const option = OPTIONS[name];
  if (name === "metric") return <TypedMetric problem={problemWith(name, error)} />;
  return "choices" in option ? (
    <Select
      label={option.label}
      hint={option.help}
      value={work[name]}
      choices={option.choices.map(([value, label]) => [String(value), label])}
      onChange={(value) => step(withOption(work, name, value))}
    />
  ) : (
    <TextField
      parameter={name}
      label={option.label}
      hint={option.help}
      placeholder={usual ?? option.otherwise ?? String(defaultOf(name, work) ?? "")}
      problem={problemWith(name, error)}
    />
  );
}

export function Settings({
  samples,
  names = SETTING_NAMES,
  isWanted = false,
  children,
}: {
  samples: number;
  names?: Name[];
  /** One of the `children`, which are inputs that few need, is in use. */
  isWanted?: boolean;
  children?: ComponentChildren;
}): JSX.Element {
  const { work } = useSession();
  const errorOf = (name: Name): unknown => attempt(() => readSettings(work, [name]));
  const isChanged = (name: Name): boolean => ![usualOf(work, name), ""].includes(work[name].trim());
  const isReplaced = (name: Name): boolean =>
    name === "metric" || (name === "spacetime" && isChanged("metric"));

  const fold = useRef<HTMLDetailsElement>(null);
  const hasProblem = names.some((name) => problemWith(name, errorOf(name)));
  useLayoutEffect(() => {
    if ((hasProblem || isWanted) && fold.current) fold.current.open = true;
  }, [hasProblem, isWanted]);

  const physical = names.filter((name) => OPTIONS[name].physical);
  const inOrder = [...new Set([...physical, ...names])];
  return (
    <div class="settings">
      <details ref={fold}>
        <summary>Model, sampling and conventions</summary>
        {children}
        {inOrder
          .filter((name) => isChanged(name) || (applies(name, work) && !isReplaced(name)))
          .map((name) => (
            <OptionField
              key={name}
              name={name}
              usual={name === "samples" ? counted(samples) : undefined}
              error={errorOf(name)}
            />
          ))}
      </details>
      {names.some(isChanged) && (
        <Changed
          names={inOrder.filter(isChanged)}
          onUndo={() => fold.current?.querySelector("summary")?.focus()}
        />
      )}
    </div>
  );
}
