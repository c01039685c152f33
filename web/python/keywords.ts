// Python's keyword arguments as the library's inputs and options.

import { PrecessError } from "../domain/errors.ts";
import { INPUTS as FIELDS, type Name, plainLabel, unitOf } from "../domain/quantities.ts";
import { OPTIONS, type OptionName, readSettings } from "../domain/settings.ts";
import { nearestName } from "../domain/spelling.ts";
import { WithUnit } from "./messages.ts";

export type Keywords = Record<string, unknown>;

const MEASURED: readonly string[] = [...FIELDS, "radius"];
const INPUTS = [...MEASURED, "parameters", "observations", "sources"];

/** The other options have no units. */
const OPTION_UNITS: Record<string, string> = {
  minMass: "M☉",
  segment: "s",
  resolution: "s",
  times: "s",
  energy: "keV",
};

const camelCase = (name: string): string => name.replace(/_(.)/g, (_, next) => next.toUpperCase());

export const snakeCase = (name: string): string =>
  name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

const NAMES = new RegExp(`\\b(${[...INPUTS, ...Object.keys(OPTIONS)].join("|")})\\b`, "g");

/** A message may suggest a name, which must then be Python's. */
export const inPythonNames = (message: string): string => message.replace(NAMES, snakeCase);

function withoutUnits(value: unknown, name: string, unit: string): unknown {
  if (Array.isArray(value)) return value.map((one) => withoutUnits(one, name, unit));
  if (!(value instanceof WithUnit)) return value ?? undefined;
  if (value.unit === unit) return value.value;
  const wanted = /^(Hz|M☉|s|keV)$/.test(unit)
    ? `one that converts to ${unit}`
    : `a plain number${unit && `, in ${unit}`}`;
  throw new PrecessError(
    "malformed",
    name,
    plainLabel(name as Name),
    `Its unit does not fit. Give ${wanted}.`,
  );
}

const listOf = (value: unknown): unknown => (value instanceof Float64Array ? [...value] : value);

/** Two errors are the upper and then the lower, unless their signs say otherwise. */
function measurementOf(given: unknown, name: string): unknown {
  const numbers = listOf(given);
  if (!Array.isArray(numbers)) return numbers;
  if (![2, 3].includes(numbers.length) || numbers.some((one) => typeof one !== "number")) {
    const reason = "Give a value and its error, or a value and its upper and lower errors.";
    throw new PrecessError("malformed", name, plainLabel(name as Name), reason);
  }
  const [value, plus, minus = plus] = numbers;
  return plus * minus < 0 || (plus === 0 && minus < 0)
    ? { value, plus: Math.max(plus, minus), minus: -Math.min(plus, minus) }
    : { value, plus, minus };
}

/** With `keepsArrays`, an array is many values, and not a value with its errors. */
export function readKeywords(keywords: Keywords, keepsArrays = false): Keywords {
  const unitOfName = (name: string): string =>
    OPTION_UNITS[name] ?? (MEASURED.includes(name) ? unitOf(name as Name) : "");
  function measured(value: unknown, name: string): unknown {
    const plain = withoutUnits(value, name, unitOfName(name));
    return keepsArrays ? plain : measurementOf(plain, name);
  }
  const other = (value: unknown, name: string): unknown =>
    listOf(withoutUnits(value, name, unitOfName(name)));
  const each = (values: object, read: typeof other): Keywords =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, read(value, name)]));
  function read(value: unknown, name: string): unknown {
    if (MEASURED.includes(name)) return measured(value, name);
    if (typeof value === "string" && Object.hasOwn(OPTIONS, name))
      return readSettings({ [name]: value }, [name as OptionName])[name as OptionName];
    if (typeof value !== "object" || !value) return value ?? undefined;
    if (name === "parameters") return each(value, measured);
    if (name === "ranges") return each(value, other);
    if (!Array.isArray(value) || !INPUTS.includes(name)) return other(value, name);
    return value.map((one) => (one && typeof one === "object" ? readKeywords(one) : one));
  }
  return each(
    Object.fromEntries(Object.entries(keywords).map(([name, value]) => [camelCase(name), value])),
    read,
  );
}

/** A misspelt name goes where its nearest belongs, so that the library's warning can suggest it. */
export function split(keywords: Keywords): [input: Keywords, options: Keywords] {
  const known = [...INPUTS, ...Object.keys(OPTIONS)];
  const isOption = (name: string): boolean => !INPUTS.includes(nearestName(name, known) ?? "");
  const part = (wanted: boolean): Keywords =>
    Object.fromEntries(Object.entries(keywords).filter(([name]) => isOption(name) === wanted));
  return [part(false), part(true)];
}
