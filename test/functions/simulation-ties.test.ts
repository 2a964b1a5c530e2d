import { normalQuantile, normalTail } from "../../src/core/math/normal";
import { field, nuggetAnd, scatter } from "../support/fields";
import { average, column, f } from "../support/functions";

const gauges = scatter(80, 1);
const farTargets = scatter(400, 2).map(([x, y]) => [1e4 + 100 * x, 100 * y]);
const shareOf = (numbers, value) => average(numbers.map((number) => +(number === value)));

describe.each(["nearest=all", "nearest=16"])("with %s", (search) => {
  test.each([
    ["at the bottom", (i) => Math.max(0, i - 59), [0]],
    ["at the top", (i) => Math.min(i, 40), [40]],
    ["in the middle", (i) => (i >= 20 && i < 50 ? 30 : i), [30]],
    ["of a discrete variable", (i) => [1, 2, 2, 5][i % 4], [1, 2, 5]],
  ])("ties %s keep their share", async (_, valueOf, tied) => {
    const observed = gauges.map((_, i) => valueOf(i));
    const values = observed.map((value) => [value]);
    const simulated = (
      await f.KRIGSIM(gauges, values, farTargets, "1 nug + 3 exp(100)", `realisations=20; ${search}`)
    ).flat();
    // Four standard errors of a share of 8,000 draws.
    for (const value of tied)
      expect(Math.abs(shareOf(simulated, value) - shareOf(observed, value))).toBeLessThan(0.023);
  });

  test("beside a lone dry gauge, the chance of dry is that of a bivariate normal", async () => {
    const apart = Array.from({ length: 8 }, (_, i) => [1000 * i, 0]);
    const rain = [[0], [0], [0], [0], [1], [2], [3], [4]];
    const [row] = await f.KRIGSIM(
      apart,
      rain,
      [[10, 0]],
      "1 exp(100)",
      `realisations=1000; ${search.replace("16", "4")}`,
    );
    // Sheppard's formula: P(Z₂ < 0 | Z₁ < 0) = 1/2 + arcsin(ρ) / π.
    expect(Math.abs(shareOf(row, 0) - (0.5 + Math.asin(Math.exp(-0.3)) / Math.PI))).toBeLessThan(0.04);
  });
});

test("amid dry gauges it is as surely dry as the Gaussian field says", async () => {
  const ring = [
    [0, 0],
    [0.01, 0],
    [0, 0.01],
    [1e4, 0],
    [2e4, 0],
    [3e4, 0],
  ];
  const rain = [[0], [0], [0], [1], [2], [3]];
  const [row] = await f.KRIGSIM(ring, rain, [[1, 0]], "0.1 nug + 0.9 exp(1e3)", "realisations=1000");
  // With the common part √0.9·u, each of the four is dry with the probability Φ(−3u).
  const dry = Array.from({ length: 2000 }, (_, k) => normalTail(3 * normalQuantile((k + 0.5) / 2000)));
  const expected = average(dry.map((p) => p ** 4)) / average(dry.map((p) => p ** 3));
  expect(Math.abs(shareOf(row, 0) - expected)).toBeLessThan(0.025);
});

test("a discrete variable takes only its classes, even one that was seen once", async () => {
  const classes = gauges.map((_, i) => [i === 0 ? 3 : [1, 2, 5][i % 3]]);
  const simulated = (await f.KRIGSIM(gauges, classes, scatter(300, 3), null, "realisations=5")).flat();
  expect([...new Set(simulated)].sort()).toEqual([1, 2, 3, 5]);
});

test.each(["0.02 nug + 1 exp(400)", null])(
  "rain simulated with the model %s honours the gauges, and is mostly dry near a dry one",
  async (model) => {
    const rain = field(gauges, nuggetAnd(0.02, "exponential", 1, 400), 1).map((score) => [Math.max(0, score - 0.5)]);
    const nearDry = gauges.filter((_, i) => rain[i][0] === 0).map(([x, y]) => [x + 2, y]);
    const rows = await f.KRIGSIM(gauges, rain, [...gauges, ...nearDry, ...scatter(300, 4)], model, "realisations=20");
    expect(rows.slice(0, 80)).toEqual(rain.map(([value]) => new Array(20).fill(value)));
    expect(shareOf(rows.slice(80, -300).flat(), 0)).toBeGreaterThan(0.85);
    expect(Math.abs(shareOf(rows.slice(-300).flat(), 0) - shareOf(column(rain), 0))).toBeLessThan(0.06);
  },
);

test("with ties, a realisation depends neither on the row order nor on how many follow it", async () => {
  const rain = gauges.map(([x], i) => [x < 600 ? 0 : i]);
  const simulate = (places, values, options) => f.KRIGSIM(places, values, scatter(30, 5), "1 exp(400)", options);
  const alone = await simulate(gauges, rain, null);
  expect(column(await simulate(gauges.toReversed(), rain.toReversed(), "realisations=3"))).toEqual(column(alone));
});
