import { calculateCloud } from "../../../src/analysis/variogram/cloud";
import { average, expectRows, f, survey } from "../../support/functions";

async function cloudOf(coords, values, ...lags) {
  const axis = (index) => Float64Array.from(coords, (place) => place[index] ?? 0);
  const points = { x: axis(0), y: axis(1), z: axis(2), values: Float64Array.from(values.flat()) };
  const table = (await f.SEMIVARIOGRAM(coords, values, ...lags)).slice(1);
  const classes = table.map(([distance, semivariance, pairs, from, to]) => ({
    distance,
    semivariance,
    pairs,
    from,
    to,
  }));
  const job = {
    samples: { points, dimensions: coords[0].length },
    variable: { power: null, threshold: null, missing: null, trend: null },
    classes,
    options: null,
  };
  return calculateCloud(job as never, { signal: new AbortController().signal, onProgress() {} });
}

test("each class of the cloud has SEMIVARIOGRAM's pairs, even on its edges and past empty classes", async () => {
  const coords = Array.from({ length: 60 }, (_, index) => [500_000 + 0.1 * (index % 10), 0.1 * Math.floor(index / 10)]);
  const cloud = await cloudOf(coords, survey(1, 60).values, 0.025, 20, "start=0.1");
  const halves = cloud.classes.map((_, lag) =>
    [...cloud.semivariance].filter((_, pair) => cloud.classOf[pair] === lag),
  );
  expect(cloud.classes.length).toBeLessThan(20);
  expectRows(
    halves.map((each) => [each.length, average(each)]),
    cloud.classes.map(({ pairs, semivariance }) => [pairs, semivariance]),
  );
});

test("a large survey gives a bounded cloud, whose pairs still name the right samples", async () => {
  const { coords, values } = survey(2, 4000);
  const { first, second, semivariance, thinnedTo } = await cloudOf(coords, values);
  expect(thinnedTo).toBeLessThan(1000);
  expect(semivariance.length).toBeLessThan(180_000);
  expect(semivariance.every((half, pair) => half === (values[first[pair]][0] - values[second[pair]][0]) ** 2 / 2)).toBe(
    true,
  );
});
