// A grid whose rows of headings have been found and taken off.
import type { Row } from "./grid.ts";
import type { Heading } from "./headings.ts";

export interface HeadedGrid {
  format: string;
  name?: string | undefined;
  headings: Heading[];
  rows: Row[];
  /** Titles, captions and comments. */
  notes: string;
  /** Units from a row whose cells stand under no column in particular. */
  looseUnits: string[];
  /** The rows from which another table starts. */
  rest: Row[];
  /** What the file's rows call for a warning about. */
  cautions: string[];
}
