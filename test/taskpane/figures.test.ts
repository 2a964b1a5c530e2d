import { gridFromRows } from "../../src/analysis/map/grid-from-rows";
import { summarise } from "../../src/analysis/summary";
import { verdictOn } from "../../src/analysis/validation/verdict";
import { formatNumber } from "../../src/cells/number-format";
import { nearestNode } from "../../src/core/geometry/grid";
import { layOut } from "../../src/taskpane/components/plots/frame";

test("the summary of 1, 2, 3, 10 is as worked by hand", () => {
  const summary = summarise(Float64Array.of(10, 1, 3, 2));
  expect(summary).toMatchObject({ count: 4, mean: 4, min: 1, median: 2.5, max: 10 });
  expect(summary.variance).toBeCloseTo(50 / 3);
  expect(summary.skewness).toBeCloseTo(((4 / (3 * 2)) * 180) / (50 / 3) ** 1.5);
});

test("numbers are rounded for reading, but a coordinate keeps its whole part", () => {
  expect([0.050662, 5000340.96, 1.23456e-7, 0, NaN].map((value) => formatNumber(value))).toEqual([
    "0.05066",
    "5000341",
    "1.235e-7",
    "0",
    "–",
  ]);
});

test.each([
  [1000, 300],
  [300, 1000],
])("a map of %d by %d has equal axes and fits its room", (east, north) => {
  const { x, y, right, top, bottom } = layOut({
    width: 296,
    height: 260,
    xDomain: [0, east],
    yDomain: [0, north],
    aspect: 1,
  });
  expect(x(100) - x(0)).toBeCloseTo(y(0) - y(100));
  expect(right).toBeLessThanOrEqual(296);
  expect(bottom - top).toBeLessThanOrEqual(260.001);
});

test("the value under the pointer is that of the nearest node, north row first", () => {
  const grid = gridFromRows([
    ["", 100, 300],
    [400, 1, 2],
    [200, 3, { error: "#N/A" }],
  ]);
  expect(nearestNode(grid, { x: 290, y: 390 })).toEqual({ x: 300, y: 400, value: 2 });
  expect(nearestNode(grid, { x: 110, y: 250 }).value).toBe(3);
  expect(nearestNode(grid, { x: 900, y: 0 }).value).toBeNaN();
});

test.each([
  [200, 1.03, 0.95, /can be trusted/],
  [200, 1.6, 0.78, /too small to trust: real errors are 1.6 times/],
  [200, 0.5, 1, /too cautious/],
  [2000, 1, 0.88, /large errors are too common/],
  [25, 1.25, 0.92, /can be trusted/],
  [8, 3, 0.5, /too early to say/],
])("%d samples with an RMS z-score of %d and %d covered get the verdict %s", (samples, rmsZ, within, verdict) => {
  expect(verdictOn({ samples, rmsZ, within }).text).toMatch(verdict);
});
