// Holds a file to its entry in an expected.json (see tests/files/README.md).
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { findQpos, PrecessError, readSpectrum, readTable } from "precess";

export const casesIn = (folder) =>
  Object.entries(JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")));

const short = (number) => Number(number.toPrecision(6));
export const numbersOf = (rows) =>
  rows.map((row) =>
    Object.fromEntries(
      Object.entries(row).map(([field, { value, plus, minus }]) => [
        field,
        [value, plus, minus].map(short),
      ]),
    ),
  );

async function outcomeOf(folder, name, wanted) {
  const files = [name, ...(wanted.with ?? [])].map(
    (each) => new File([readFileSync(join(folder, each))], each),
  );
  if (wanted.read === "table") return readTable(new Uint8Array(await files[0].arrayBuffer()));
  return findQpos(await readSpectrum(files, { workers: 0 }), { workers: 0 });
}

export async function checkFile(folder, name, wanted) {
  const { rows, records, qpos, warnings } = await outcomeOf(folder, name, wanted).catch((error) => {
    if (error instanceof PrecessError) return { warnings: [error] };
    throw error;
  });
  const said = warnings.map(({ message }) => message.replaceAll(parse(name).name, "")).join("\n");
  if (wanted.orSays && new RegExp(wanted.orSays, "i").test(said) && !qpos) return;
  if (wanted.says) assert.match(said, new RegExp(wanted.says, "i"));
  if (wanted.rows) {
    assert.deepEqual(
      rows && numbersOf(rows),
      wanted.rows.map((row) =>
        Object.fromEntries(
          Object.entries(row).map(([field, numbers]) => [field, numbers.map(short)]),
        ),
      ),
      said,
    );
    assert.equal(records.length, rows.length, said);
  }
  for (const [row, text] of wanted.carried?.entries() ?? [])
    assert.ok(records[row].carried.includes(text));
  const [hertz, share] = wanted.qpo ?? [];
  if (hertz)
    assert.ok(
      qpos?.some(({ centroid }) => Math.abs(centroid.value / hertz - 1) <= share),
      said,
    );
}
