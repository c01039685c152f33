// Text that may be long, as when it has a line for each of a table's rows.

/** Steps that give it piece by piece, so that the page can show its start and need never hold it all. */
export type LongText = Generator<string | undefined, void, void>;

export const wholeText = (text: LongText | string[]): string => [...text].join("");

/** An array this long is written an element at a time. */
const LONG_ARRAY = 100;

const isLong = (value: unknown): boolean =>
  typeof value === "object" &&
  value !== null &&
  ((Array.isArray(value) && value.length >= LONG_ARRAY) ||
    Object.entries(value).some(([key, part]) => key !== "plots" && isLong(part)));

function* indented(value: unknown, indent: string): LongText {
  if (!isLong(value)) {
    const text = JSON.stringify(value, (key, part) => (key === "plots" ? undefined : part), 2);
    yield (text ?? "null").replaceAll("\n", `\n${indent}`);
    return;
  }
  const isArray = Array.isArray(value);
  let separator = isArray ? "[" : "{";
  for (const [key, part] of isArray ? value.entries() : Object.entries(value as object)) {
    if (!isArray && (part === undefined || key === "plots")) continue;
    yield `${separator}\n${indent}  ${isArray ? "" : `${JSON.stringify(key)}: `}`;
    yield* indented(part, `${indent}  `);
    separator = ",";
  }
  yield `\n${indent}${isArray ? "]" : "}"}`;
}

/** As JSON.stringify with two spaces, and without the plots. */
export function* jsonText(value: unknown): LongText {
  yield* indented(value, "");
  yield "\n";
}
