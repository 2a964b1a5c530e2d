import { nearestSamples } from "../../src/reports/answer-sheet/nearest";
import { column, expectRows, f, survey } from "../support/functions";

const MODEL = "0.5 nug + 0.5 sph(2)";
const COMODEL = "0.5 nug(sill2=1; cross=0.6) + 0.5 sph(2; sill2=1; cross=0.5)";
const BOTH = "output=estimate variance";
const others = [
  [1, 0],
  [0, 1],
  [1, 1],
  [0.6, 0.4],
];
const values = [[2], [4], [5], [7], [4], [1]];

/** Each is given `near`, which is nearly `exact`, as a sample and as a target. */
const calls = {
  OKRIGE: (coords, near) => f.OKRIGE(coords, values, [near, [0.5, 0.5]], MODEL, BOTH),
  "OKRIGE with a search": (coords, near) => f.OKRIGE(coords, values, [near], MODEL, "nearest=3; radius=1e-15"),
  SKRIGE: (coords, near) => f.SKRIGE(coords, values, [near], MODEL, 3, BOTH),
  UKRIGE: (coords, near) => f.UKRIGE(coords, values, [near], MODEL, BOTH),
  EDKRIGE: (coords, near) => f.EDKRIGE(coords, values, [[1], [1], [2], [3], [5], [4]], [near], [[1]], MODEL, BOTH),
  COKRIGE: (coords, near) => f.COKRIGE(coords, values, [near, ...others], values.slice(1), [[0.2, 0.2]], COMODEL, BOTH),
  "COKRIGE at a second sample": (coords, near) =>
    f.COKRIGE(others, values.slice(2), coords, values, [near], COMODEL, BOTH),
  OKWEIGHTS: (coords, near) => f.OKWEIGHTS(coords, [near, [0.5, 0.5]], MODEL),
  KRIGSTEPS: (coords, near) => f.KRIGSTEPS(coords, values, [near], MODEL),
  KRIGCV: (coords) => f.KRIGCV(coords, values, MODEL),
  KRIGCHECK: (coords) => f.KRIGCHECK(coords, values, MODEL),
  KRIGSIM: (coords, near) => f.KRIGSIM(coords, values, [near, [0.5, 0.5]], MODEL, "transform=none"),
  "KRIGSIM between targets": (coords) => f.KRIGSIM(others, values.slice(2), coords, MODEL, "transform=none"),
  INVDISTANCE: (coords, near) => f.INVDISTANCE(coords, values, [near], 0.1),
  VARIOCLOUD: (coords) => f.VARIOCLOUD(coords, values),
  VARIOMAP: (coords) => f.VARIOMAP(coords, values, 0.37, 2),
  SEMIVARIOGRAM: (coords) => f.SEMIVARIOGRAM(coords, values, 0.013, 200),
  "MODELCOV of DISTMATRIX": async (coords, near) => f.MODELCOV(await f.DISTMATRIX(coords, [near]), MODEL),
};

describe.each([
  ["in the last place", [0.1 + 0.2, 0]],
  ["by under 1e-9 of the extent", [0.3 - 4e-10, 4e-10]],
])("locations that differ %s are one", (_, near) => {
  const exact = [0.3, 0];
  test.each(Object.entries(calls))("in %s", async (_, call) => {
    expectRows(await call([exact, near, ...others], near), await call([exact, exact, ...others], exact), 1e-7);
  });
});

test("a target is at a sample to within a few units in the last place, however small the survey", async () => {
  const coords = [
    [0, 0],
    [0.01, 0],
    [0, 0.01],
  ].map(([x, y]) => [5e6 + x, 5e6 + y]);
  expect(await f.OKRIGE(coords, values.slice(3), [[5e6 + 2e-9, 5e6]], MODEL, BOTH)).toEqual([[7, 0]]);
});

test("locations further apart than round-off stay two", async () => {
  const coords = [[0.3, 0], [0.3 + 1e-8, 0], ...others];
  expect(await f.OKRIGE(coords, values, coords, MODEL)).toEqual(values);
});

