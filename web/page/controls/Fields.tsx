// Labelled inputs, each bound to one parameter of the work.
import type { ComponentChildren, JSX } from "preact";
import { useId, useMemo } from "preact/hooks";
import { attempt, PrecessError } from "../../domain/errors.ts";
import { forwardModelOf } from "../../domain/forwardModels.ts";
import { withUnit } from "../../domain/quantities.ts";
import { rangeIn, rangeInWords } from "../../domain/ranges.ts";
import { asGiven, roundQuoted, textOf } from "../../domain/rounding.ts";
import { scaledQuoted, suitedUnit } from "../../domain/suitedUnits.ts";
import { labelOf, termsOf } from "../../domain/terms.ts";
import type { Field, Quoted } from "../../domain/types.ts";
import { takesRange } from "../../read/input.ts";
import { readMeasurement } from "../../read/measurement.ts";
import { type Slot, slotOf, textIn, withText } from "../../work/inputs.ts";
import { useSession } from "../context.ts";

interface TextProps extends Slot {
  label: string;
  hint?: string;
  placeholder?: string;
  /** How the text was read. */
  reading?: string | undefined;
  problem?: string | undefined;
  children?: ComponentChildren;
}

export function TextField({
  parameter,
  item,
  label,
  hint,
  placeholder,
  reading,
  problem,
  children,
}: TextProps): JSX.Element {
  const { work, edit } = useSession();
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <span class="reading" id={`${id}-reading`}>
        {!problem && reading}
      </span>
      <input
        id={id}
        name={item ? `${parameter}.${item}` : parameter}
        type="text"
        value={textIn(work, { parameter, item })}
        placeholder={placeholder}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        aria-invalid={!!problem}
        aria-describedby={`${id}-reading ${id}-hint`}
        onInput={(event) => edit(withText(work, { parameter, item }, event.currentTarget.value))}
      />
      {children}
      <p id={`${id}-hint`} class={problem ? "problem" : "hint"}>
        {problem ?? hint}
      </p>
    </div>
  );
}

const HINTS: Record<Field, string> = {
  typeC: "The slow QPO, from the orbit's wobble.",
  lower: "The slower high-frequency QPO.",
  upper: "The faster high-frequency QPO.",
  broadLower: "The ν_max of the hump L_l, in place of the lower QPO.",
  broadUpper: "The ν_max of the hump L_u, in place of the upper QPO.",
  mass: "In solar masses, if known another way.",
  spin: "From −1 to 1, if known another way.",
  maxTypeC: "The fastest ever seen in this source.",
  deformation: "Leave it empty to measure it. Kerr has 0.",
  spinFrequency: "A neutron star's, from pulsations or bursts.",
};

/** The reason, if the error is about this field. */
export const problemWith = (field: string, error: unknown): string | undefined =>
  error instanceof PrecessError && error.field === field ? error.reason : undefined;

function readingOf(read: Quoted, field: Field): string {
  const { unit, power } = suitedUnit(field, read.value);
  const scaled = scaledQuoted(read, power);
  // A period has more digits as a frequency than anyone typed.
  const rounded = power && !read.plus && !read.minus ? roundQuoted(scaled, 4) : asGiven(scaled);
  return `${textOf(rounded)} ${unit}`.trim() + (read.plus || read.minus ? "" : ", exact");
}

export function MeasurementField({
  field,
  slot = slotOf(field),
  error,
}: {
  field: Field;
  slot?: Slot;
  error?: unknown;
}): JSX.Element {
  const { work } = useSession();
  const text = textIn(work, slot);
  const { hasKerrSpins, hints } = forwardModelOf(work);
  const range = takesRange(field, work) && rangeIn(text);
  const read =
    text.trim() && !range
      ? attempt(() => readMeasurement(text, field, { anySpin: !hasKerrSpins }))
      : undefined;
  const reading =
    read && !(read instanceof PrecessError)
      ? readingOf(read, field)
      : range
        ? withUnit(rangeInWords(range), field)
        : undefined;
  return (
    <TextField
      {...slot}
      label={labelOf(field, termsOf(work))}
      hint={hints[field] ?? HINTS[field]}
      placeholder="optional"
      reading={reading}
      problem={problemWith(field, read) ?? problemWith(field, error)}
    />
  );
}

export type Choices = readonly (readonly [value: string, label: string])[];

interface SelectProps {
  label: string;
  hint?: string;
  value: string;
  choices: Choices;
  onChange(value: string): void;
  children?: ComponentChildren;
}

export function Select({
  label,
  hint,
  value,
  choices,
  onChange,
  children,
}: SelectProps): JSX.Element {
  const id = useId();
  const options = useMemo(
    () =>
      choices.map(([choice, text]) => (
        <option key={choice} value={choice}>
          {text}
        </option>
      )),
    [choices],
  );
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value}
        aria-describedby={hint && `${id}-hint`}
        onChange={(event) => onChange(event.currentTarget.value)}
      >
        {options}
      </select>
      {children}
      {hint && (
        <p id={`${id}-hint`} class="hint">
          {hint}
        </p>
      )}
    </div>
  );
}

/** Buttons of which one is on. */
export function Switch({ label, value, choices, onChange }: SelectProps): JSX.Element {
  return (
    <fieldset class="switch" aria-label={label}>
      {choices.map(([choice, text]) => (
        <button
          key={choice}
          type="button"
          aria-pressed={choice === value}
          onClick={() => onChange(choice)}
        >
          {text}
        </button>
      ))}
    </fieldset>
  );
}
