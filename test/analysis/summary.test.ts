import { summarise } from "../../src/analysis/summary";

test("the summary of 1, 2, 3, 10 is as worked by hand", () => {
  const summary = summarise(Float64Array.of(10, 1, 3, 2));
  expect(summary).toMatchObject({ count: 4, mean: 4, min: 1, median: 2.5, max: 10 });
  expect(summary.variance).toBeCloseTo(50 / 3);
  expect(summary.skewness).toBeCloseTo(((4 / (3 * 2)) * 180) / (50 / 3) ** 1.5);
});
