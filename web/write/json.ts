/** A result as JSON, without the data of its plots. */
export const jsonText = (value: unknown): string =>
  `${JSON.stringify(value, (key, part) => (key === "plots" ? undefined : part), 2)}\n`;
