// Every output lays out one account, so they must agree on each statement and keep each caveat.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fit, frequencies, PrecessError, readTable, solve } from "precess";
import * as internals from "../../../build/internals.js";
import { compileLatex, dice, fieldFile } from "../../support/common.js";
import { observe } from "../../support/synthetic.js";

const { accountOf, allNotes, capitalised, choicesOf, citation, inAscii, proseLatex, shownOf } =
  internals;
const { findingsOf, inWords, textsOf } = internals;

const DESIGNS = ["typeC lower upper", "typeC lower", "typeC upper", "lower upper", "typeC"];
const EXTRAS = ["", "mass", "spin", "maxTypeC", "mass spin", "mass maxTypeC", "spin maxTypeC"];

async function randomResults(count) {
  const random = dice(11);
  const results = [];
  for (let trial = 0; results.length < count; trial++) {
    const hole = {
      mass: 10 ** random.uniform(0.5, trial % 6 ? 1.3 : 8),
      spin: random.uniform(-0.6, 0.99),
    };
    const { isco } = await frequencies({ ...hole, radius: 9 });
    const truth = {
      ...hole,
      ...(await frequencies({ ...hole, radius: isco * (1 + 10 ** random.uniform(-2.5, 0)) })),
    };
    truth.maxTypeC = truth.typeC * random.uniform(1, 1.3);
    const share = 10 ** random.uniform(-2.3, -0.8);
    const measure = (name) => {
      const error = share * (name === "spin" ? 1 : truth[name]);
      return [
        name,
        { value: truth[name] + 1.5 * error * random.normal(), plus: error, minus: 0.8 * error },
      ];
    };
    const input = Object.fromEntries(
      `${DESIGNS[trial % 5]} ${EXTRAS[trial % 7]}`.trim().split(" ").map(measure),
    );
    const options = {
      samples: trial % 9 ? 3000 : 3,
      plots: true,
      workers: 0,
      model: trial % 11 === 10 ? "er1" : "rp",
    };
    const run =
      trial % 8
        ? solve(input, options)
        : fit(
            { observations: await observe(random, hole, 5), mass: input.mass },
            { ...options, samples: 300, scatter: trial % 16 ? "auto" : 0.01 },
          );
    await run.then(
      (result) => results.push(internals.asStated(result)),
      (error) => assert.ok(error instanceof PrecessError, error),
    );
  }
  for (const code of ["f01", "f02", "f03", "f04"])
    results.push(
      await fit({ observations: readTable(fieldFile(code)).rows }, { samples: 300, plots: true }),
    );
  return results;
}

const RESULTS = await randomResults(150);

const sheetText = (sheet) => sheet.rows.flat().join("\n");
/** A heading is broken over lines to fit its column. */
const unstacked = (latex) => latex.replace(/\\\\(?=\S)/g, " ");

/** Each output's text, and how it spells Precess's words. */
function outputsOf(result, verbose = true) {
  const same = (text) => text;
  const isFit = result.method === "joint-fit";
  const rows = [{ line: 2, label: "A", carried: [], result }];
  return {
    command: [internals.resultText(result, verbose), same],
    LaTeX: [
      unstacked(isFit ? internals.fitLatex(result, 0, "") : internals.resultLatex(result, "")),
      proseLatex,
    ],
    sheet: [
      sheetText(isFit ? internals.fitSheet(result, [], []) : internals.resultSheet(result, "")),
      inAscii,
    ],
    methods: [citation([result]).methods, proseLatex],
    ...(!isFit && {
      "rows' text": [internals.gridText(internals.rowsGrid(rows), verbose), same],
      "rows' LaTeX": [
        unstacked(internals.rowsLatex(internals.rowsGrid(rows), rows, "")),
        proseLatex,
      ],
      "rows' sheet": [sheetText(internals.rowsSheet(rows, [])), inAscii],
    }),
  };
}

function assertSays(name, [output, spell], wanted) {
  assert.doesNotMatch(output, /NaN|undefined|Infinity|U\+/, name);
  for (const text of wanted)
    assert.ok(
      [text, capitalised(text), inWords(text)].some((form) => output.includes(spell(form))),
      `${name} lacks “${text}”:\n${output}`,
    );
}

