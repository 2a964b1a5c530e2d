import { LOGARITHM } from "../../src/core/data/transform";
import { detailFor } from "../../src/core/kriging/outputs";
import { Detail } from "../../src/core/kriging/setup";
import { automaticTransform } from "../../src/functions/pane-queries";
import { field, nuggetAnd, randomness, scatter } from "../support/fields";
import { average, column, expectRefusal, expectRows, f } from "../support/functions";

const AUTO = "transform=auto";
const ALL = `${AUTO}; output=estimate sd lower median upper`;
const coords = scatter(80, 1);
const targets = scatter(20, 2);
const gaussian = field(coords, nuggetAnd(0.1, "exponential", 0.9, 500), 1);
const mapped = (transform) => gaussian.map((y) => [transform(y)]);
const lognormal = mapped((y) => Math.exp(1.5 * y));
const withZeros = mapped((y) => Math.max(0, Math.exp(1.5 * y) - 0.7));
const withNegatives = mapped((y) => Math.exp(1.5 * y) - 0.3);
const normal = mapped((y) => 100 + y);
const KINDS = Object.entries({ lognormal, withZeros, withNegatives, normal });
const choiceFor = (values, options = null) => automaticTransform(coords, values, options, {});
const tableOf = (lambda, shift = 0) => [
  ["Type", "Partial sill", "Range", "Lambda", "Shift"],
  ["nugget", 0.2, "", "", ""],
  ["exponential", 2, 500, lambda, shift],
];

test.each([
  ["logarithms", 0, lognormal],
  ["square roots", 0.5, mapped((y) => (y - Math.min(...gaussian) + 0.3) ** 2)],
  ["the values as they are", 1, normal],
  ["the values as they are", 1, mapped((y) => y)],
])("it chooses %s where those are a Gaussian field", async (words, lambda, values) => {
  expect(await choiceFor(values)).toEqual({ lambda, shift: 0, words });
});

test("skew that the drift explains needs no transform", async () => {
  const values = coords.map(([x], i) => [1 + (x / 100) ** 2 + 0.2 * gaussian[i]]);
  expect((await choiceFor(values, "drift=quadratic")).lambda).toBe(1);
});

test.each([
  ["all the same", mapped(() => 3)],
  ["all zero", mapped(() => 0)],
  ["too few to fit", lognormal.map((row, i) => (i < 3 ? row : [null]))],
])("values that are %s stay as they are", async (_, values) => {
  expect((await choiceFor(values)).lambda).toBe(1);
});

test.each(KINDS)("AUTOFIT's table gives the results of an omitted model: %s", async (_, values) => {
  const table = await f.AUTOFIT(coords, values, AUTO);
  expect(table[0]).toEqual(expect.arrayContaining(["Lambda", "Shift", "Version"]));
  for (const options of [ALL, `${ALL}; block=100`, `${ALL}; nearest=12`])
    expect(await f.OKRIGE(coords, values, targets, table, options)).toEqual(
      await f.OKRIGE(coords, values, targets, null, options),
    );
  expect(await f.KRIGCV(coords, values, table, AUTO)).toEqual(await f.KRIGCV(coords, values, null, AUTO));
});

test.each(KINDS)("an output is the same alone as among others: %s", async (_, values) => {
  for (const more of ["", "; block=100", "; nearest=12"]) {
    const all = await f.OKRIGE(coords, values, targets, null, ALL + more);
    for (const [output, at] of Object.entries({ estimate: 0, median: 3 }))
      expectRows(
        await f.OKRIGE(coords, values, targets, null, `${AUTO}; output=${output}${more}`),
        all.map((row) => [row[at]]),
      );
  }
});

test("an estimate of values that stay as they are needs no variance", () => {
  const limits = { least: 0, cap: Infinity };
  const detailWith = (backTransform) => detailFor(["estimate"], { backTransform, confidence: 0.95 }, false);
  expect(detailWith({ limits })).toBe(Detail.Estimate);
  expect(detailWith({ limits, transform: LOGARITHM })).toBe(Detail.Variance);
});

test.each(KINDS)("samples are honoured, and the outputs are in order: %s", async (_, values) => {
  expectRows(
    await f.OKRIGE(coords, values, coords, null, ALL),
    values.map(([z]) => [z, 0, z, z, z]),
  );
  for (const [estimate, sd, lower, median, upper] of await f.OKRIGE(coords, values, targets, null, ALL)) {
    expect(sd).toBeGreaterThan(0);
    expect(lower).toBeLessThanOrEqual(Math.min(estimate, median));
    expect(upper).toBeGreaterThan(Math.max(estimate, median));
  }
});

test.each(KINDS)("results follow the values' unit, and ignore the row order: %s", async (_, values) => {
  const scaled = values.map(([z]) => [z / 1000]).reverse();
  expectRows(
    (await f.OKRIGE([...coords].reverse(), scaled, targets, null, ALL)).map((row) => row.map((z) => 1000 * z)),
    await f.OKRIGE(coords, values, targets, null, ALL),
    1e-5,
  );
});

test.each([
  ["skewed, with zeros", withZeros],
  ["falling towards zero", coords.map(([x], i) => [Math.max(0, x / 100 + gaussian[i] / 2)])],
])("if no value is negative, no estimate or bound is: %s", async (_, values) => {
  const far = [...targets, [-800, 500], [3000, 3000]];
  for (const options of [ALL, `${ALL}; block=50`, `${ALL}; confidence=0.9999`]) {
    for (const krige of [f.OKRIGE, f.UKRIGE])
      expect((await krige(coords, values, far, null, options)).flat().filter((z) => !(z >= 0))).toEqual([]);
  }
  expect(Math.min(...column(await f.UKRIGE(coords, values, far, null, "output=lower")))).toBeLessThan(0);
});

