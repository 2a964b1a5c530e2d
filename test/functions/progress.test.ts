import * as functions from "../../src/functions";
import { PairSums } from "../../src/core/variogram/sums";
import { MODEL, survey } from "../support/functions";

const { coords, values, targets } = survey(1, 300, 2, 200);
const few = [coords.slice(0, 40), values.slice(0, 40)];

// With a clock that gains 30 ms at each reading, a worker reports as it would in a long task.
beforeEach(() => {
  let now = 0;
  jest.spyOn(performance, "now").mockImplementation(() => (now += 30));
});
afterEach(() => jest.restoreAllMocks());

async function follow(name: string, args: unknown[], onProgress?: (fraction: number) => void) {
  const [fractions, tasks] = [[], []];
  const invocation = {
    onProgress: (fraction) => (onProgress?.(fraction), fractions.push(fraction)),
    onTask: (task) => tasks.push(task),
  };
  await functions[name](...Array.from({ length: functions[name].length - 1 }, (_, i) => args[i] ?? null), invocation);
  return { fractions, tasks };
}

test.each([
  ["KRIGGRID", "a map", [coords, values, MODEL, "cells=120; output=sd"]],
  ["KRIGGRID", "transformed blocks", [...few, MODEL, "cells=40; block=20; points=2; transform=log"]],
  ["KRIGCV", "two folds", [coords, values, MODEL, "folds=2; nearest=12"]],
  ["KRIGSIM", "all the samples", [...few, targets, MODEL]],
  ["KRIGSIM", "a search", [coords, values, targets, MODEL, "nearest=12"]],
  ["KRIGNEXT", "many picks", [...few, null, 30, MODEL]],
  ["KRIGTOTAL", "a transform", [...few, null, MODEL, "transform=log; realisations=10"]],
  ["KRIGAREA", "three indicators", [...few, null, [[5], [5.5], [6]], null, "transform=indicator"]],
])("the progress of %s, with %s, rises towards 1 in small steps, and never starts over", async (name, _, args) => {
  const { fractions } = await follow(name, args);
  const steps = [...fractions, 1].map((fraction, i) => fraction - (fractions[i - 1] ?? 0));
  expect(Math.min(...steps)).toBeGreaterThanOrEqual(0);
  expect(Math.max(...steps)).toBeLessThan(0.4);
});

test("a variogram's progress follows the share of its pairs that are summed", async () => {
  const count = 24_000;
  const many = survey(2, count);
  const sums = PairSums.prototype.sums;
  let pairs = 0;
  jest.spyOn(PairSums.prototype, "sums").mockImplementation(function (query) {
    const result = sums.call(this, query);
    pairs += result[2];
    return result;
  });
  const gaps = [];
  await follow("SEMIVARIOGRAM", [many.coords, many.values, 2000, 1], (fraction) =>
    gaps.push(Math.abs(fraction - pairs / ((count * (count - 1)) / 2))),
  );
  expect(gaps.length).toBeGreaterThan(20);
  expect(Math.max(...gaps)).toBeLessThan(0.015);
});

test("a fit claims no progress, and is named to each of the formulas that share it", async () => {
  // With the clock stopped, neither call pauses before it asks for the fit.
  jest.spyOn(performance, "now").mockReturnValue(0);
  for (const { fractions, tasks } of await Promise.all([follow("AUTOFIT", few), follow("AUTOFIT", few)]))
    expect({ fractions, tasks }).toEqual({ fractions: [], tasks: ["autofit"] });
});
