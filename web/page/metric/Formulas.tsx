// A metric's formulas in MathML, as Precess understood them.
import { type ComponentChild, h, type JSX } from "preact";
import type { Statement } from "../../domain/metric/syntax.ts";
import { type Notation, typeset } from "../../write/formulas.ts";

const tag =
  (name: string) =>
  (...children: ComponentChild[]): ComponentChild =>
    h(name, null, ...children);
const fence = (text: string): ComponentChild => h("mo", { stretchy: "true" }, text);

const MATHML: Notation<ComponentChild> = {
  name: (text) => h("mi", /^[Α-Ω]$/.test(text) ? { mathvariant: "normal" } : null, text),
  number: tag("mn"),
  sign: (text) => (text === " " ? h("mspace", { width: "0.17em" }) : h("mo", null, text)),
  row: (parts) => tag("mrow")(...parts),
  brackets: (inside, opening, closing) => tag("mrow")(fence(opening), inside, fence(closing)),
  fraction: tag("mfrac"),
  power: tag("msup"),
  index: tag("msub"),
  root: tag("msqrt"),
};

export function Formulas({ statements }: { statements: Statement[] }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls when the formulas are long
    <div class="formulas" tabIndex={0}>
      {statements.map((statement) =>
        h("math", { key: statement.name.text, displaystyle: "true" }, typeset(MATHML, statement)),
      )}
    </div>
  );
}
