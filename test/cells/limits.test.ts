import { limits } from "../../src/core/limits";
import { poolState } from "../../src/workers/pool";
import { expectRefusal, f, MODEL, survey } from "../support/functions";

const { coords, values, targets } = survey(1, 10);
const many = survey(2, limits.samplesAtOnce + 1);
const repeated = (row, count) => new Array(count).fill(row);

test.each([
  [
    "samples",
    () => f.SEMIVARIOGRAM(repeated([1], limits.samples + 1), repeated([1], limits.samples + 1)),
    /1,048,576 samples.*thin/,
  ],
  [
    "samples at once",
    () => f.OKRIGE(many.coords, many.values, targets, null, "nearest=all"),
    /10,001 samples at once.*nearest=32/,
  ],
  [
    "a table of distances",
    () => f.SEMIVARIOGRAM(repeated(repeated(0, 2001), 2001), repeated([1], 2001), 1, 1, "geometry=distances"),
    /2,000 samples/,
  ],
  ["targets", () => f.OKRIGE(coords, values, repeated([1, 2], limits.targets + 1), MODEL), /4,194,304 targets.*Split/],
  ["a map's nodes", () => f.KRIGGRID(coords, values, null, "step=1e-9"), /limit is 4,194,304.*larger step/],
  ["a result's cells", () => f.DISTMATRIX(many.coords), /20,000,000 cells/],
  ["a result's columns", () => f.OKWEIGHTS(coords, repeated([1, 2], 16_385), MODEL), /16,384 columns/],
  ["realisations", () => f.KRIGSIM(coords, values, targets, MODEL, "realisations=1001"), /1 to 1,000/],
  ["classes", () => f.SEMIVARIOGRAM(coords, values, 1e-6), /limit is 1,000/],
  [
    "a worked solution",
    () => f.KRIGSTEPS(many.coords, many.values, [targets[0]], MODEL, "nearest=500"),
    /can show 200.*nearest=12/,
  ],
  ["a model text", () => f.MODELGAMMA(1, `1 sph(5)${" ".repeat(limits.textLength)}`), /limit is 8,192/],
  [
    "an option text",
    () => f.OKRIGE(coords, values, targets, MODEL, ";".repeat(limits.textLength + 1)),
    /limit is 8,192/,
  ],
  ["a model's structures", () => f.MODELGAMMA(1, repeated("1 sph(5)", 33).join("+")), /32 structures/],
  [
    "a host's payload",
    () => f.KRIGGRID(coords, values, null, "cells=100", { maxCells: 1000 }),
    /takes 1,000 cells.*fewer cells/,
  ],
])("past the limit on %s comes a refusal, before any worker is asked", async (_, call, message) => {
  await expectRefusal(call(), message);
  expect(poolState().workers).toBe(0);
});

test("a cloud stops at a sheet's rows", () =>
  expectRefusal(f.VARIOCLOUD(many.coords, many.values), /1,048,575 pairs.*max_distance/));

test("a cloud of many samples has all their pairs, or is refused whether it is far over the limit or just over", async () => {
  const line = Array.from({ length: 200_001 }, (_, i) => [i]);
  await expectRefusal(f.VARIOCLOUD(line, line, 11), /1,048,575 pairs/);
  await expectRefusal(f.VARIOCLOUD(line, line, 6), /1,048,575 pairs/);
  expect(await f.VARIOCLOUD(line, line, 1)).toHaveLength(1 + 200_000);
});

test("a worked solution with too many samples in its radius is refused before they are factored", () => {
  // Factoring would end in another refusal, as this model is too smooth for them.
  const [some, theirValues] = [many.coords, many.values].map((rows) => rows.slice(0, 1500));
  return expectRefusal(f.KRIGSTEPS(some, theirValues, [targets[0]], "1 gau(900)", "radius=800"), /can show 200/);
});
