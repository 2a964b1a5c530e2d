import { quantile, variance } from "d3-array";
import { average, column, expectRefusal, expectRows, f, sum, survey } from "../support/functions";

const { coords, values, targets } = survey(1, 30, 2, 12);
const lattice = Array.from({ length: 900 }, (_, i) => [17 + 33 * (i % 30), 17 + 33 * Math.floor(i / 30)]);

describe.each(["nearest=all", "nearest=24"])("with %s", (search) => {
  test.each(["none", "nscore"])("realisations honour the data under transform=%s", async (transform) => {
    const rows = await f.KRIGSIM(
      coords,
      values,
      [...targets, ...coords],
      "0.2 nug + 1 sph(400)",
      `realisations=3; transform=${transform}; ${search}`,
    );
    expect(rows.slice(12)).toEqual(values.map(([value]) => [value, value, value]));
  });

  test("realisations average to the simple kriging estimate and variance", async () => {
    const model = "0.2 nug + 1 exp(400)";
    const rows = await f.KRIGSIM(
      coords,
      values,
      targets,
      model,
      `realisations=1000; transform=none; mean=4; ${search}`,
    );
    const kriged = await f.SKRIGE(coords, values, targets, model, 4, "output=estimate variance");
    kriged.forEach(([estimate, spread], t) => {
      expect(Math.abs(average(rows[t]) - estimate)).toBeLessThan(4 * Math.sqrt(spread / 1000));
      expect(Math.abs(variance(rows[t]) / spread - 1)).toBeLessThan(4 * Math.sqrt(2 / 1000));
    });
  });

  test("realisations reproduce the variogram", async () => {
    const model = "0.3 nug + 2 sph(200)";
    const fields = await f.KRIGSIM([[1e5, 1e5]], [[0]], lattice, model, `realisations=20; transform=none; ${search}`);
    const variograms = await Promise.all(
      fields[0].map(async (_, r) =>
        (
          await f.SEMIVARIOGRAM(
            lattice,
            fields.map((row) => [row[r]]),
            34,
            8,
          )
        ).slice(1),
      ),
    );
    const mean = variograms[0].map((_, k) => [average(variograms.map((rows) => rows[k][1]))]);
    expectRows(
      mean,
      await f.MODELGAMMA(
        variograms[0].map(([distance]) => [distance]),
        model,
      ),
      0.08,
    );
  });
});

test("realisations reproduce a skewed histogram", async () => {
  const data = survey(2, 200);
  const skewed = data.coords.map(() => [-Math.log(data.random())]);
  const simulated = (await f.KRIGSIM(data.coords, skewed, lattice, "3 nug + 4 sph(60)", "realisations=10")).flat();
  for (const part of [0.1, 0.25, 0.5, 0.75, 0.9]) {
    const level = quantile(column(skewed), part);
    expect(Math.abs(average(simulated.map((value) => +(value <= level))) - part)).toBeLessThan(0.03);
  }
});

test("the same seed gives the same numbers, however many realisations are asked for", async () => {
  const simulate = (options) => f.KRIGSIM(coords, values, targets, "1 exp(400)", options);
  expect(column(await simulate("seed=7; realizations=4"))).toEqual(column(await simulate("seed=7")));
  expect(await simulate("seed=8")).not.toEqual(await simulate("seed=7"));
});

test.each([
  ["1 linear(5)", null, /needs a sill/],
  ["1 exp(5)", "mean=3", /transform=none/],
])("simulation refuses %s with %s", (model, options, message) =>
  expectRefusal(f.KRIGSIM(coords, values, targets, model, options), message),
);

test("normal scores are the quantiles of the mid-ranks, and line up with their rows", async () => {
  const [upper, eighth] = [0.674489750196, 1.15034938038];
  expectRows(await f.NSCORE([["Zinc"], [30], [null], [10], [30], [20]]), [
    ["Normal score"],
    [upper],
    [""],
    [-eighth],
    [upper],
    [-0.318639363964],
  ]);
  expectRows(await f.NSCORE([[5, 9]], [[1, 3]]), [[-eighth, 0.318639363964]]);
  await expectRefusal(f.NSCORE([[5], [9]], [[1], [0]]), /weights, row 2/);
});

test("samples in one cell share its declustering weight", async () => {
  const places = [
    [0, 0],
    [0.01, 0],
    [0, 0.01],
    [100, 0],
    [0, 100],
  ];
  const levels = [[9], [9], [9], [1], [1]];
  expectRows(await f.DECLUSTER(places, levels, 10), [[5 / 9], [5 / 9], [5 / 9], [5 / 3], [5 / 3]]);
  const weights = column(await f.DECLUSTER(places, levels));
  expect(sum(weights)).toBeCloseTo(5, 12);
  expect(average(weights.map((weight, i) => weight * levels[i][0]))).toBeCloseTo(11 / 3, 12);
});
