import { mapInSteps, type Steps } from "../../domain/steps.ts";
import type { TableCell, TableData } from "../../figures/tableData.ts";
import { ALSO } from "../../write/account.ts";
import type { ResultGrid } from "../../write/grids.ts";

/** Results first, then each row's `extra` cells. Other solutions and notes fold away. */
export function* gridData(
  { head, rows }: ResultGrid,
  extraHead: string[] = [],
  extra: string[][] = [],
): Steps<TableData> {
  const hasNotes = rows.some(({ notes }) => notes.length > 0);
  return {
    head: [...head, ...(hasNotes ? ["More"] : []), ...extraHead],
    rows: yield* mapInSteps(rows, ({ cells, problem, notes }, index) => {
      const others = notes.filter((note) => note.startsWith(ALSO)).length;
      const counts = [
        [others, "other"],
        [notes.length - others, "note"],
      ] as const;
      const text = counts
        .flatMap(([count, noun]) => (count ? `${count} ${noun}${count > 1 ? "s" : ""}` : []))
        .join(", ");
      const failure: TableCell[] = problem
        ? [
            { text: problem, tone: "problem", span: head.length - 1 },
            ...head.slice(2).map(() => ""),
          ]
        : [];
      return [
        ...cells,
        ...failure,
        ...(hasNotes ? [text ? { text, folded: notes } : "–"] : []),
        ...(extra[index] ?? []),
      ];
    }),
  };
}
