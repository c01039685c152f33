// A posterior as terminal text, a LaTeX table, a sheet and a methods paragraph.

import type { Citation } from "../domain/exportTypes.ts";
import { forwardModelOf } from "../domain/forwardModels.ts";
import { readingOf } from "../domain/models.ts";
import type { Name } from "../domain/quantities.ts";
import { counted } from "../domain/rounding.ts";
import type { Posterior } from "../domain/types.ts";
import { modelClause, withReferences } from "./citation.ts";
import { metricLatex } from "./formulas.ts";
import { gridLatex } from "./latex.ts";
import { escapeLatex, proseLatex } from "./latexText.ts";
import {
  caveatsOf,
  posteriorBasis,
  posteriorGrid,
  posteriorLead,
  priorsSentences,
  quantitiesOf,
  sourceName,
} from "./posterior.ts";
import { provenanceLines } from "./provenance.ts";
import {
  flag,
  logarithmColumns,
  real,
  type Sheet,
  sheetOf,
  statementColumns,
  text,
  whole,
  words,
} from "./sheetColumns.ts";
import { provenanceColumns } from "./sheets.ts";
import { gridText, printable } from "./terminal.ts";

export function posteriorText(result: Posterior, verbose: boolean): string {
  const grid = posteriorGrid(result);
  const table = gridText({ ...grid, notes: [...grid.notes, ...caveatsOf(result)] }, verbose);
  return `${posteriorLead(result).map(printable).join("\n")}\n\n${table}`;
}

export function posteriorLatex(result: Posterior, name: string): string {
  const grid = posteriorGrid(result);
  return gridLatex(
    { ...grid, notes: [...posteriorLead(result), ...grid.notes, ...caveatsOf(result)] },
    provenanceLines(result),
    `The posterior${name ? ` for ${escapeLatex(name)}` : ""}.`,
    result.options,
  );
}

/** One row for each mode. */
export function posteriorSheet(result: Posterior, name: string): Sheet {
  const rows = result.summary.map((answer) => ({ answer, result }));
  type Row = (typeof rows)[number];
  return sheetOf<Row>(
    [
      text(
        "source",
        ({ answer }) => (result.sources.length === 1 && name) || sourceName(result, answer),
      ),
      text("direction", ({ answer }) => answer.direction),
      real("probability", ({ answer }) => answer.probability),
      flag("ruled_out", ({ answer }) => answer.ruledOut),
      ...quantitiesOf(result).flatMap((quantity) =>
        statementColumns<Row>(quantity as Name, ({ answer }) => answer.quantities[quantity]),
      ),
      ...logarithmColumns("ln_evidence", () => result.lnEvidence),
      ...logarithmColumns("ln_bayes_factor", () => result.lnBayesFactor),
      real("chi_square", () => result.bestFit?.chiSquare),
      whole("dof", () => result.bestFit?.dof),
      real("kerr_chi_square", () => result.kerrFit?.chiSquare),
      real("share_without_horizon", () => result.shareWithoutHorizon),
      real("effective_samples", () => result.effectiveSamples),
      words("priors", () => priorsSentences(result).join(" ")),
      words("notes", () => caveatsOf(result).join(" ")),
      ...provenanceColumns(rows),
    ],
    rows,
  );
}

export function posteriorCitation(result: Posterior): Citation {
  const { options, version, sources, input } = result;
  const isShared = sources.length > 1 && forwardModelOf(options).deformations.length > 0;
  const subject =
    sources.length > 1
      ? ` of ${sources.length} sources${
          isShared ? ", which share only the metric's parameters," : ""
        }`
      : "";
  const samples = counted(Math.floor(result.effectiveSamples)).replaceAll(",", "\\,");
  const methods = [
    `Using the ${modelClause({
      options,
      input: input.sources[0] ?? {},
    })} as implemented in Precess ${version} \\citep{Precess}, we sampled the posterior${
      subject
    } by adaptive importance sampling, which also gives the evidence. The run has ${
      samples
    } effective samples (seed ${options.seed}).`,
    ...metricLatex(options),
    "Each measurement is a split normal, and each observation has its own radius. An orbit inside the innermost stable circular orbit has a likelihood of zero. We quote medians with their central 68\\% intervals, and limits at 95\\%.",
    ...[
      ...readingOf(options),
      ...posteriorLead(result),
      ...posteriorBasis(result),
      ...caveatsOf(result),
    ].map(proseLatex),
  ];
  return withReferences(methods.join(" "), version);
}
