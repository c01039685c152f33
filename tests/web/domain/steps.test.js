import assert from "node:assert/strict";
import { test } from "node:test";
import { atOnce, inTurns, mapInSteps } from "../../../build/internals.js";

test("work in turns gives what it does at once", async () => {
  const doubled = () => mapInSteps([1, 2, 3], (value, index) => 2 * value + index);
  assert.deepEqual(atOnce(doubled()), [2, 5, 8]);
  assert.deepEqual(await inTurns(doubled()), [2, 5, 8]);
});

test("endless work lets a timer run, and can be cancelled by it", async () => {
  const endless = (function* () {
    for (;;) yield;
  })();
  const controller = new AbortController();
  setTimeout(() => controller.abort(new Error("stopped")), 20);
  await assert.rejects(inTurns(endless, controller.signal), /stopped/);
});
