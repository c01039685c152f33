// One measurement, from the cells of a row that hold it.

import { attempt, PrecessError } from "../../domain/errors.ts";
import { quoted } from "../../domain/phrases.ts";
import { shortened } from "../../domain/rounding.ts";
import type { Column, Role } from "../../domain/tableTypes.ts";
import type { Field, Quoted } from "../../domain/types.ts";
import { isMissing } from "../columns/cells.ts";
import { isLimit, type ReadContext, readMeasurement } from "../measurement.ts";
import { plainText, withoutNoteMarks } from "../plainText.ts";
import { PARTS } from "./roles.ts";

export class CellError {
  constructor(
    readonly column: Column,
    readonly reason: string,
  ) {}
}

export interface Cell {
  column: Column;
  text: string;
}

export interface RowContext {
  cellOf(role: Role): Cell | undefined;
  decimalComma: boolean;
  /** The columns in which a lone letter after a number is a period's unit, and not a note's mark. */
  periods: Set<Column>;
  warn(code: string, column: Column, reason: string): void;
}

/** A letter, colon or question mark after a number, as text from a PDF or a catalogue has them. */
const TRAILING_MARK = /(?<=[\d)}]) ?(?:([a-z])|\(([a-z])\)|[:?])$/;

const isFlagged = ({ text }: Cell): boolean =>
  /^([<>≤≥≲≳]|(1|t|true|y|yes|ul|u|l|limit)$)/i.test(plainText(text));

/** One cell may hold both errors: "+6/-5", or "(5, 6)" with the lower first. */
function sidesOf(cell: Cell, context: RowContext): [string, string] {
  const text = plainText(cell.text)
    .replace(/[_^{}]/g, " ")
    .replace(/^(±|\+\/?-(?=\s*[\d.]+$))/, "")
    .trim();
  const [, first, second] =
    /^[([]?\s*([+-]?\s*[\d.]+(?:e[+-]?\d+)?)(?:\s*[;/]\s*|,\s+|,(?=[^)\]]*[)\]])|\s+|,?(?<!e)(?=[+-]))([+-]?\s*[\d.]+(?:e[+-]?\d+)?)\s*[)\]]?$/i.exec(
      text,
    ) ?? [];
  if (!first || !second)
    return [cell.text.replace(/^\s*(±|\+\/?-)/, ""), cell.text.replace(/^\s*(±|\+\/?-)/, "")];
  if (!/^[+-]/.test(first) && !/^[+-]/.test(second) && Number(first) !== Number(second))
    context.warn(
      "uncertain-role",
      cell.column,
      `${quoted(cell.text)} is read as the lower error, then the upper. Give them signs to be sure`,
    );
  const [plus, minus] =
    first.startsWith("+") || second.startsWith("-") ? [first, second] : [second, first];
  return [plus.replace(/^\+/, ""), minus.replace(/^-/, "")];
}

export function readField(field: Field, context: RowContext): Quoted | undefined {
  const { cellOf, decimalComma } = context;
  const filled = (role: Role): Cell | undefined => {
    const cell = cellOf(role);
    return cell && !isMissing(cell.text) ? cell : undefined;
  };
  const value = filled(field);
  const [error, plus, minus, low, high, flag] = PARTS.map((part) => filled(`${field}.${part}`));
  const someError = error ?? plus ?? minus ?? low ?? high;
  if (!value) {
    // A marker says that the value is missing; a blank beside an error may be a shifted row.
    if (someError && !cellOf(field)?.text && !/^0*[.,]?0*$/.test(someError.text))
      throw new CellError(someError.column, "This is an error without a value.");
    return undefined;
  }
  if (isLimit(value.text) || (flag && isFlagged(flag))) {
    context.warn(
      "limit",
      value.column,
      `${quoted(value.text)} is a limit and not a detection, so the row is read without it`,
    );
    return undefined;
  }

  const unmarked = ({ text, column }: Cell): string => {
    const plain = withoutNoteMarks(plainText(text.slice(0, 201)));
    const [mark, letter = ""] = TRAILING_MARK.exec(plain) ?? [];
    if (!mark || (/[dhs]/.test(letter) && context.periods.has(column))) return text;
    if (/[dhs]/.test(letter))
      context.warn(
        "uncertain-unit",
        column,
        `the ${letter} of ${quoted(text)} is read as a note's mark. For a period, put the unit in the heading`,
      );
    return /[ek]/.test(letter) && !mark.startsWith(" ") ? text : plain.slice(0, -mark.length);
  };
  const read = (cell: Cell, blamed: Cell, errors?: ReadContext["errors"]): Quoted => {
    const unit = cell.column.unit ?? value.column.unit;
    const result = attempt(() =>
      readMeasurement(unmarked(cell), field, {
        unit,
        decimalComma,
        extremalSpin: cell !== value,
        ...(errors && { errors }),
      }),
    );
    if (result instanceof PrecessError) throw new CellError(blamed.column, result.reason);
    return result;
  };
  const alone = read(value, value);
  if (!someError) return alone;
  if (!error && !(plus && minus) && !(low && high))
    throw new CellError(someError.column, "The error on the other side is missing.");
  if (low && high) {
    // A period's bounds swap as frequencies.
    const [least = 0, most = 0] = [low, high]
      .map((cell) => read(cell, cell).value)
      .sort((a, b) => a - b);
    if (least > alone.value || most < alone.value)
      throw new CellError(low.column, "The bounds do not bracket the value.");
    const gap = (size: number): number => shortened(size, 10);
    return { value: alone.value, plus: gap(most - alone.value), minus: gap(alone.value - least) };
  }
  const side = (cell: Cell, text: string) => ({ text, unit: cell.column.unit });
  if (error)
    return read(
      value,
      error,
      sidesOf({ ...error, text: unmarked(error) }, context).map((text) => side(error, text)),
    );
  const [up, down] = [plus, minus].map((cell) =>
    side(
      cell as Cell,
      plainText(unmarked(cell as Cell)).replace(cell === plus ? /^[{^ ]*\+/ : /^[{_ ]*-/, ""),
    ),
  );
  read(value, plus as Cell, [up, up] as ReadContext["errors"]);
  return read(value, minus as Cell, [up, down] as ReadContext["errors"]);
}
