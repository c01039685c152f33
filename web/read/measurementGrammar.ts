// The grammar of a measurement: which part is the value, the errors, the power and the unit.

/** One number as written: 4, 0,1, 1.7e6, 2%, 5 Hz. */
export interface Term {
  digits: string;
  exponent: number | undefined;
  timesTen: boolean;
  unit: string | undefined;
}

export interface Terms {
  negative: boolean;
  value: Term;
  errors?: [plus: Term, minus: Term];
  /** The error counts in the value's last digits, as in 17.3(1). */
  concise: boolean;
  /** An exponent for all of them. */
  exponent: number;
}

const NUMBER = String.raw`(?:\d[\d.,]*\d|\d\.?|[.,]\d+)`;
const POWER = "(?:[eE×] ?[+-]?\\d+)";
const LETTER = "[a-zA-Zμ☉⊙]";
const UNIT = `(?:%|${LETTER}+(?: ${LETTER}+)*(?! ?${LETTER})(?:/c ?2)?)`;
const TERM = `(${NUMBER} ?${POWER}? ?${UNIT}?)`;
const TERM_PARTS = new RegExp(`^(${NUMBER}) ?(${POWER})? ?(${UNIT})?$`);
const SIGNED = `^([+-]?) ?${TERM} ?`;
const ANY_UNIT = ` ?(${UNIT})?$`;

const BARE_NUMBER = new RegExp(`${SIGNED}$`);
const SYMMETRIC = new RegExp(`${SIGNED}\\(? ?± ?${TERM} ?\\)?${ANY_UNIT}`);
const ASYMMETRIC = new RegExp(
  `${SIGNED}[([]? ?([+-]) ?${TERM} ?[/,;]? ?([+-]) ?${TERM} ?[)\\]]?${ANY_UNIT}`,
);
const CONCISE = new RegExp(`${SIGNED}\\( ?(${NUMBER}) ?\\) ?(${POWER})?${ANY_UNIT}`);
const BRACKETED = new RegExp(`^\\((.+)\\) ?(${POWER})?${ANY_UNIT}`);

const exponentIn = (power: string | undefined): number | undefined =>
  power ? Number(power.slice(1)) : undefined;

function termOf(text: string | undefined, unit?: string): Term {
  const [, digits = "", power, own] = TERM_PARTS.exec(text?.trim() ?? "") ?? [];
  return {
    digits,
    exponent: exponentIn(power),
    timesTen: !!power?.startsWith("×"),
    unit: own ?? unit,
  };
}

export function termsOf(text: string): Terms | undefined {
  const base = (match: RegExpExecArray, unit?: string): Terms => ({
    negative: match[1] === "-",
    value: termOf(match[2], unit),
    concise: false,
    exponent: 0,
  });
  let match = BARE_NUMBER.exec(text);
  if (match) return base(match);
  match = SYMMETRIC.exec(text);
  if (match) return { ...base(match, match[4]), errors: [termOf(match[3]), termOf(match[3])] };
  match = ASYMMETRIC.exec(text);
  if (match && match[3] !== match[5]) {
    const [first, second] = [termOf(match[4]), termOf(match[6])];
    return {
      ...base(match, match[7]),
      errors: match[3] === "+" ? [first, second] : [second, first],
    };
  }
  match = CONCISE.exec(text);
  if (match) {
    const error = termOf(match[3]);
    return {
      ...base(match, match[5]),
      errors: [error, error],
      concise: /^\d+$/.test(error.digits),
      exponent: exponentIn(match[4]) ?? 0,
    };
  }
  match = BRACKETED.exec(text);
  const inner = match?.[1] && termsOf(match[1].trim());
  if (!match || !inner) return undefined;
  return {
    ...inner,
    value: { ...inner.value, unit: inner.value.unit ?? match[3] },
    exponent: inner.exponent + (exponentIn(match[2]) ?? 0),
  };
}
