// The width of text in Helvetica or Arial, the fonts of saved figures, with no browser to ask.

/** Thousandths of an em, and the characters that are so wide. */
const WIDTHS: [number, string][] = [
  [191, "'"],
  [222, "ijl"],
  [260, "|"],
  [278, " !,./:;I[\\]ft"],
  [333, "()-`r{}²⁻⁰¹³⁴⁵⁶⁷⁸⁹"],
  [389, '"*'],
  [500, "Jcksvxyz^"],
  [584, "+<=>~−±×≤≥"],
  [611, "FTZσ"],
  [667, "&ABEKPSVXY"],
  [722, "CDHNRUw"],
  [778, "GOQ"],
  [833, "Mm"],
  [889, "%☉"],
  [944, "W@"],
];

/** That of the digits, and of most small letters. */
const USUAL_WIDTH = 556;

const widthOf = (character: string): number =>
  WIDTHS.find(([, characters]) => characters.includes(character))?.[0] ?? USUAL_WIDTH;

export const widthInEms = (text: string): number =>
  [...text].reduce((sum, character) => sum + widthOf(character), 0) / 1000;
