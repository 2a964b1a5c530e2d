import { readModel } from "../../src/cells/models/model-reader";
import { refit } from "../../src/functions/pane-queries";
import { column, expectRefusal, expectRows, f, randomNumbers, sum, survey } from "../support/functions";

const DISTANCES = Array.from({ length: 20 }, (_, k) => [25 * (k + 1)]);

async function variogramOf(model, noise = () => 1) {
  const gammas = await f.MODELGAMMA(DISTANCES, model);
  return [
    ["Distance", "Semivariance", "Pairs"],
    ...DISTANCES.map(([distance], k) => [distance, gammas[k][0] * noise(), 100 + 20 * k]),
  ];
}

const numbersOf = (table) => readModel(table).map(({ type, sill, range, shape = 0 }) => [type, sill, range, shape]);

test.each([
  ["spherical", "0.3 nug + 2 sph(310)"],
  ["auto", "0 nug + 2 exp(310)"],
  ["auto", "0.3 nug + 2 gau(200)"],
  ["wave", "0.3 nug + 2 wave(70)"],
  ["matern", "0.3 nug + 2 mat(300; shape=1.7)"],
  ["spherical+spherical", "0.3 nug + 1 sph(110) + 2 sph(420)"],
])("a fit of the type %s finds %s from its own curve", async (type, model) => {
  const fitted = numbersOf(await f.FITVARIOGRAM(await variogramOf(model), type)).sort((a, b) => a[2] - b[2]);
  expectRows(fitted, numbersOf(model), 2e-3);
});

test.each([1, 2, 3, 4, 5, 6])("no model on a fine grid fits noisy classes better (seed %i)", async (seed) => {
  const random = randomNumbers(seed);
  const variogram = await variogramOf("0.3 nug + 1 sph(90) + 1 wave(130)", () => 0.7 + 0.6 * random());
  const misfit = (nugget, sill, range) =>
    sum(
      variogram
        .slice(1)
        .map(
          ([h, gamma, pairs]) =>
            pairs * (gamma - nugget - sill * (h < range ? (1.5 * h) / range - 0.5 * (h / range) ** 3 : 1)) ** 2,
        ),
    );
  const [[, nugget], [, sill, range]] = numbersOf(await f.FITSPHERICAL(variogram, "weights=pairs"));
  let best = Infinity;
  for (let r = 20; r < 700; r += 10)
    for (let n = 0; n < 2; n += 0.1) for (let s = 0; s < 3; s += 0.05) best = Math.min(best, misfit(n, s, r));
  expect(Math.min(nugget, sill)).toBeGreaterThanOrEqual(0);
  expect(misfit(nugget, sill, range)).toBeLessThanOrEqual(best);
});

test("a fit is the same in any units", async () => {
  const random = randomNumbers(9);
  const variogram = (await variogramOf("0.3 nug + 2 sph(310)", () => 0.9 + 0.2 * random())).slice(1);
  const scaled = numbersOf(await f.FITSPHERICAL(variogram.map(([h, gamma, pairs]) => [h * 1e-5, gamma * 1e14, pairs])));
  expectRows(
    scaled.map(([type, sill, range]) => [type, sill / 1e14, range * 1e5, 0]),
    numbersOf(await f.FITSPHERICAL(variogram)),
    1e-5,
  );
});

test("held parameters stay as they are given", async () => {
  const variogram = await variogramOf("0.3 nug + 2 sph(310)");
  expectRows(
    numbersOf(await f.FITSPHERICAL(variogram, "nugget=0.1; sill=2.5; range=400")),
    numbersOf("0.1 nug + 2.4 sph(400)"),
  );
  expect(sum(column(numbersOf(await f.FITSPHERICAL(variogram, "sill=2")), 1))).toBeCloseTo(2, 10);
  const { model } = await refit(
    [{ rows: variogram }],
    [readModel("0.3 nug + 9 sph(50)")],
    [{ sill: true }, {}],
    null,
    {},
  );
  expectRows([[model[0].sill, model[1].sill, model[1].range]], [[0.3, 2, 310]], 1e-4);
});

