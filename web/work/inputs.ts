// Where the work holds each input: in a parameter of its own, or by name in a list.

import { forwardModelOf, inputsUnder, sourceFieldsUnder } from "../domain/forwardModels.ts";
import { namedValuesIn, withNamedValue } from "../domain/namedValues.ts";
import { capitalised } from "../domain/phrases.ts";
import { INPUTS, METRIC_FIELDS } from "../domain/quantities.ts";
import type { Field, Input } from "../domain/types.ts";
import type { Parameter, Work } from "./work.ts";

export interface Slot {
  parameter: Parameter;
  /** Its name within that parameter's list. */
  item?: string | undefined;
}

export function textIn(work: Work, { parameter, item }: Slot): string {
  if (item === undefined) return work[parameter];
  return new Map(Object.entries(namedValuesIn(work[parameter]))).get(item) ?? "";
}

export const withText = (work: Work, { parameter, item }: Slot, text: string): Partial<Work> => ({
  [parameter]: item === undefined ? text : withNamedValue(work[parameter], item, text),
});

export const slotOf = (field: Field): Slot =>
  INPUTS.includes(field) ? { parameter: field } : { parameter: "parameters", item: field };

/** The parameter that gives a source's input once for a whole table. */
export const tableParameterOf = (name: string): Parameter =>
  `table${capitalised(name)}` as Parameter;

export function tableSlotOf(field: Field): Slot {
  const { parameter, item } = slotOf(field);
  return { parameter: tableParameterOf(parameter), item };
}

/** Those on the page: the spacetime's own, and any other that has been typed. */
export const shownMetricFields = (work: Work, slot: typeof slotOf): Field[] => [
  ...new Set([
    ...forwardModelOf(work).fields,
    ...METRIC_FIELDS.filter((field) => textIn(work, slot(field))),
  ]),
];

export const inputOf = (work: Work): Input =>
  Object.fromEntries(inputsUnder(work).map((field) => [field, textIn(work, slotOf(field))]));

export const tableInputOf = (work: Work): Input =>
  Object.fromEntries(
    sourceFieldsUnder(work).map((field) => [field, textIn(work, tableSlotOf(field))]),
  );
