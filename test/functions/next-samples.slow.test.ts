import { loadKernels } from "../../src/core/kernels/workspace";
import { normalTail } from "../../src/core/math/normal";
import { call } from "../../src/functions/call";
import { average, column, expectRefusal, expectRows, f, MODEL, survey } from "../support/functions";
import { lattice, lossesLeft, spherical, type Field } from "../support/greedy-design";

const pairs = (...numbers: number[]): number[][] => numbers.flatMap((x, k) => (k % 2 ? [] : [[x, numbers[k + 1]]]));
const SQUARE = pairs(0, 0, 1000, 0, 1000, 1000, 0, 1000);
const L_SHAPE = pairs(0, 0, 1000, 0, 1000, 500, 500, 500, 500, 1000, 0, 1000);
const inPlan = (side: number) => lattice([1000, 1000], [side, side]);
const inLShape = (side: number) => inPlan(side).filter(([x, y]) => x < 500 || y < 500);
const placesIn = (rows: number[][]): number[][] => rows.slice(1).map((row) => row.slice(0, -1));
const gap = (a: number[], b: number[]): number => Math.hypot(...a.map((part, k) => part - b[k]));
const { coords, values } = survey(1, 20);
const FIELD: Field = { coords, covariance: spherical(400), nugget: 0.2 };

beforeAll(() => loadKernels());

describe("five picks gain at least 97% of what a brute-force greedy search does, and say how much", () => {
  const deep = survey(2, 20, 3);
  test.each<[string, object, Partial<Field>, number[][], number[][]]>([
    ["in an L-shaped site", { boundary: L_SHAPE }, {}, inLShape(36), inLShape(22)],
    [
      "under anisotropy",
      { model: "1 sph(900; minor=300; azimuth=90)" },
      { covariance: spherical(900, [1, 3, 1]), nugget: 0 },
      inPlan(36),
      inPlan(19),
    ],
    [
      "with a drift",
      { options: "drift=linear" },
      { drift: ([x, y]) => [1, x / 1000, y / 1000] },
      inPlan(30),
      inPlan(19),
    ],
    [
      "with a known mean and an error",
      { options: "mean=5; error=0.5" },
      { drift: () => [], error: 0.5 },
      inPlan(30),
      inPlan(19),
    ],
    [
      "in 3-D",
      { ...deep, model: "0.2 nug + 1 sph(700)", options: "zmin=0; zmax=1000" },
      { coords: deep.coords, covariance: spherical(700) },
      lattice([1000, 1000, 1000], [12, 12, 12]),
      lattice([1000, 1000, 1000], [7, 7, 7]),
    ],
  ])("%s", async (_, changes, fieldChanges, nodes, places) => {
    const given = { coords, values, boundary: SQUARE, model: MODEL, options: "", ...changes };
    const field = { ...FIELD, ...fieldChanges };
    const rows = await f.KRIGNEXT(given.coords, given.values, given.boundary, 5, given.model, given.options);
    const left = lossesLeft(field, nodes, placesIn(rows), 5, true);
    expect((1 - left[4]) / (1 - lossesLeft(field, nodes, places, 5)[4])).toBeGreaterThan(0.97);
    left.forEach((share, k) => expect(rows[k + 1].at(-1)).toBeCloseTo(share, 2));
  });

  test("with a threshold, in the area expected on its wrong side", async () => {
    const nodes = inPlan(20);
    const kriged = await f.OKRIGE(coords, values, nodes, MODEL, "output=estimate sd");
    // For each node, and each tenth of its error that may be explained, the mean over what the new samples might show.
    const scores = Array.from({ length: 81 }, (_, k) => (k - 40) / 10);
    const densities = scores.map((score) => Math.exp(-(score ** 2) / 2) / (10 * Math.sqrt(2 * Math.PI)));
    const wrong = kriged.map(([estimate, sd]) =>
      Array.from({ length: 20 }, (_, k) =>
        scores.reduce((sum, score, i) => {
          const margin = Math.abs((estimate - 5.8) / sd + (k / 20) * score);
          return sum + densities[i] * normalTail(margin / Math.sqrt(1 - (k / 20) ** 2));
        }, 0),
      ),
    );
    const loss = (node: number, today: number, variance: number): number => {
      const at = 20 * Math.sqrt(Math.max(0, 1 - variance / today));
      const k = Math.floor(at);
      return wrong[node][k] + (at - k) * (wrong[node][k + 1] - wrong[node][k]);
    };
    const rows = await f.KRIGNEXT(coords, values, SQUARE, 5, MODEL, "threshold=5.8");
    const left = lossesLeft({ ...FIELD, loss }, nodes, placesIn(rows), 5, true)[4];
    expect((1 - left) / (1 - lossesLeft({ ...FIELD, loss }, nodes, inPlan(16), 5)[4])).toBeGreaterThan(0.97);
    expect(rows[5][2]).toBeCloseTo(left, 2);
  });
});

const meanVariance = async (places: number[][], nodes: number[][], options: string): Promise<number> =>
  average(
    column(
      await f.KRIGVAR(
        places,
        places.map(() => [1]),
        nodes,
        MODEL,
        options,
      ),
    ),
  );

test.each(["nearest=6", "radius=450", "nearest=8; sectors=4", "nearest=21"])(
  "with %s, what is left is the share of KRIGVAR's mean",
  async (options) => {
    const rows = await f.KRIGNEXT(coords, values, SQUARE, 3, MODEL, options);
    const [before, after] = await Promise.all(
      [coords, [...coords, ...placesIn(rows)]].map((places) => meanVariance(places, inPlan(50), options)),
    );
    expect(rows[3][2]).toBeCloseTo(after / before, 2);
  },
);