test("negative values may get negative bounds", async () => {
  expect((await choiceFor(withNegatives)).lambda).toBeLessThan(1);
  expect(Math.min(...column(await f.OKRIGE(coords, withNegatives, targets, null, ALL), 2))).toBeLessThan(0);
});

test("with no transform chosen, the estimate and its variance are plain kriging's", async () => {
  const outputs = "output=estimate variance";
  expectRows(
    await f.OKRIGE(coords, normal, targets, null, `${AUTO}; ${outputs}`),
    await f.OKRIGE(coords, normal, targets, null, outputs),
  );
});

test.each(["", "; block=80"])("a bound is exceeded with the probability that its confidence leaves%s", async (more) => {
  const at = [targets[0]];
  const [bounds] = await f.OKRIGE(
    coords,
    lognormal,
    at,
    null,
    `${AUTO}; output=lower median upper; confidence=0.8${more}`,
  );
  for (const [k, probability] of [0.9, 0.5, 0.1].entries()) {
    const options = `${AUTO}; output=probability; threshold=${bounds[k]}${more}`;
    expectRows(await f.OKRIGE(coords, lognormal, at, null, options), [[probability]], 1e-7);
  }
});

test("intervals take the shape of the errors", async () => {
  // Half of these values lie within 0.25 of their mean. Half of a normal variable of their variance lies within 0.62.
  const { uniform } = randomness(4);
  const points = scatter(900, 3);
  const values = points.map((_, i) => [(2 * uniform() - 1) * (i % 4 === 0 ? 3 : 0.4)]);
  const table = [
    ["Type", "Partial sill", "Lambda"],
    ["nugget", 0.79, 1],
  ];
  const [[lower, upper]] = await f.OKRIGE(
    points,
    values,
    [[0, 0]],
    table,
    `${AUTO}; output=lower upper; confidence=0.5`,
  );
  const inside = average(values.map(([z]) => Number(lower <= z && z <= upper)));
  expect(Math.abs(inside - 0.5)).toBeLessThan(0.1);
});

test("estimates of mostly dry gauges average what plain kriging's do, which are unbiased", async () => {
  const ratios = [];
  for (let seed = 1; seed <= 6; seed++) {
    const rain = field(coords, nuggetAnd(0.15, "exponential", 0.85, 300), seed).map((y) => [
      Math.max(0, y - 0.4) ** 1.5,
    ]);
    const meanUnder = async (options) => average(column(await f.OKRIGE(coords, rain, scatter(200, 9), null, options)));
    ratios.push((await meanUnder(AUTO)) / (await meanUnder(null)));
  }
  expect(Math.abs(average(ratios) - 1)).toBeLessThan(0.08);
});

test("a mean stays near the samples however wide the model is", async () => {
  const wide = [
    ["Type", "Partial sill", "Range", "Lambda"],
    ["exponential", 40, 100, 0],
  ];
  const largest = Math.max(...lognormal.flat());
  expect(Math.max(...column(await f.OKRIGE(coords, lognormal, targets, wide, AUTO)))).toBeLessThan(1.5 * largest);
});

test("a known mean is in the values' units, and is the estimate far from the samples", async () => {
  expectRows(await f.SKRIGE(coords, lognormal, [[1e6, 1e6]], null, 4, AUTO), [[4]]);
  await expectRefusal(f.SKRIGE(coords, lognormal, targets, null, -1, AUTO), /mean.*own units.*above 0/);
});

test("measurement errors are in the values' units", async () => {
  // To first order, an error variance of z² / 10 is one of 1 / 10 in log z.
  const withErrors = lognormal.map(([z]) => [z, z ** 2 / 10]);
  expectRows(
    (await f.KRIGCV(coords, withErrors, tableOf(0), `${AUTO}; error=column`)).map((row) => [row[3]]),
    (await f.KRIGCV(coords, lognormal, tableOf(0), "transform=log; error=0.1")).map((row) => [row[3]]),
  );
});

test("variograms, checks and co-kriging use the same choice", async () => {
  expect(await f.SEMIVARIOGRAM(coords, lognormal, null, null, AUTO)).toEqual(
    await f.SEMIVARIOGRAM(coords, lognormal, null, null, "transform=log"),
  );
  expect(await f.KRIGCHECK(coords, lognormal, null, AUTO)).toContainEqual([
    "Info",
    "transform=auto kriges logarithms.",
  ]);
  const second = mapped((y) => y + Math.sin(50 * y));
  const table = await f.FITCOMODEL(coords, lognormal, coords, second, null, AUTO);
  expect(await f.COKRIGE(coords, lognormal, coords, second, targets, table, ALL)).toEqual(
    await f.COKRIGE(coords, lognormal, coords, second, targets, null, ALL),
  );
});

test.each([
  ["a model that records no choice", lognormal, "1 sph(300)", AUTO, /can't tell which transform.*AUTOFIT's table/],
  ["a table for another transform", lognormal, tableOf(0), null, /describes logarithms.*transform=auto/],
  ["a table for higher values", withZeros, tableOf(0), AUTO, /values, row \d+: 0 is too low.*Fit the model again/],
  ["a table with two powers", lognormal, [...tableOf(0.5), ["sph", 1, 90, 0.25, 0]], AUTO, /row 4: .*one Lambda/],
  [
    "a table whose power is gone",
    lognormal,
    [
      ["Type", "Partial sill", "Version"],
      ["nugget", 1, 2],
    ],
    AUTO,
    /no Lambda/,
  ],
])("%s is refused", (_, values, model, options, message) =>
  expectRefusal(f.OKRIGE(coords, values, targets, model, options), message),
);
