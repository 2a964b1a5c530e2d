import { field, nuggetAnd, scatter } from "../support/fields";
import { f } from "../support/functions";

const coords = scatter(60, 1);
const scores = field(coords, nuggetAnd(0.1, "exponential", 0.9, 300), 1);
/** The logarithms have a variance of about 0.09, and the values of about 2,000. */
const zinc = scores.map((score) => [Math.exp(5 + 0.3 * score)]);
const warnings = async (...args) =>
  (await f.KRIGCHECK(...args))
    .filter(([level]) => level !== "Info")
    .map(([, text]) => text)
    .join("\n");

describe("a model far from the data's variance", () => {
  test.each([
    [
      "of raw values under transform=log",
      "200 nug + 2000 exp(300)",
      "transform=log",
      /too high.*describe the logarithms/,
    ],
    ["of raw values, with no sill, under transform=log", "5 linear(1)", "transform=log", /too high.*logarithms/],
    ["of raw values under transform=log, with a drift", "2000 gau(100)", "transform=log; drift=linear", /too high/],
    ["of logarithms without the transform", "0.01 nug + 0.08 exp(300)", null, /too low.*add transform=log/],
    [
      "of raw values under transform=indicator",
      "2000 exp(300)",
      "transform=indicator; threshold=150",
      /too high.*indicators/,
    ],
    ["in other units", "2e9 exp(300)", null, /too high.*these units/],
  ])("is warned of: one %s", async (_, model, options, pattern) => {
    expect(await warnings(coords, zinc, model, options)).toMatch(pattern);
  });

  const tilted = coords.map(([x], i) => [x + scores[i]]);
  test.each([
    ["the true model", zinc, "0.01 nug + 0.08 exp(300)", "transform=log"],
    ["an indicator's model", zinc, "0.05 nug + 0.2 sph(300)", "transform=indicator; threshold=150"],
    ["a model with no sill", zinc, "1 linear(1000)", null],
    ["a steep model with no sill", zinc, "1e6 power(1; shape=1.5)", null],
    ["a range far beyond the site", zinc, "500 nug + 2e6 sph(1e6)", null],
    ["a model of the residuals from a drift", tilted, "0.1 nug + 0.9 exp(300)", "drift=linear"],
    ["variation that is mostly measurement error", zinc, "20 exp(300)", "error=2000"],
  ])("is not claimed of %s", async (_, values, model, options) => {
    expect(await warnings(coords, values, model, options)).not.toMatch(/far too|^model|^options/m);
  });

  test.each(["auto", "reml", "wls", "gls", "cv"])("is not claimed of AUTOFIT's own, by fit=%s", async (method) => {
    const smooth = coords.map(([x, y]) => [(x / 1000 - 0.4) ** 2 + (y / 1000) ** 2]);
    for (const values of [zinc, tilted, smooth]) {
      const model = await f.AUTOFIT(coords, values, `fit=${method}`);
      expect(await warnings(coords, values, model)).not.toMatch(/far too/);
    }
  });
});

test("search=ellipse is advised just where a local search meets an anisotropic model", async () => {
  const advises = async (model, options) => /search=ellipse/.test(await warnings(coords, zinc, model, options));
  const anisotropic = "2000 exp(400; minor=100; azimuth=30)";
  expect(await advises(anisotropic, "nearest=12")).toBe(true);
  expect(await advises(anisotropic, "radius=300")).toBe(true);
  expect(await advises(anisotropic, "nearest=12; search=ellipse")).toBe(false);
  expect(await advises(anisotropic, null)).toBe(false);
  expect(await advises("2000 exp(400)", "nearest=12")).toBe(false);
});
