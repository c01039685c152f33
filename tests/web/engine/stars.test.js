import assert from "node:assert/strict";
import { test } from "node:test";
import { frequencies, solve, toText } from "precess";
import { citation } from "../../../build/internals.js";
import { near } from "../../support/common.js";
import { starOf } from "../../support/star.js";

const STAR = { spacetime: "hartle-thorne" };
const PAIR = { lower: "619 ± 10", upper: "965 ± 6" };
const codes = ({ warnings }) => warnings.map(({ code }) => code);
/** GM☉/c² in km, and M☉ (GM☉/c²)² in 10⁴⁵ g cm². */
const [KM, INERTIA] = [1.476625, 0.043356];

test("kHz QPOs that are solved as a black hole's get a hint", async () => {
  assert.ok(codes(await solve(PAIR, { samples: 0 })).includes("like-a-star"));
  const asStar = await solve(PAIR, STAR);
  assert.ok(codes(asStar).includes("degenerate") && !codes(asStar).includes("like-a-star"));
});

test("a spin frequency gives the star's radius and its moment of inertia", async () => {
  const source = { mass: 1.8, spin: 0.2, deformation: 0.12 };
  const { surface, spinFrequency } = starOf(...Object.values(source));
  const qpos = await frequencies({ ...source, radius: 7.5 }, STAR);
  const input = Object.fromEntries(
    ["typeC", "lower", "upper"].map((qpo) => [qpo, `${qpos[qpo]} ± 0.5%`]),
  );
  const result = await solve({ ...input, spinFrequency }, STAR);
  const { quantities } = result.summary.find(
    (one) => Math.abs(one.quantities.mass.best - 1.8) < 1e-3,
  );
  near(quantities.starRadius.best, surface * 1.8 * KM, 0.01);
  near(quantities.inertia.best, (INERTIA * 1.8 ** 2 * 0.2 * 32312.5) / spinFrequency, 1e-3);
  assert.match(toText(result), /Orbit's radius.*Star's radius/s);
  assert.match(citation([result]).bibtex, /BreuRezzolla2016/);
});

test("under Kerr a spin frequency gives the moment of inertia alone", async () => {
  const result = await solve({ ...PAIR, typeC: "35 ± 1", spinFrequency: 363 }, { samples: 2000 });
  const { mass, spin, inertia, starRadius } = result.summary[0].quantities;
  near(inertia.value, (INERTIA * mass.value ** 2 * spin.value * 32312.5) / 363, 1e-3);
  assert.equal(starRadius, undefined);
  assert.doesNotMatch(toText(result, { verbose: true }), /black hole/);
});

test("a mass that no neutron star could have gets a warning", async () => {
  const heavy = await solve(
    { typeC: "17.3(1)", lower: "298(4)", upper: "441(2)", spin: 0.3 },
    STAR,
  );
  assert.ok(codes(heavy).includes("star-mass"));
});
