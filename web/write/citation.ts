// A methods sentence for the method that was used, and the papers that it rests on.

import { fittedBroad, standingFor } from "../domain/broad.ts";
import { READINGS } from "../domain/catalogue.built.ts";
import type { Citation } from "../domain/exportTypes.ts";
import { forwardModelOf, sourceFieldsUnder } from "../domain/forwardModels.ts";
import { assumptionsOf, modelTitle, readingOf } from "../domain/models.ts";
import { listed } from "../domain/phrases.ts";
import { givesLimits, isDeformation, QPOS } from "../domain/quantities.ts";
import { counted } from "../domain/rounding.ts";
import { termsOf } from "../domain/terms.ts";
import type { ParsedInput, Settings } from "../domain/types.ts";
import {
  accountOf,
  answerSentence,
  conditionsOf,
  goodnessSentences,
  headlineOf,
  notesOf,
  textsOf,
} from "./account.ts";
import { metricLatex } from "./formulas.ts";
import { fontsFor } from "./latexLetters.ts";
import { escapeLatex, proseLatex } from "./latexText.ts";
import { bibtexFor, keyOf } from "./papers.ts";
import type { AnyResult } from "./statements.ts";

const QPO_WORDS = {
  typeC: "type-C",
  lower: "lower high-frequency",
  upper: "upper high-frequency",
};

/** This describes a fit, or a model that has no closed forms. */
function leastSquaresClause(result: AnyResult): string {
  const { nouns } = termsOf(result.options);
  const isFit = result.method === "joint-fit";
  const input = result.input as ParsedInput;
  const given = sourceFieldsUnder(result.options).flatMap((field) =>
    input[field] ? `the given ${nouns[field]}` : [],
  );
  const found = listed(
    headlineOf(result.options, isFit).flatMap((name) =>
      result.summary[0]?.quantities[name]?.kind === "given" && (!isFit || isDeformation(name))
        ? []
        : nouns[name],
    ),
  );
  if (result.method === "joint-fit")
    return `fitted one ${found} to ${listed([
      `${result.input.observations.length} observations`,
      ...given,
    ])} by least squares, with a radius for each observation`;
  const qpos = QPOS.map((qpo) => standingFor(qpo, input, result.options)).flatMap((name) =>
    input[name] ? `the ${nouns[name]}` : [],
  );
  return `${givesLimits(result.method) ? "placed limits on" : "solved numerically for"} the ${
    found
  } from ${listed([...qpos, ...given])}`;
}

function methodClause(result: AnyResult): string {
  if (
    result.method === "joint-fit" ||
    !forwardModelOf(result.options).hasDraws ||
    result.method === "highest-at-isco" ||
    fittedBroad(result.input, result.options).length > 0
  )
    return escapeLatex(leastSquaresClause(result));
  const seen = QPOS.filter((qpo) => result.input[qpo]).map((qpo) => QPO_WORDS[qpo]);
  const qpos = `the ${listed(seen)} QPO${seen.length > 1 ? "s" : ""}`;
  const highest = result.input.maxTypeC ? "the highest type-C QPO" : "the type-C QPO";
  const boundary =
    result.input.maxTypeC || result.input.typeC
      ? `requiring that ${highest} arise no closer than the ISCO`
      : "for each direction of the orbit";
  return {
    triplet: `solved for the mass, spin and radius in closed form from ${qpos}`,
    "pair+mass": `solved for the spin and radius from ${qpos} and the given mass`,
    "pair+spin": `solved for the mass and radius from ${qpos} and the given spin`,
    limits: `placed limits on the mass, spin and radius from ${qpos}, ${
      boundary
    }, for masses of at least ${result.options.minMass}\\,$M_\\odot$`,
    "spin-limit":
      result.input.maxTypeC || result.input.typeC
        ? `placed a lower limit on the size of the spin from the given mass, ${
            boundary
          } \\citep{Franchini2017}`
        : `placed a lower limit on the spin from the given mass, requiring that ${
            qpos
          } come from a stable orbit`,
    "mass-limit": `placed an upper limit on the mass${
      result.input.spin ? " for the given spin" : ""
    }, requiring that ${qpos} come from a stable orbit`,
    radius: `solved for the radius from ${qpos} and the given mass and spin`,
  }[result.method];
}

export function modelClause({ options, input }: { options: Settings; input: ParsedInput }): string {
  const papers = [
    keyOf(READINGS[options.model].paper),
    "IngramMotta2014",
    keyOf(forwardModelOf(options).paper ?? ""),
    input.spinFrequency &&
      forwardModelOf(options).body === "star" &&
      "YagiYunes2017,BreuRezzolla2016",
  ];
  return `${modelTitle(options.model)} \\citep{${papers.filter(Boolean)}}`;
}

