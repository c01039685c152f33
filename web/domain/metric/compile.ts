// The text of a metric as a list of operations, which src/model/metric.hpp evaluates. The text is
// never run as code.

import { OPERATIONS } from "../catalogue.built.ts";
import { PrecessError } from "../errors.ts";
import { listed, quoted } from "../phrases.ts";
import { checkNewName, spellingOf, unknownName } from "./names.ts";
import { type Expression, MOST, type Statement, statementsOf } from "./syntax.ts";
import { linesOf, mistake, type Token } from "./tokens.ts";

/** As `MetricDefinition` in src/model/metric.hpp. Each operation is four numbers. */
export interface Program {
  operations: number[];
  formulas: number[];
  ends: number[];
  fastestSpin: number;
}

export interface Metric {
  statements: Statement[];
  form: keyof typeof FORMS;
  parameters: Token[];
  /** These parameters enter none of the formulas. */
  unused: string[];
  /** Present if the text declares it. */
  spins?: [low: number, high: number];
  program: Program;
}

const FORMS = {
  components: ["g_tt", "g_tphi", "g_phiphi", "g_rr", "g_thetatheta"],
  rates: ["Omega_phi", "Omega_r2", "Omega_theta2"],
  seed: ["f"],
};

const INPUTS = { r: 0, a: 1, firstParameter: 2, theta: 5 };
const MOST_PARAMETERS = 3;

/** An operation's place, and the inputs that it depends on, as bits. */
interface Value {
  place: number;
  inputs: number;
}

class Compiler {
  readonly operations: number[] = [];
  readonly values = new Map<string, Value>([
    ["r", this.input(INPUTS.r)],
    ["a", this.input(INPUTS.a)],
    ["theta", this.input(INPUTS.theta)],
    ["M", this.number(1)],
    ["pi", this.number(Math.PI)],
  ]);

  constructor(readonly statements: Statement[]) {}

  #add(name: string, first: number, second: number, number: number): number {
    return this.operations.push(OPERATIONS.indexOf(name), first, second, number) / 4 - 1;
  }

  number(value: number): Value {
    return { place: this.#add("number", 0, 0, value), inputs: 0 };
  }

  input(index: number): Value {
    return { place: this.#add("input", 0, 0, index), inputs: 1 << index };
  }

  #apply(name: string, first: Value, second = first): Value {
    return {
      place: this.#add(name, first.place, second.place, 0),
      inputs: first.inputs | second.inputs,
    };
  }

  valueOf(one: Expression): Value {
    if (one.kind === "number") return this.number(Number(one.text));
    if (one.kind === "negative")
      return this.#apply("*", this.number(-1), this.valueOf(one.argument));
    if (one.kind === "call")
      return this.#apply(one.name === "ln" ? "log" : one.name, this.valueOf(one.argument));
    if (one.kind === "binary")
      return this.#apply(one.operator, this.valueOf(one.left), this.valueOf(one.right));
    const known = this.values.get(spellingOf(one.name.text));
    if (!known) throw unknownName(one.name, [...this.values.keys()], this.statements);
    return known;
  }
}

const plainNumber = (one: Expression): number =>
  one.kind === "negative"
    ? -plainNumber(one.argument)
    : one.kind === "number"
      ? Number(one.text)
      : Number.NaN;

function spinsOf({ name, low, high }: Statement & { kind: "range" }): [number, number] {
  const [slowest, fastest] = [plainNumber(low), plainNumber(high)];
  if (slowest < fastest && Math.max(-slowest, fastest) <= 100) return [slowest, fastest];
  throw mistake(name, "Give the spin's range as two rising numbers within ±100, as in -2 < a < 2.");
}

