import { classQuartiles } from "../../src/functions/pane-queries";
import { average, column, expectRefusal, expectRows, f, sum, survey } from "../support/functions";

/** Every pair, by the definition. */
function pairsOf({ coords, values }) {
  return coords.flatMap((place, i) =>
    coords.slice(i + 1).map((other, k) => {
      const offset = other.map((value, axis) => value - place[axis]);
      return {
        i,
        j: i + 1 + k,
        offset,
        apart: Math.hypot(...offset),
        half: (values[i][0] - values[i + 1 + k][0]) ** 2 / 2,
      };
    }),
  );
}

function classesOf(pairs, start, width, count) {
  return Array.from({ length: count }, (_, k) => {
    const [from, to] = [start + k * width, start + (k + 1) * width];
    const inside = pairs.filter(({ apart }) => apart > from && apart <= to);
    return [average(column(inside, "apart")), average(column(inside, "half")), inside.length, from, to];
  }).filter((row) => row[2] > 0);
}

test.each([1, 2, 3])("the variogram of 600 samples in %i-D is the mean over all pairs", async (dimensions) => {
  const data = survey(dimensions, 600, dimensions);
  const rows = await f.SEMIVARIOGRAM(data.coords, data.values, 35, 6, "start=10");
  expectRows(rows.slice(1), classesOf(pairsOf(data), 10, 35, 6));
});

test("a direction keeps the pairs within its cone and its band", async () => {
  const data = survey(4, 200, 3);
  const axis = [Math.cos(Math.PI / 6), 0, Math.sin(Math.PI / 6)];
  const kept = pairsOf(data).filter(({ offset, apart }) => {
    const along = Math.abs(sum(offset.map((value, k) => value * axis[k])));
    return along >= apart * Math.cos(Math.PI / 9) && Math.sqrt(apart ** 2 - along ** 2) <= 120;
  });
  const rows = await f.SEMIVARIOGRAM(
    data.coords,
    data.values,
    100,
    7,
    "azimuth=90; dip=30; tolerance=20; bandwidth=120",
  );
  expectRows(rows.slice(1), classesOf(kept, 0, 100, 7));
});

test("with few samples, the default classes hold every pair but those at one place", async () => {
  const { coords, values } = survey(5, 12);
  const rows = await f.SEMIVARIOGRAM([...coords, coords[0]], [...values, [9]]);
  expect(sum(column(rows.slice(1), 2))).toBe((13 * 12) / 2 - 1);
});

test("a width alone gets as many classes as reach a third of the diagonal", async () => {
  const line = Array.from({ length: 91 }, (_, i) => [i]);
  expect(column((await f.SEMIVARIOGRAM(line, line, 7)).slice(1), 4)).toEqual([7, 14, 21, 28, 35]);
});

test("a variable's cross-variogram with a multiple of itself is that multiple of its variogram", async () => {
  const { coords, values } = survey(6);
  const cross = await f.CROSSVARIOGRAM(
    coords,
    values,
    values.map(([value]) => [1 - 3 * value]),
  );
  const plain = await f.SEMIVARIOGRAM(coords, values);
  expectRows(
    cross.slice(1),
    plain.slice(1).map(([distance, gamma, ...rest]) => [distance, -3 * gamma, ...rest]),
  );
});

test("the cloud numbers the rows of the range, with its header and blanks", async () => {
  const data = survey(7, 150);
  const rows = await f.VARIOCLOUD([["x", "y"], [null, null], ...data.coords], [["v"], [null], ...data.values], 200);
  const expected = pairsOf(data).filter(({ apart }) => apart <= 200);
  expectRows(
    rows.slice(1),
    expected.map(({ apart, half, i, j }) => [apart, half, i + 3, j + 3]),
  );
});

const centred = (dimensions) => survey(11, 120, dimensions).coords.map((place) => place.map((value) => value - 500));