test("the random results hold every kind of caveat", () => {
  const seen = JSON.stringify(
    RESULTS.map(accountOf).map((account) => [
      account.answers.map(({ answer: _, ...rest }) => rest),
      account.notes,
    ]),
  );
  for (const caveat of [
    "ruled out",
    "95% limit",
    "minimum mass",
    "median of the draws",
    "left out",
    "The closest differs",
    "scatter",
    "Too few draws",
    "From all the inputs",
    "prograde or counter-rotating",
    "given",
    "p = ",
  ])
    assert.ok(seen.includes(caveat), caveat);
});

test("the command, LaTeX, sheets and the methods sentence agree, and lose no caveat", () => {
  for (const result of RESULTS) {
    const account = accountOf(result);
    const wanted = [
      ...textsOf([...account.answers.flatMap(({ notes }) => notes), ...account.notes]),
      ...account.stated.flatMap((answer) => [...findingsOf(answer).map(({ text }) => text)]),
      ...(account.stated[0]?.orbit.split(", ") ?? []),
    ];
    for (const [name, output] of Object.entries(outputsOf(result, false)))
      assertSays(name, output, wanted);
  }
});

test("sheets and --verbose keep every warning, and every answer with its confidence", () => {
  for (const result of RESULTS) {
    const account = accountOf(result);
    const wanted = [
      ...result.warnings.map(({ message }) => message),
      ...account.answers.flatMap(({ orbit, headline, facts }) => [
        ...orbit.split(", "),
        ...facts.map(([, text]) => text),
        ...headline.flatMap(({ text, label }) => [text, label]),
      ]),
    ];
    const { command, sheet } = outputsOf(result);
    assertSays("command", command, [...wanted, ...allNotes(account)]);
    assertSays("sheet", sheet, wanted);
  }
});

test("a warning is left out of the default text only if it changes no stated answer", () => {
  for (const result of RESULTS) {
    const text = internals.resultText(result);
    const isStated = ({ solution, answer }) =>
      accountOf(result).stated.some(
        (one) => one.answer === result.answers[answer] || one.answer.solutions.includes(solution),
      );
    for (const warning of result.warnings) {
      const matters =
        ["scatter", "outliers", "unused-input", "not-converged"].includes(warning.code) ||
        (["tension", "strained", "unusual-order"].includes(warning.code) && isStated(warning));
      const isGeneral = warning.solution === undefined && warning.answer === undefined;
      if (matters && (isGeneral || isStated(warning)))
        assert.ok(text.includes(warning.message), `${warning.message}\n${text}`);
    }
  }
});

test("plots state what the cards do, and draw the likelihood where that is the answer", () => {
  for (const result of RESULTS) {
    const account = accountOf(result);
    for (const { answer, headline } of account.answers) {
      const shown = shownOf(result, account, String(choicesOf(result, answer)[0]));
      assert.equal(shown.answer, answer);
      const corner = internals.cornerFigure(shown);
      for (const statement of headline) {
        const figure = internals.marginalFigure(shown, statement);
        if (!figure) continue;
        assert.ok(figure.sentence.includes(internals.phraseOf(statement)));
        assert.equal(figure.title.endsWith("likelihood"), answer.basis === "likelihood");
        assert.ok(corner?.panels.some(({ title }) => title?.includes(statement.text)) ?? true);
      }
      if (!corner) continue;
      assert.equal(corner.sentence.includes("ruled out"), answer.ruledOut);
      assert.doesNotMatch(JSON.stringify(corner.panels), /null/);
      if (answer.basis === "likelihood")
        assert.ok(answer.plots.planes[0].contours[0].rings.length > 0);
    }
  }
});

test("all of that LaTeX compiles", () => {
  const tables = RESULTS.filter((_, index) => index % 3 === 0 || index >= 150)
    .map((result) => outputsOf(result))
    .flatMap((outputs) => [outputs.LaTeX[0], outputs.methods[0], outputs["rows' LaTeX"]?.[0]]);
  assert.match(compileLatex(tables.join("\n\\clearpage\n")), /Output written/);
});

test("a strained orbit states the mass that it needs, beside the one that was given", async () => {
  const result = await solve(
    { typeC: "13.08 ± 0.08", lower: "183 ± 5", mass: "9.10 ± 0.61" },
    { samples: 1000 },
  );
  const {
    answer,
    headline: [mass],
  } = accountOf(result).answers[1];
  assert.deepEqual(answer.solutions, []);
  assert.equal(mass.centre, answer.region.mass.best);
  assert.deepEqual([answer.basis, mass.kind], ["likelihood", "value"]);
  assert.ok(Number.parseFloat(mass.text) < 8.5, mass.text);
  assert.deepEqual(mass.details.at(-1), ["Given", "9.10 ± 0.61"]);
});
