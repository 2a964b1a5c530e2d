import { roughDuration } from "../../src/cells/wording";
import { bandShare } from "../../src/core/checks/work";
import { KrigingSystem } from "../../src/core/kriging/system";
import { checkSamples } from "../../src/functions/pane-queries";
import { coordinatesOf, nuggetAnd } from "../support/fields";
import { expectRefusal, f, MODEL, survey } from "../support/functions";

const [small, large] = [survey(1, 2000), survey(2, 5000)];

/** As the pane and the command check, with no model. */
const findings = ({ coords, values }, options) => checkSamples(coords, values, null, options, {});
const forecasts = async (samples, options = null) =>
  (await findings(samples, options)).filter(({ isForecast }) => isForecast).map(({ text }) => text);

test.each([null, "cells=200; output=sd", "nearest=64; block=10", "radius=50; folds=10", "estimator=cressie"])(
  "an ordinary job has no forecast: %s",
  async (options) => {
    for (const samples of [small, large]) expect(await forecasts(samples, options)).toEqual([]);
  },
);

test.each([
  [large, "nearest=2000", /^A map of 50 × 50 nodes would take about \d+ minutes.*nearest=32.*nearest=all/],
  [large, "nearest=2000", /^Cross-validation would take about \d+ minutes.*nearest=32/],
  [large, "radius=400; nearest=all", /^A map.*minutes.*nearest=32.*nearest=all and no radius/],
  [large, "nearest=all; folds=200", /^Cross-validation.*minutes.*no folds/],
  [small, "cells=2000; output=sd", /^A map of [\d,]+ × [\d,]+ nodes.*minutes.*cells=\d+.*nearest=32.*output=estimate/],
  [small, "step=0.5; output=probability; threshold=5", /minutes.*cells=\d+ in place of step/],
  [small, "cells=2000; transform=log", /minutes(?!.*output=estimate)/],
  [small, "cells=500; block=10; points=10", /no block/],
  [{ ...large, coords: large.coords.map(([x]) => [x]) }, "nearest=2000", /^Kriging 1,000 targets/],
])("a long job is foretold, with the options that are quicker: case %#", async (samples, options, expected) => {
  expect(await forecasts(samples, options)).toContainEqual(expect.stringMatching(expected));
});

test("the first option that a forecast names leaves no long job", async () => {
  for (const [samples, options, kept] of [
    [large, "nearest=2000", ""],
    [small, "cells=2000; output=sd", "output=sd"],
  ] as const) {
    const [, quicker] = /with (\w+=\d+)/.exec((await forecasts(samples, options))[0]);
    expect(await forecasts(samples, `${quicker}; ${kept}`)).toEqual([]);
  }
});

test("a variogram of very many samples is foretold, with shorter classes", async () => {
  expect(await forecasts(survey(3, 250_000), "azimuth=30")).toEqual([
    expect.stringMatching(/^A variogram of 250,000 samples would take about .*minute.*a lag_width of \d+/),
  ]);
});

test("KRIGCHECK foretells a long search without doing its work, and blames a slow model", async () => {
  const factor = jest.spyOn(KrigingSystem.prototype, "factor");
  const { coords, values } = large;
  const rows = await f.KRIGCHECK(coords, values, "0.2 nug + 1 matern(400; shape=1.2)", "nearest=1000");
  expect(rows).toContainEqual(["Warning", expect.stringMatching(/^A map.*one spherical structure/)]);
  expect(factor.mock.calls.filter(([, size]) => size === 1000).length).toBeLessThan(50);
  factor.mockRestore();
});

test("along a line of ten ranges, 19% of the pairs are in the band; with no finite range, all are", () => {
  const line = coordinatesOf(Array.from({ length: 200 }, (_, i) => [3 * i, 4 * i]));
  expect(bandShare(line, nuggetAnd(0.1, "spherical", 1, 99))).toBeCloseTo(1 - 0.9 ** 2, 1.5);
  expect(bandShare(line, nuggetAnd(0.1, "exponential", 1, 99))).toBe(1);
});

test("a dense map is foretold to be quicker where its nodes share their neighbours", async () => {
  const options = "nearest=200; cells=700";
  expect(await forecasts(large, options)).toEqual([]);
  expect(await forecasts(large, `${options}; sectors=4`)).toContainEqual(expect.stringMatching(/^A map/));
  const smooth = await f.KRIGCHECK(large.coords, large.values, "1 mat(400; shape=2.5)", options);
  expect(smooth).toContainEqual(["Warning", expect.stringMatching(/^A map/)]);
});

test("a map that KRIGGRID would refuse is an error, and has no forecast", async () => {
  const found = await findings(small, "cells=3000; output=sd");
  expect(found[0]).toMatchObject({ level: "Error", text: expect.stringMatching(/nodes, and the limit is/) });
  expect(found.filter(({ isForecast }) => isForecast)).toEqual([]);
  await expectRefusal(f.KRIGCHECK(small.coords, small.values, MODEL, "threshold=5"), /threshold does nothing/);
});

test("times are given in round words", () => {
  expect([3, 26, 70, 100, 430, 1400, 3500, 9500, 200_000].map(roughDuration)).toEqual([
    "a few seconds",
    "about 30 seconds",
    "about a minute",
    "about 2 minutes",
    "about 7 minutes",
    "about 25 minutes",
    "about an hour",
    "about 3 hours",
    "days",
  ]);
});
