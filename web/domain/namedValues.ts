// A list such as "beta=0.1 ± 0.05; L>1", for where one piece of text must hold several values.

/** The values stay as they were typed. */
export const namedValuesIn = (text: string): Record<string, string> =>
  Object.fromEntries(
    text
      .split(/;|,(?= *\p{L}[\p{L}\d_]* *[=:<>≤≥])/u)
      .filter((part) => part.trim())
      .map((part) => /^\s*([^\s=:<>≤≥]*)\s*[=:]?(.*)/s.exec(part)?.slice(1) ?? []),
  );

export const withNamedValue = (text: string, name: string, value: string): string =>
  Object.entries({ ...namedValuesIn(text), [name]: value.replaceAll(";", ",") })
    .flatMap(([one, typed]) => (typed ? `${one}=${typed}` : []))
    .join(";");
