import type { JSX } from "preact";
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
import { inSpacetime, type Parameter } from "../../work/work.ts";
import { useSession } from "../context.ts";
import { problemWith, Select, TextField } from "./Fields.tsx";

type Name = OptionName & Parameter;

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
  return "choices" in option ? (
    <Select
      label={option.label}
      hint={option.help}
      value={work[name]}
      choices={option.choices.map(([value, label]) => [String(value), label])}
      onChange={(value) =>
        step(name === "spacetime" ? inSpacetime(work, value) : { [name]: value })
      }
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
}: {
  samples: number;
  names?: Name[];
}): JSX.Element {
  const { work } = useSession();
  const errorOf = (name: Name): unknown => attempt(() => readSettings(work, [name]));
  const isChanged = (name: Name): boolean => work[name] !== String(defaultOf(name, work) ?? "");
  const changed = names.filter(isChanged).length;

  const fold = useRef<HTMLDetailsElement>(null);
  const hasProblem = names.some((name) => problemWith(name, errorOf(name)));
  useLayoutEffect(() => {
    if (hasProblem && fold.current) fold.current.open = true;
  }, [hasProblem]);

  const physical = names.filter((name) => OPTIONS[name].physical);
  return (
    <details ref={fold} class="settings">
      <summary>
        Model, sampling and conventions{changed > 0 && <span class="tag">{changed} changed</span>}
      </summary>
      {[...new Set([...physical, ...names])]
        .filter((name) => applies(name, work) || isChanged(name))
        .map((name) => (
          <OptionField
            key={name}
            name={name}
            usual={name === "samples" ? counted(samples) : undefined}
            error={errorOf(name)}
          />
        ))}
    </details>
  );
}