test("a map of the samples' own grid returns the samples", async () => {
  const coords = [1, 2].flatMap((j) => [0, 1, 2, 3].map((i) => [i * 0.1, j * 0.1]));
  const map = await f.KRIGGRID(coords, [[1], [3], [2], [8], [4], [2], [5], [9]], MODEL, "step=0.1");
  expect(map.slice(1)).toEqual([
    [0.2, 4, 2, 5, 9],
    [0.1, 1, 3, 2, 8],
  ]);
});

test("a chain of close samples is one location in any order", async () => {
  const [a, b, c] = [0, 0.8e-9, 1.6e-9].map((x) => [x]);
  for (const chain of [
    [a, b, c],
    [a, c, b],
    [c, a, b],
  ]) {
    const coords = [...chain, [1]];
    const table = coords.map(([x]) => coords.map(([other]) => Math.abs(x - other)));
    const chained = [[1], [2], [6], [9]];
    expectRows(await f.OKRIGE(coords, chained, chain, MODEL), [[3], [3], [3]]);
    expectRows(await f.OKRIGE(table, chained, table.slice(0, 3), MODEL, "geometry=distances"), [[3], [3], [3]]);
  }
});

test.each([
  ["Pa by K", 1e9, 0.1],
  ["Hz by farads", 1e9, 1e-12],
  ["kelvin by metres of film", 100, 1e-9],
])("a table of %s keeps every sample", async (_, across, up) => {
  const coords = [1, 2, 3].flatMap((i) => [1, 2].map((j) => [i * across, j * up]));
  expect(await f.INVDISTANCE(coords, values, coords)).toEqual(values);
});

test("round-off across a transect is no distance", async () => {
  const coords = [
    [1, 0],
    [1, 1e-16],
    [2, 0],
    [3, -2e-16],
    [4, 0],
    [5, 0],
  ];
  expect(
    await f.OKRIGE(
      coords,
      values,
      [
        [1, 0],
        [3, 0],
      ],
      MODEL,
    ),
  ).toEqual([[3], [7]]);
});

test("a missing-value code among the coordinates doesn't merge the other samples", async () => {
  const { coords, values: heights } = survey(1, 8);
  const estimates = await f.INVDISTANCE([...coords, [1e25, 1e25]], [...heights, [0]], coords);
  expect(estimates).toEqual(heights);
});

test.each([
  ["the date line", [180, 10], [-179.99999999999997, 10]],
  ["a pole", [20, -90], [-135, -89.99999999999999]],
  ["a rounded longitude", [10.00000000005, 10], [10.000000000049999, 10]],
])("degrees that differ by round-off at %s are one location", async (_, exact, near) => {
  const estimates = await f.OKRIGE(
    [exact, near, [exact[0], exact[1] + 0.001]],
    values.slice(0, 3),
    [exact, near],
    MODEL,
    "geometry=lonlat",
  );
  expect(estimates).toEqual([[3], [3]]);
});

test("a table of distances may hold round-off on its diagonal", async () => {
  const table = [
    [1e-16, 1],
    [1, -1e-16],
  ];
  expect(await f.OKRIGE(table, values.slice(0, 2), table, MODEL, "geometry=distances")).toEqual([[2], [4]]);
});

test("the answer sheet takes the samples that the search takes", async () => {
  const coords = [
    [0.1 + 0.2, 0.1],
    [0.3, 0.1],
    [0.3, 0.3],
    [0.1, 0.3],
    [0.1, 0.1],
    [1, 1],
  ];
  const [x, y] = [0, 1].map((k) => Float64Array.from(column(coords, k)));
  const points = { x, y, z: new Float64Array(6), rows: Int32Array.from(coords.keys()) };
  const samples = { points, dimensions: 2, values: { areas: [{ row: 0 }] } };
  const nearest = (target, count) => nearestSamples(samples as never, Float64Array.from(column(values)), target, count);
  expect(nearest([0.2, 0.2], 3).map(({ name }) => name)).toEqual(["Row 1 (+1)", "Row 4", "Row 5"]);
  expect(nearest([0.3 + 1e-12, 0.1], 1)).toEqual([{ name: "Row 1 (+1)", coordinates: [0.3 + 1e-12, 0.1], value: 3 }]);
});
