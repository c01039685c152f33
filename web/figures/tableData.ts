// A table for the page to show: a figure's numbers, or a result's rows.

export interface RichCell {
  text: string;
  /** To sort by. */
  key?: number | undefined;
  /** What choosing the cell stands for, if not its text. */
  value?: string;
  tone?: "problem";
  /** In small print under the text. */
  label?: string;
  /** The columns that it covers. */
  span?: number;
  /** Paragraphs that the text opens. */
  folded?: string[];
}

/** A number is shown to six figures. */
export type TableCell = string | number | undefined | RichCell;

export interface TableData {
  head: string[];
  rows: TableCell[][];
}
