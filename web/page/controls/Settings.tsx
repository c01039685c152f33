import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { attempt } from "../../domain/errors.ts";
import { MODELS, modelTitle } from "../../domain/models.ts";
import { SETTING_LABELS } from "../../domain/quantities.ts";
import { counted } from "../../domain/rounding.ts";
import { SETTING_NAMES } from "../../domain/settings.ts";
import type { FitSettings as Values } from "../../domain/types.ts";
import { DEFAULT_WORK, readOption } from "../../work/work.ts";
import { useSession } from "../context.ts";
import { type Choices, problemWith, Select, TextField } from "./Fields.tsx";

export function Settings({
  samples,
  names = SETTING_NAMES,
}: {
  samples: number;
  names?: (keyof Values)[];
}): JSX.Element {
  const { work, step } = useSession();
  const problemOf = (name: keyof Values): string | undefined =>
    problemWith(
      name,
      attempt(() => readOption(name, work[name])),
    );
  const changed = names.filter((name) => work[name] !== DEFAULT_WORK[name]).length;

  const fold = useRef<HTMLDetailsElement>(null);
  const hasProblem = names.some(problemOf);
  useLayoutEffect(() => {
    if (hasProblem && fold.current) fold.current.open = true;
  }, [hasProblem]);

  const text = (name: keyof Values, hint: string, placeholder: string): JSX.Element => (
    <TextField
      parameter={name}
      label={SETTING_LABELS[name]}
      hint={hint}
      placeholder={placeholder}
      problem={problemOf(name)}
    />
  );
  const select = (name: keyof Values, hint: string, choices: Choices): JSX.Element => (
    <Select
      label={SETTING_LABELS[name]}
      hint={hint}
      value={work[name]}
      choices={choices}
      onChange={(value) => step({ [name]: value })}
    />
  );
  return (
    <details ref={fold} class="settings">
      <summary>
        Sampling and conventions{changed > 0 && <span class="tag">{changed} changed</span>}
      </summary>
      {select(
        "model",
        "How the high-frequency QPOs are read.",
        MODELS.map((model) => [model, `${model}: ${modelTitle(model).replace(/ model.*/, "")}`]),
      )}
      {select("harmonic", "What the type-C is.", [
        ["1", "The nodal frequency"],
        ["2", "Twice the nodal frequency"],
      ])}
      {text("redshift", "Frequencies are as observed.", DEFAULT_WORK.redshift)}
      {text("samples", "Draws of the inputs, up to 1e9.", counted(samples))}
      {text("seed", "The same seed gives the same digits.", DEFAULT_WORK.seed)}
      {select("errorLevel", "What your ± means.", [
        ["68", "68% (1σ)"],
        ["90", "90% (XSPEC's default)"],
      ])}
      {select("direction", "Orbiting with or against the hole's spin.", [
        ["both", "Both"],
        ["prograde", "Prograde"],
        ["retrograde", "Counter-rotating"],
      ])}
      {select("constants", "β turns a mass into a frequency.", [
        ["iau2015", "IAU 2015"],
        ["paper", "Ingram & Motta 2014"],
      ])}
      {text("minMass", "The lightest hole that limits allow, in M☉.", DEFAULT_WORK.minMass)}
      {names.includes("scatter") &&
        text(
          "scatter",
          "Added to each error, as in 2%; 0 for none. Auto adds what a poor fit needs.",
          "auto",
        )}
    </details>
  );
}