/** `f` may serve as a step towards either of the other sets. */
function formOf(statements: Statement[]): Metric["form"] {
  const names = statements.flatMap(({ kind, name }) => (kind === "definition" ? name : []));
  const tokenOf = (wanted: string): Token | undefined =>
    names.find(({ text }) => spellingOf(text) === wanted);
  const [form, other] = (Object.keys(FORMS) as Metric["form"][]).filter((one) =>
    FORMS[one].some(tokenOf),
  );
  const end = statements.at(-1)?.name ?? { line: 1, column: 1 };
  if (!form)
    throw mistake(
      end,
      "The text must define f, or g_tt, g_rr, g_thetatheta and g_phiphi, or Omega_phi, Omega_r2 and Omega_theta2.",
    );
  if (other === "rates")
    throw mistake(
      FORMS.rates.map(tokenOf).find(Boolean) ?? end,
      "Give the components of the metric or the rates of its orbits, but not both.",
    );
  const missing = FORMS[form].filter((name) => name !== "g_tphi" && !tokenOf(name));
  if (missing.length > 0) throw mistake(end, `The text must also define ${listed(missing)}.`);
  // A misspelt g_tphi would otherwise leave a metric that does not rotate.
  const stray = names.find(
    ({ text }) =>
      /^g_(t|phi)(t|p)/.test(spellingOf(text)) && !FORMS.components.includes(spellingOf(text)),
  );
  if (stray && form === "components" && !tokenOf("g_tphi"))
    throw mistake(stray, `${quoted(stray.text)} is not a component. Did you mean g_tphi?`);
  return form;
}

function compile(text: string): Metric {
  if (text.length > MOST.characters)
    throw new PrecessError(
      "too-large",
      "metric",
      "Metric",
      "The text may have at most 10,000 characters.",
    );
  const statements = statementsOf(text);
  const compiler = new Compiler(statements);
  const { values } = compiler;
  const parameters: Token[] = [];
  const ends: number[] = [];
  let spins: Metric["spins"];
  for (const statement of statements) {
    const { name } = statement;
    if (statement.kind === "range" && name.text === "a" && !spins) {
      spins = spinsOf(statement);
    } else if (statement.kind === "range") {
      checkNewName(name, values, true);
      if (parameters.length === MOST_PARAMETERS)
        throw mistake(
          name,
          "A metric may have at most three parameters. Give this one a value instead.",
        );
      const both = [compiler.valueOf(statement.low), compiler.valueOf(statement.high)];
      if (both.some(({ inputs }) => inputs & ~(1 << INPUTS.a)))
        throw mistake(
          name,
          "The ends of a range may depend on the spin, but on nothing else that varies.",
        );
      ends.push(...both.map(({ place }) => place));
      values.set(spellingOf(name.text), compiler.input(INPUTS.firstParameter + parameters.length));
      parameters.push(name);
    } else if (name.text !== "M" || plainNumber(statement.formula) !== 1) {
      checkNewName(name, values, false);
      values.set(spellingOf(name.text), compiler.valueOf(statement.formula));
    }
  }
  const form = formOf(statements);
  const formulas = FORMS[form].map((name) => values.get(name) ?? compiler.number(0));
  const uses = (input: number): boolean => formulas.some(({ inputs }) => inputs & (1 << input));
  if (form === "seed" && uses(INPUTS.theta))
    throw mistake(
      statements.find(({ name }) => name.text === "f")?.name as Token,
      "f cannot depend on theta. Give the metric by its components instead.",
    );
  const fastest = spins ? Math.max(-spins[0], spins[1]) : 1;
  return {
    statements,
    form,
    parameters,
    unused: parameters.flatMap(({ text }, index) =>
      uses(INPUTS.firstParameter + index) ? [] : text,
    ),
    ...(spins && { spins }),
    program: {
      operations: compiler.operations,
      formulas: formulas.map(({ place }) => place),
      ends,
      fastestSpin: form === "seed" || uses(INPUTS.a) ? fastest : 0,
    },
  };
}

/** The same few texts are asked for many times, and typing makes a new one at every key. */
const recent = new Map<string, Metric>();
const MOST_RECENT = 16;

/** Throws a PrecessError that names the line and the column of a mistake. */
export function metricOf(text: string): Metric {
  const metric = recent.get(text) ?? compile(text);
  if (recent.size >= MOST_RECENT) recent.clear();
  recent.set(text, metric);
  return metric;
}

/** Gives the same metric without its comments, for where a line must not break. */
export const onOneLine = (text: string): string =>
  linesOf(text)
    .map((line) => line.replace(/\s+/g, " ").trim())
    .filter(Boolean)
    .join("; ");