test.each([
  ["on a line", centred(1), 40],
  ["around the origin", centred(2), 150],
  ["in 3-D", centred(3), 300],
  ["on a grid, a step apart", Array.from({ length: 100 }, (_, i) => [(i % 10) - 5, Math.floor(i / 10) - 5]), 1],
  ["with one far away", [...centred(2), [1e18, -1e18]], 150],
  ["when they are only three", [[0], [1], [2]], 1],
])("the cloud has each pair within its distance once, for samples %s", async (_, coords, furthest) => {
  const values = coords.map((_, i) => [i % 7]);
  const expected = pairsOf({ coords, values }).filter(({ apart }) => apart <= furthest);
  expectRows(
    (await f.VARIOCLOUD(coords, values, furthest)).slice(1),
    expected.map(({ apart, half, i, j }) => [apart, half, i + 1, j + 1]),
  );
});

test.each([
  [2, 30, 0, 5, Infinity, 400],
  [2, 120, 0, 60, 25, 400],
  [2, 75, 0, 2, Infinity, Infinity],
  [3, 200, 35, 12, Infinity, 600],
  [3, 10, 80, 45, 90, Infinity],
])(
  "a cloud in %i-D has all the pairs towards azimuth %i and dip %i",
  async (dimensions, azimuth, dip, tolerance, bandwidth, furthest) => {
    const data = survey(12, 200, dimensions);
    const [a, d, t] = [azimuth, dip, tolerance].map((degrees) => (degrees * Math.PI) / 180);
    const line = [Math.sin(a) * Math.cos(d), Math.cos(a) * Math.cos(d), Math.sin(d)];
    const expected = pairsOf(data).filter(({ offset, apart }) => {
      const angle = Math.acos(Math.abs(sum(offset.map((value, axis) => value * line[axis]))) / apart);
      return apart <= furthest && angle <= t && apart * Math.sin(angle) <= bandwidth;
    });
    const options = [`azimuth=${azimuth}; tolerance=${tolerance}`];
    if (dimensions === 3) options.push(`dip=${dip}`);
    if (bandwidth < Infinity) options.push(`bandwidth=${bandwidth}`);
    const rows = await f.VARIOCLOUD(
      data.coords,
      data.values,
      furthest < Infinity ? furthest : null,
      options.join("; "),
    );
    expectRows(
      rows.slice(1),
      expected.map(({ apart, half, i, j }) => [apart, half, i + 1, j + 1]),
    );
  },
);

test("the variogram map has east along the top and north up", async () => {
  const lattice = Array.from({ length: 25 }, (_, i) => [10 * (i % 5), 10 * Math.floor(i / 5)]);
  const rows = await f.VARIOMAP(
    lattice,
    lattice.map(([x, y]) => [(x + 2 * y) / 10]),
    10,
    1,
  );
  expectRows(rows, [
    ["", -10, 0, 10],
    [10, 0.5, 2, 4.5],
    [0, 0.5, "", 0.5],
    [-10, 4.5, 2, 0.5],
  ]);
});

test("a class's spread is the quartiles of its half squared differences", async () => {
  const spread = await classQuartiles(
    [[0], [1], [2], [3], [4], [5]],
    [[0], [2], [6], [12], [20], [30]],
    1,
    1,
    null,
    {},
  );
  expect(spread).toEqual([{ from: 0, to: 1, lower: 8, median: 18, upper: 32 }]);
});

test.each([
  ["tolerance=10", /tolerance does nothing without an azimuth/],
  ["dip=20", /dip needs 3 coordinates/],
  ["start=5000", /start=5000/],
  ["threshold=3", /threshold does nothing/],
  ["nearest=3", /does nothing in SEMIVARIOGRAM/],
])("a variogram refuses %s", (options, message) => {
  const { coords, values } = survey(8);
  return expectRefusal(f.SEMIVARIOGRAM(coords, values, null, null, options), message);
});
