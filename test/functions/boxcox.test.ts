import { average, column, expectRefusal, expectRows, f, MODEL, survey } from "../support/functions";

const { coords, values: levels, targets } = survey(3);
const values = levels.map(([level]) => [Math.exp(level - 3)]);
const ALL = "output=estimate variance sd lower upper median probability; threshold=6";

test("lambda=0 is the logarithm, and a tiny lambda is next to it", async () => {
  // The last target is an extrapolation.
  const at = [...targets, [3000, -2000]];
  for (const krige of [f.OKRIGE, f.UKRIGE]) {
    const logs = await krige(coords, values, at, MODEL, `transform=log; ${ALL}`);
    expectRows(await krige(coords, values, at, MODEL, `transform=boxcox; lambda=0; ${ALL}`), logs);
    expectRows(await krige(coords, values, at, MODEL, `transform=boxcox; lambda=1e-9; ${ALL}`), logs, 1e-5, 0);
  }
});

test("lambda=1 changes nothing where no value is near zero", async () => {
  const high = levels.map(([level]) => [level + 100]);
  const outputs = ALL.replace("=6", "=105");
  expectRows(
    await f.OKRIGE(coords, high, targets, MODEL, `transform=boxcox; lambda=1; ${outputs}`),
    await f.OKRIGE(coords, high, targets, MODEL, outputs),
    1e-8,
  );
  expectRows(await f.KRIGCV(coords, high, MODEL, "transform=boxcox; lambda=1"), await f.KRIGCV(coords, high, MODEL));
});

test("under lambda=0.5, simple kriging gives the moments of a squared normal variable", async () => {
  const high = values.map(([value]) => [value + 100]);
  const roots = high.map(([value]) => [2 * Math.sqrt(value) - 2]);
  const plain = await f.SKRIGE(coords, roots, targets, MODEL, 19, "output=estimate variance");
  expectRows(
    await f.SKRIGE(coords, high, targets, MODEL, 19, "transform=boxcox; lambda=0.5; output=estimate variance"),
    plain.map(([y, v]) => [(1 + y / 2) ** 2 + v / 4, (1 + y / 2) ** 2 * v + v ** 2 / 8]),
  );
});

test("what falls below zero counts as zero in the mean", async () => {
  // Beyond the range, 1 + y is a standard normal variable, whose positive part has these moments.
  const options = "transform=boxcox; lambda=1; output=estimate variance lower probability; threshold=0";
  expectRows(
    await f.SKRIGE(coords, values, [[9000, 9000]], "1 sph(100)", -1, options),
    [[1 / Math.sqrt(2 * Math.PI), 0.5 - 1 / (2 * Math.PI), 0, 0.5]],
    1e-5,
  );
});

test("a shift is added to the values and taken off the results", async () => {
  const options = "transform=boxcox; lambda=0.25; output=estimate lower upper";
  const shifted = await f.OKRIGE(
    coords,
    values.map(([value]) => [value + 3]),
    targets,
    MODEL,
    options,
  );
  expectRows(
    await f.OKRIGE(coords, values, targets, MODEL, `${options}; shift=3`),
    shifted.map((row) => row.map((value) => value - 3)),
  );
});

test("samples are honoured, zeros too", async () => {
  const withZero = [[0], ...values.slice(1)];
  expectRows(
    await f.OKRIGE(coords, withZero, coords, MODEL, "transform=boxcox; lambda=0.3; output=estimate upper sd"),
    withZero.map(([value]) => [value, value, 0]),
  );
});

test("variograms and fits are of the transformed values", async () => {
  const roots = values.map(([value]) => [2 * Math.sqrt(value) - 2]);
  const options = "transform=boxcox; lambda=0.5";
  expectRows(await f.SEMIVARIOGRAM(coords, values, null, null, options), await f.SEMIVARIOGRAM(coords, roots));
  expectRows(await f.AUTOFIT(coords, values, options), await f.AUTOFIT(coords, roots), 1e-4);
  const [transformed, plain] = [await f.KRIGCV(coords, values, MODEL, options), await f.KRIGCV(coords, roots, MODEL)];
  expect(average(column(transformed, 3))).toBeCloseTo(average(column(plain, 3)), 9);
});

test.each([
  ["transform=boxcox", values, /needs a power.*lambda=0.5/],
  ["transform=boxcox; lambda=2", values, /lambda must be/],
  ["transform=log; lambda=0.5", values, /lambda does nothing without transform=boxcox/],
  ["transform=boxcox; lambda=0.5", [[-2], ...values.slice(1)], /row 1: -2 has no Box–Cox transform.*shift/],
  ["transform=boxcox; lambda=0", [[0], ...values.slice(1)], /row 1: 0 has no Box–Cox transform.*above 0/],
  ["transform=boxcox; lambda=1", values.map(([value]) => [value * 1e-15]), /round-off.*smaller unit/],
])("%s is refused where it can't work", (options, given, message) =>
  expectRefusal(f.OKRIGE(coords, given, targets, MODEL, options), message),
);
