import { defaultSettings } from "../../../src/analysis/settings";
import { curveJob } from "../../../src/analysis/site/site-jobs";
import { summarise } from "../../../src/analysis/summary";
import { limits } from "../../../src/core/limits";

const even = Array.from({ length: 101 }, (_, k) => k / 100);

function thresholdsFor(values: number[], threshold: number, zones = 0) {
  return curveJob({
    settings: { ...defaultSettings, data: { ...defaultSettings.data, threshold } },
    samples: { dimensions: 2, points: { summary: summarise(Float64Array.from(values)) } },
    boundary: { zones: { names: Array(zones).fill("lot") } },
  } as never).thresholds;
}

test.each([
  ["even", even, 0.5],
  ["skewed", even.map((each) => Math.exp(8 * each)), 400],
  ["negative", even.map((each) => -100 * each), -20],
  ["far below the limit", even, 500],
  ["far above the limit", even.map((each) => 1000 + each), 3],
  ["nearly all zero", even.map((each) => (each < 1 ? 0 : 7)), 2],
])("the curve's thresholds rise, and span the limit, for values that are %s", (_, values, limit) => {
  const thresholds = thresholdsFor(values, limit);
  expect(thresholds).toEqual([...new Set(thresholds)].sort((a, b) => a - b));
  expect(thresholds[0]).toBeLessThanOrEqual(limit);
  expect(thresholds.at(-1)).toBeGreaterThan(limit);
});

test("the curve of skewed values has several points below their median", () => {
  const values = even.map((each) => Math.exp(8 * each));
  expect(thresholdsFor(values, 400).filter((each) => each < values[50]).length).toBeGreaterThan(2);
});

test.each([500, 2000, 10_000])("the curve of %i zones fits KRIGAREA's limit of rows", (zones) => {
  expect((zones + 1) * thresholdsFor(even, 0.5, zones).length).toBeLessThanOrEqual(limits.siteRows);
});
