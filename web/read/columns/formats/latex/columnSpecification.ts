// What a table's column specification, such as l r@{$\pm$}l D, says of its columns.

import { MOST_COLUMNS } from "../../grid.ts";
import { cellText } from "./cellText.ts";
import { Cursor } from "./tokens.ts";

export interface SpecifiedColumn {
  /** What @{…} sets before it. */
  separator: string;
  /** AASTeX's D, which aligns decimal points. It takes one cell of a row, but two of the heading. */
  isDecimal: boolean;
}

export function columnsIn(specification: string): SpecifiedColumn[] {
  const columns: SpecifiedColumn[] = [];
  let separator = "";
  function read(cursor: Cursor): void {
    for (
      let token = cursor.next();
      token && columns.length <= MOST_COLUMNS;
      token = cursor.next()
    ) {
      const { text } = token;
      if (text === "@" || text === "!") separator += cellText(cursor.argument());
      else if (text === "*") {
        const [count, repeated = ""] = cursor.arguments("mm");
        for (
          let [copy, before] = [0, -1];
          copy < Number(count) && columns.length > before;
          copy++
        ) {
          before = columns.length;
          read(new Cursor(repeated));
        }
      } else if (/^[a-z]$/i.test(text)) {
        // The D of the dcolumn package has arguments, and is one column.
        columns.push({
          separator: separator.trim(),
          isDecimal: text === "D" && cursor.source[cursor.at] !== "{",
        });
        separator = "";
        cursor.optional();
      }
    }
  }
  read(new Cursor(specification));
  return columns;
}
