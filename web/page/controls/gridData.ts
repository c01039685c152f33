import type { TableCell, TableData } from "../../figures/tableData.ts";
import type { ResultGrid } from "../../write/grids.ts";

/** Results first, then each row's `extra` cells. Other solutions and notes fold away. */
export function gridData(
  { head, rows }: ResultGrid,
  extraHead: string[] = [],
  extra: string[][] = [],
): TableData {
  const hasNotes = rows.some(({ notes, details = [] }) => notes.length + details.length > 0);
  return {
    head: [...head, ...(hasNotes ? ["More"] : []), ...extraHead],
    rows: rows.map(({ cells, problem, notes, details = [] }, index) => {
      const text =
        notes.length > 0 ? `${notes.length} caveat${notes.length > 1 ? "s" : ""}` : "Details";
      const folded = [...notes, ...details];
      const failure: TableCell[] = problem
        ? [
            { text: problem, tone: "problem", span: head.length - 1 },
            ...head.slice(2).map(() => ""),
          ]
        : [];
      return [
        ...cells,
        ...failure,
        ...(hasNotes ? [folded.length > 0 ? { text, folded } : "–"] : []),
        ...(extra[index] ?? []),
      ];
    }),
  };
}
