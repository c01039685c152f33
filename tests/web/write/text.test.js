import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { jsonText, wholeText } from "../../../build/internals.js";

test("JSON in pieces is JSON.stringify's, without the plots", () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      const rows = Array.from({ length: 150 }, (_, index) => (index % 3 ? value : undefined));
      const whole = { first: undefined, deep: [{ rows, value }], last: "a\nb" };
      const pieces = [...jsonText({ ...whole, plots: rows })];
      assert.equal(wholeText(pieces), `${JSON.stringify(whole, undefined, 2)}\n`);
      assert.ok(pieces.length > rows.length);
    }),
  );
});