test("under a local search, no place on a grid lowers KRIGVAR's mean much further than the first pick", async () => {
  const gain = async (place: number[]) => before - (await meanVariance([...coords, place], inPlan(24), "nearest=4"));
  const before = await meanVariance(coords, inPlan(24), "nearest=4");
  const [pick] = placesIn(await f.KRIGNEXT(coords, values, SQUARE, 1, MODEL, "nearest=4"));
  expect((await gain(pick)) / Math.max(...(await Promise.all(inPlan(10).map(gain))))).toBeGreaterThan(0.97);
});

test("more picks begin with the same ones", async () => {
  const [few, more] = await Promise.all([1, 3].map((count) => f.KRIGNEXT(coords, values, null, count, MODEL)));
  expect(more.slice(0, 2)).toEqual(few);
});

test("picks lie inside the boundary, however thin and bent it is", async () => {
  const circle = (radius: number) =>
    Array.from({ length: 90 }, (_, k) => [500 + radius * Math.cos(k / 14.33), 500 + radius * Math.sin(k / 14.33)]);
  const rim = [...circle(400), ["", ""], ...circle(399.9999)];
  const places = placesIn(await f.KRIGNEXT(coords, values, rim, 4, MODEL));
  expect(column(await f.INBOUNDARY(places, rim))).toEqual([true, true, true, true]);
});

test("spacing keeps picks from the samples and from each other, or says that there is no room", async () => {
  const places = placesIn(await f.KRIGNEXT(coords, values, SQUARE, 3, MODEL, "spacing=200"));
  const gaps = places.flatMap((place, k) => [...coords, ...places.slice(0, k)].map((other) => gap(place, other)));
  expect(Math.min(...gaps)).toBeGreaterThanOrEqual(200);
  await expectRefusal(f.KRIGNEXT(coords, values, SQUARE, 30, MODEL, "spacing=200"), /room for only \d+ new samples/);
  await expectRefusal(f.KRIGNEXT(coords, values, SQUARE, 1, MODEL, "spacing=900"), /no place/);
});

test("under a pure nugget, where every place gains the same, picks go to the emptiest ground", async () => {
  const [pick] = placesIn(await f.KRIGNEXT(SQUARE, [[1], [2], [3], [4]], null, 1, "1 nug"));
  expect(gap(pick, [500, 500])).toBeLessThan(30);
});

test("under logarithms the threshold is in the values' own units", async () => {
  const logs = values.map(([value]) => [Math.log(value)]);
  const model = "0.01 nug + 0.04 sph(400)";
  expectRows(
    await f.KRIGNEXT(coords, values, SQUARE, 2, model, "transform=log; threshold=6"),
    await f.KRIGNEXT(coords, logs, SQUARE, 2, model, `threshold=${Math.log(6)}`),
    1e-6,
  );
});

test("with no model, the transform is the automatic one", async () => {
  const skewed = values.map(([value]) => [Math.exp(2 * value)]);
  const [plain, automatic, none] = await Promise.all(
    ["", "transform=auto", "transform=none"].map((options) => f.KRIGNEXT(coords, skewed, SQUARE, 1, null, options)),
  );
  expect(plain).toEqual(automatic);
  expect(plain).not.toEqual(none);
});

test("a non-detect that says almost nothing leaves its place worth sampling", async () => {
  const grid = lattice([1000, 1000], [3, 3]);
  const cells = grid.map((_, k) => [k === 4 ? "<1000" : 5 + (k % 3) / 10]);
  const pickWith = async (rule: string) =>
    placesIn(await f.KRIGNEXT(grid, cells, SQUARE, 1, "1 sph(400)", `nondetect=${rule}`))[0];
  expect(gap(await pickWith("censored"), [500, 500])).toBeLessThan(60);
  expect(gap(await pickWith("half"), [500, 500])).toBeGreaterThan(150);
});

test("in degrees, the next sample among four corners is between them, across the date line too", async () => {
  const corners = pairs(179.5, -1, -178.5, -1, -178.5, 1, 179.5, 1);
  const rows = await f.KRIGNEXT(corners, [[1], [2], [3], [4]], corners, 1, "1 sph(333.6)", "geometry=lonlat");
  expect(gap(placesIn(rows)[0], [-179.5, 0])).toBeLessThan(0.05);
  // The same square on a plane, by gstat.
  expect(rows[1][2]).toBeCloseTo(0.69, 2);
});

test.each([
  [0, "", /count/],
  [201, "", /count.*200/],
  [1, "radius=50", /part of it can't be kriged.*radius=50/],
  [1, "threshold=1e6", /certain to lie on one side/],
  [1, "zmin=3", /third coordinate/],
  [1, "block=10", /point samples/],
])("a count of %s with the options '%s' is refused", (count, options, message) =>
  expectRefusal(f.KRIGNEXT(coords, values, SQUARE, count, MODEL, options), message),
);

test("it stops when it is cancelled", async () => {
  const controller = new AbortController();
  const result = call("KRIGNEXT", [coords, values, SQUARE, 200, MODEL], { signal: controller.signal });
  setImmediate(() => controller.abort());
  await expect(result).rejects.toMatchObject({ name: "Cancelled" });
});
