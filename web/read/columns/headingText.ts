// One cell of a heading: its name and its unit, with note marks and column numbers set aside.

import { findUnit, secondsIn } from "../../domain/units.ts";
import { plainText, withoutNoteMarks } from "../plainText.ts";

export interface HeadingText {
  name: string;
  unit?: string | undefined;
}

const isUnit = (text: string): boolean =>
  text === "%" || /^mhz$/i.test(text) || !!(findUnit(text, "frequency") ?? findUnit(text, "mass"));

/** In brackets this is a unit, if perhaps one that Precess does not know. */
const LIKE_A_UNIT =
  /^[a-zμ]*(hz|ev|kg)$|^(rpm|rad|k?m|g|frames?|cycles?|bins?|channels?|ticks?)$|^(1|c|cy\w*|rad|rev|deg) ?\/ ?\w+$|^[a-z]+\^-1$/i;

/** Whether a row's cells are all units, such as "d", "MJD", "frames" or "ct/s". */
export const areUnits = (cells: string[]): boolean =>
  cells.some(Boolean) &&
  cells.every((cell) => {
    const text = plainText(cell.slice(0, 100)).replace(/^[([]|[)\]]$|[{}]/g, "");
    if (text.length < 2) return /^[sdh%]?$/.test(text);
    if (/^(\d(?! ?\/)|[.+-])/.test(text)) return false;
    return (
      isUnit(text) ||
      !!secondsIn(text) ||
      LIKE_A_UNIT.test(text) ||
      /^(counts?|cts?|leahy)$|\/ ?(s|Hz)$/i.test(text)
    );
  });

/** Unbracketed, a lone s, h or d is more likely part of the name. */
const BARE_UNIT =
  /(?:^|[\s_/,]+)(?:in )?((?:10\^\{?[+-]?\d+\}? ?)?(?:[kmμun]?hz|m[\s_{]*(?:sun|☉|⊙)[\s}]*|solmass))(?=$|_)/i;

/** A unit's name, used as a kind of QPO. */
export const KHZ_QPO = /khz[\s_-]*qpo/i;

/** "Type-C (Hz)", "nu_U [kHz]", "upper_hz", "M/Msun". */
export function headingTextOf(cell: string): HeadingText {
  // In square brackets these letters are units, and not the marks of notes.
  const plain = plainText(cell.slice(0, 100)).replace(/\[([dhs])\]$/, "($1)");
  // In ν^u and a^* the raised sign is part of the name.
  const text = (
    /^([νf]|nu) ?\^ ?\{?[ulc]\}?|^a ?\^ ?\{?\*/.test(plain) ? plain : withoutNoteMarks(plain)
  )
    .replace(/[([]\d\d?[)\]]|(?<=\w\w) ?\*+$/g, " ")
    .trim();
  if (isUnit(text.replace(/[{}]/g, "")) && !/^(mo|[dhs]|min|years?|weeks?|\d+)$/i.test(text))
    return { name: "", unit: text.replace(/[{}]/g, "") };
  let [name, unit] = [text, ""];
  // A power of ten may have brackets of its own, as in "ν (Hz) (×10^-3)".
  for (const [whole, inside = ""] of text.matchAll(/[([]([^()[\]]*)[)\]]/g)) {
    const found = inside.replace(/[{}]|^in /g, "").trim();
    if (
      !(isUnit(found) || (name !== whole && LIKE_A_UNIT.test(found))) ||
      (unit && !/10/.test(found + unit))
    )
      continue;
    [name, unit] = [
      name.replace(whole, " "),
      /10/.test(found) ? `${found} ${unit}` : `${unit} ${found}`,
    ];
  }
  const bare = !unit && !KHZ_QPO.test(text) && BARE_UNIT.exec(text);
  if (bare) [name, unit] = [text.replace(bare[0], " "), bare[1] as string];
  return { name: name.trim(), unit: unit.trim() || undefined };
}
