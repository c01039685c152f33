// Printouts whose heading is underlined column by column, as by astropy and reStructuredText. The
// rule says where each column stands, so cells may be blank or hold spaces.

import { linesOf } from "../../files/text.ts";
import type { LazyGrid, Row } from "../grid.ts";
import { COMMENT } from "./delimited.ts";

const RULE = /^ *[-=]+( +[-=]+)+ *$/;

/** What astropy prints around a table. */
const SUMMARY = /^(<\w+( masked=\w+)? length=\d+>|Length = \d+ rows)$/;

const OPENING_LINES = 200;

export function ruledGrids(text: string): LazyGrid[] {
  const opening = text
    .split("\n", OPENING_LINES)
    .filter((line) => !COMMENT.test(line) && !SUMMARY.test(line));
  const firstRule = opening.slice(0, 10).find((line) => RULE.test(line) && /[-=]{3}/.test(line));
  if (!firstRule) return [];
  const starts = [...firstRule.matchAll(/[-=]+/g)].map(({ index }) => index);
  const gaps = [...firstRule.trimEnd().matchAll(/(?<=[-=]) +/g)].map(({ index, 0: gap }) => [
    index,
    index + gap.length,
  ]);
  // Counted in code points, as Python does.
  const fits = (letters: string[]): boolean =>
    gaps.every(
      (gap) =>
        !letters
          .slice(...gap)
          .join("")
          .trim(),
    );
  if (!opening.every((line) => fits([...line]))) return [];
  function rowOf(text: string, line: number): Row {
    if (COMMENT.test(text) || SUMMARY.test(text))
      return { line, cells: [text.replace(COMMENT, "")], comment: true };
    const letters = [...text];
    return {
      line,
      cells: starts.map((start, column) =>
        letters
          .slice(column && start, starts[column + 1])
          .join("")
          .trim(),
      ),
      spans: {},
      ...(!fits(letters) && {
        problem: "Its cells do not line up with the rule under the heading.",
      }),
      ...(/^[. ]*\.\.\.[. ]*$/.test(text) && {
        caution: `Line ${line} is a row of dots, so the printout may leave rows out. Save the table to a file instead.`,
      }),
    };
  }
  return [
    {
      format: "aligned columns",
      *rows() {
        for (const [line, number] of linesOf(text)) yield rowOf(line, number);
      },
    },
  ];
}
