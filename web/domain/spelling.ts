// The name that a misspelt one was meant to be.

/** Letters to add, drop, change or swap with a neighbour (Damerau 1964). */
function editsBetween(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) : Infinity;
      const changed = at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]);
      row.push(Math.min(changed, 1 + Math.min(at(i - 1, j), at(i, j - 1), swapped)));
    }
  }
  return at(a.length, b.length);
}

const lettersOf = (name: string): string =>
  name
    .slice(0, 40)
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, "");

/** Beyond one edit in this many letters, two names are different words. */
const LETTERS_PER_EDIT = 3;

export function nearestName(typed: string, known: readonly string[]): string | undefined {
  const letters = lettersOf(typed);
  const edits = known.map((name) => editsBetween(letters, lettersOf(name)));
  const least = Math.min(...edits);
  return least <= letters.length / LETTERS_PER_EDIT ? known[edits.indexOf(least)] : undefined;
}

/** " Did you mean seed?", or nothing. */
export function didYouMean(typed: string, known: readonly string[]): string {
  const name = nearestName(typed, known);
  return name ? ` Did you mean ${name}?` : "";
}