test("Cressie's weights are those of the fitted model itself", async () => {
  const random = randomNumbers(3);
  const variogram = (await variogramOf("0.3 nug + 2 sph(310)", () => 0.8 + 0.4 * random())).slice(1);
  const fitted = await f.FITSPHERICAL(variogram, "weights=cressie");
  const gammas = await f.MODELGAMMA(DISTANCES, fitted);
  const reweighted = variogram.map(([h, gamma, pairs], k) => [h, gamma, pairs / gammas[k][0] ** 2]);
  expectRows(numbersOf(await f.FITSPHERICAL(reweighted, "weights=pairs")), numbersOf(fitted), 1e-3);
});

test("the note tells of no sill and of no structure, and is absent otherwise", async () => {
  expect((await f.FITSPHERICAL(await variogramOf("1 linear(100)"))).at(-1).at(-1)).toMatch(/No sill/);
  expect((await f.FITSPHERICAL(await variogramOf("1 nugget"))).at(-1).at(-1)).toMatch(/No spatial structure/);
  expect((await f.FITSPHERICAL(await variogramOf("1 sph(200)")))[0]).toEqual(["Type", "Partial sill", "Range"]);
});

test("gstat's columns are found by their names", async () => {
  const rows = (await variogramOf("0.3 nug + 2 sph(310)"))
    .slice(1)
    .map(([dist, gamma, np]) => [np, dist, gamma, "var1"]);
  expectRows(
    numbersOf(await f.FITSPHERICAL([["np", "dist", "gamma", "id"], ...rows])),
    numbersOf("0.3 nug + 2 sph(310)"),
    1e-4,
  );
});

test.each([
  ["spherical", "nugget=3; sill=2", /more than sill/],
  ["spherical", "shape=1", /shape does nothing/],
  ["linear", "sill=2", /no sill/],
  ["sph+sph+sph+sph+sph", null, /4 structures/],
])("a fit of %s refuses %s", async (type, options, message) =>
  expectRefusal(f.FITVARIOGRAM(await variogramOf("1 sph(200)"), type, options), message),
);

test("an omitted model is AUTOFIT's, with the call's drift and transform", async () => {
  const { coords, values, targets } = survey(2, 60);
  const model = await f.AUTOFIT(coords, values, "drift=linear; transform=log");
  expect(await f.UKRIGE(coords, values, targets, null, "transform=log")).toEqual(
    await f.UKRIGE(coords, values, targets, model, "transform=log"),
  );
});

describe("two variables", () => {
  const { coords, values, random } = survey(11, 260);
  const second = values.map(([value]) => [100 - 20 * value + 4 * random()]);

  test.each([
    ["the same", 0],
    ["other", 40],
  ])("at %s locations, the fitted model is valid, and co-kriging beats kriging", async (_, from) => {
    const [few, fewValues] = [coords, values].map((rows) => rows.slice(0, 40));
    const [many, manyValues] = [coords, second].map((rows) => rows.slice(from, 200));
    const model = readModel(await f.FITCOMODEL(few, fewValues, many, manyValues));
    for (const { sill, sill2, crossSill } of model) expect(crossSill ** 2).toBeLessThanOrEqual(sill * sill2);
    expect(sum(column(model, "crossSill"))).toBeLessThan(0);
    const squaredError = (rows) => sum(rows.map(([estimate], i) => (estimate - values[200 + i][0]) ** 2));
    const together = await f.COKRIGE(few, fewValues, many, manyValues, coords.slice(200));
    expect(squaredError(together)).toBeLessThan(
      squaredError(await f.OKRIGE(few, fewValues, coords.slice(200), "0.02 nug + 1 sph(500)")),
    );
  });

  test.each([
    ["1 sph(300; sill2=4; cross=2.1)", /cross sill, 2.1, is not valid.*±2/],
    ["1 sph(300)", /Partial sill 2/],
  ])("the model %s is refused", (model, message) =>
    expectRefusal(f.COKRIGE(coords, values, coords, second, [[1, 2]], model), message),
  );
});