function optionsSentences(
  { samples, seed, constants, errorLevel, direction }: Settings,
  result: AnyResult,
  isOneOfMany: boolean,
): string {
  const orbits = {
    both: "prograde and counter-rotating",
    prograde: "only prograde",
    retrograde: "only counter-rotating",
  }[direction];
  const beta =
    constants === "paper"
      ? "$c^3/(2\\pi GM_\\odot) = 3.237\\times10^4$\\,Hz"
      : "the IAU 2015 nominal $GM_\\odot$";
  const linear = result.method === "joint-fit" && result.solutions[result.preferred]?.linearised;
  const refit = result.method === "joint-fit" && !linear ? "refits to " : "";
  const scaled = errorLevel === 90 ? ", their 90\\% errors scaled to $1\\sigma$" : "";
  const sampling = ` Uncertainties span the central 68\\% of ${refit}${counted(samples).replaceAll(
    ",",
    "\\,",
  )} Monte-Carlo draws of ${
    linear ? "the mass and spin from their covariance" : "the inputs"
  } (${refit ? "" : "scrambled Sobol points, "}seed ${seed}${
    scaled
  }), with unphysical draws left out.`;
  const isDrawn =
    samples > 0 && (isOneOfMany || result.summary.some(({ basis }) => basis === "draws"));
  return `We considered ${
    orbits
  } orbits on or outside the innermost stable circular orbit (ISCO) \\citep{Bardeen1972}, and adopted ${
    beta
  }.${isDrawn ? sampling : ""}`;
}

const VERDICTS =
  "We judged the direction of the orbit, and any tension, by the least $\\chi^2$ over all the inputs.";
const INTERVALS =
  "used the profile likelihood. Intervals are then where $\\chi^2$ rises by less than 1 (68\\%) or 3.841 (95\\%), and limits are where it rises by 2.706 (95\\%, one-sided).";

/** A table's rows are too many for a sentence, and its own notes hold their caveats. */
const tableFindings = (results: AnyResult[], row: string): string =>
  proseLatex(
    [
      ...new Set(results.flatMap(({ options }) => assumptionsOf(options))),
      ...new Set(
        results.flatMap(({ warnings }) =>
          warnings.flatMap(({ code, message }) => (code === "broad" ? message : [])),
        ),
      ),
      `The notes to the table give each ${row}'s caveats.`,
    ].join(" "),
  );

function findings(result: AnyResult): string {
  const account = accountOf(result);
  return proseLatex(
    [
      ...account.stated.map(
        (answer, index) => `We ${index > 0 ? "also " : ""}find ${answerSentence(answer)}.`,
      ),
      ...goodnessSentences(account),
      ...textsOf([...conditionsOf(account), ...notesOf(account)]),
    ].join(" "),
  );
}

/** Several results, as from a table's rows, give one sentence that names each method used. */
export function citation(results: [AnyResult, ...AnyResult[]], row = "observation"): Citation {
  const [{ version, options }] = results;
  const kindOf = ({ method, input }: AnyResult): string => method + Object.keys(input);
  const kinds = [...new Map(results.map((result) => [kindOf(result), result])).values()];
  const clauses = [...new Set(kinds.map(methodClause))];
  const sampled = results.every(({ summary }) =>
    summary.every(({ basis, ruledOut }) => basis === "draws" || (ruledOut && summary.length > 1)),
  );
  const methods =
    `Using the ${modelClause(results[0])} as implemented in Precess ${version} \\citep{Precess}, ` +
    `we ${
      clauses.length > 1 ? `treated each ${row} separately. Depending on its QPOs, we ` : ""
    }${clauses.join("; or ")}. ${[
      ...metricLatex(options),
      ...readingOf(options).map(proseLatex),
      optionsSentences(options, results[0], results.length > 1),
    ].join(" ")} ${VERDICTS}${
      sampled
        ? ""
        : ` ${
            forwardModelOf(options).hasDraws
              ? "For limits, and wherever the draws reach a physical boundary, we"
              : "For all errors we"
          } ${INTERVALS}`
    } ${results.length > 1 ? tableFindings(results, row) : findings(results[0])}`;
  return withReferences(methods, version);
}

/** Adds the BibTeX of whatever the sentence cites. */
export function withReferences(methods: string, version: string): Citation {
  return { methods: fontsFor([methods]) + methods, bibtex: bibtexFor(methods, version) };
}
