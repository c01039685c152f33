import assert from "node:assert/strict";
import { test } from "node:test";
import { fit, solve } from "precess";
import { cases, GRO, output, ROOT, XTE } from "../../support/common.js";

const started = [];
process.on("worker", (worker) => started.push(worker));

test("the number of workers changes no bit of the result", async () => {
  for (const run of [
    (options) => solve({ ...XTE, spin: "0.34 ± 0.01" }, { samples: 300_001, ...options }),
    (options) => fit(cases.fits[0].input, { samples: 2001, ...options }),
  ]) {
    const alone = await run({ workers: 0, plots: true });
    for (const workers of [1, 2, 5]) assert.deepEqual(await run({ workers, plots: true }), alone);
    assert.notEqual((await run({ seed: 2 })).solutions[0].mass.mean, alone.solutions[0].mass.mean);
  }
});

test("results stream in, and end with the whole", async () => {
  const seen = [];
  const result = await solve(GRO, { samples: 3e6, onProgress: (progress) => seen.push(progress) });
  assert.ok(seen[0].done < 3e6 && seen[0].result.solutions[0].mass.sd > 0);
  assert.ok(seen.every(({ done }, index) => index === 0 || done > seen[index - 1].done));
  assert.deepEqual(seen.at(-1), { done: 3e6, total: 3e6, result });
});

test("a cancelled run rejects, reports no more, and leaves the pool in order", async () => {
  const expected = await solve(GRO, { samples: 1e4 });
  for (const workers of [0, 2]) {
    const controller = new AbortController();
    let reports = 0;
    const onProgress = () => {
      reports++;
      controller.abort();
    };
    await assert.rejects(
      solve(GRO, { samples: 1e9, workers, signal: controller.signal, onProgress }),
      { name: "AbortError" },
    );
    await assert.rejects(solve(GRO, { workers, signal: controller.signal }), {
      name: "AbortError",
    });
    assert.deepEqual(await solve(GRO, { samples: 1e4, workers }), expected);
    assert.equal(reports, 1);
  }
});

test("workers that die mid-run are replaced, and the result is the same", async () => {
  const options = { samples: 5e6, workers: 2 };
  const expected = await solve(GRO, options);
  const before = started.length;
  const doomed = [...started];
  const onProgress = () => doomed.splice(0).map((worker) => worker.terminate());
  assert.deepEqual(await solve(GRO, { ...options, onProgress }), expected);
  assert.ok(started.length > before);
});

test("a Node process exits by itself, even after a cancelled run", () => {
  const script = `import { solve } from "precess";
    await solve(${JSON.stringify(GRO)}, { samples: 1e9, signal: AbortSignal.timeout(200) }).catch(() => {});
    console.log((await solve(${JSON.stringify(GRO)})).method);`;
  assert.equal(
    output(process.execPath, ["--input-type=module", "-e", script], { cwd: ROOT, timeout: 60_000 }),
    "triplet\n",
  );
});
