import { field, largeField, nuggetAnd, randomness, scatter } from "../support/fields";
import { average, column, expectRefusal, expectRows, f } from "../support/functions";

/** A response from about 200 to 400, over the unit square or cube. */
const response = ([u, v, w = 0]) => 200 + 190 * (u - 0.4) ** 2 + 260 * (v - 0.65) ** 2 + 30 * u * v + 40 * w * w;
const table = (...sides) =>
  sides.reduce(
    (rows, side) => rows.flatMap((row) => Array.from({ length: side }, (_, i) => [...row, i / (side - 1)])),
    [[]],
  );
const valuesAt = (points) => points.map((point) => [response(point)]);
const inUnits = (points, units) => points.map((point) => point.map((part, k) => (0.2 + part) * units[k]));
const targetsFor = (units) =>
  scatter(
    20,
    9,
    units.map(() => 0.7),
  );
const worstError = (rows, targets) =>
  Math.max(...rows.map(([estimate], i) => Math.abs(estimate - response(targets[i]))));
const noteOf = async (...args) => (await f.AUTOFIT(...args)).at(-1).at(-1);

const engine = table(6, 5);
const RPM_BY_LOAD = [5000, 0.9];
const [coords, values] = [inUnits(engine, RPM_BY_LOAD), valuesAt(engine)];

describe.each([
  [
    "a full table",
    engine,
    [
      [10, 1],
      [1, 300],
      [1e9, 1],
      [1e-3, 1e6],
    ],
  ],
  [
    "a ragged table",
    table(7, 6).filter(([u, v]) => u + v < 1.6),
    [
      [1, 40],
      [1e5, 1],
    ],
  ],
  [
    "scattered points",
    scatter(40, 2, [1, 1]),
    [
      [20, 1],
      [1, 1e9],
    ],
  ],
  [
    "a table of three variables",
    table(4, 4, 4),
    [
      [1e4, 1, 50],
      [1, 1, 1e9],
      [1e6, 1e6, 1],
    ],
  ],
])("on %s", (_, points, unitSets) => {
  test.each(unitSets.map((units) => [units]))(
    "the automatic model follows axes in the units %j, and says so",
    async (units) => {
      const targets = targetsFor(units);
      const args = [inUnits(points, units), valuesAt(points)];
      expect(worstError(await f.OKRIGE(...args, inUnits(targets, units)), targets)).toBeLessThan(2);
      expect(await noteOf(...args)).toMatch(/different units/);
    },
  );
});

test.each(["auto", "reml", "wls", "gls", "cv"])(
  "fit=%s gives the estimates of axes scaled to equal extents, even with a slanting pattern",
  async (method) => {
    const points = table(8, 7);
    const observed = field(points, nuggetAnd(0.01, "exponential", 1, 3, { minor: 0.3, azimuth: 40 }), 1).map(
      (value) => [value],
    );
    const krige = async (units) => {
      const model = await f.AUTOFIT(inUnits(points, units), observed, `fit=${method}`);
      return f.OKRIGE(inUnits(points, units), observed, inUnits(targetsFor(units), units), model, "output=estimate sd");
    };
    expectRows(await krige([1e8, 1]), await krige([1, 1]), 1e-4);
  },
);

test("a table too small to show its units is still taken for a table", async () => {
  const [small, targets] = [table(3, 3), targetsFor([1, 1])];
  const krige = (units) => f.OKRIGE(inUnits(small, units), valuesAt(small), inUnits(targets, units));
  expectRows(await krige([40, 1]), await krige([1, 1]), 1e-6);
});

test.each([[RPM_BY_LOAD], [[1, 1e9]]])(
  "co-kriging with no model follows axes in the units %j, and says so",
  async (units) => {
    const [dense, targets] = [table(7, 6), targetsFor(units)];
    const second = dense.map(([u, v]) => [response([u, v]) / 10 + Math.sin(3 * u * v)]);
    const args = [inUnits(engine, units), values, inUnits(dense, units), second];
    expect(worstError(await f.COKRIGE(...args, inUnits(targets, units)), targets)).toBeLessThan(2);
    expect((await f.FITCOMODEL(...args)).at(-1).at(-1)).toMatch(/different units/);
  },
);

describe("an axis too short for any model to follow", () => {
  test.each([
    ["a table", engine, [1e18, 200], /x spans.*ignore y.*larger units/],
    ["scattered points", scatter(30, 2, [1, 1]), [200, 1e18], /y spans.*ignore x/],
    ["a table of tiny numbers", engine, [1e-8, 5e6], /y spans.*ignore x/],
    ["a table of three variables", table(3, 3, 3), [1e18, 1e17, 200], /x spans.*ignore z/],
  ])("is refused, not ignored, in %s", async (_, points, units, message) => {
    const args = [inUnits(points, units), valuesAt(points)];
    await expectRefusal(f.OKRIGE(...args, args[0]), message);
    await expectRefusal(f.FITCOMODEL(...args, ...args), message);
    for (const model of [null, "2000 sph(100)"]) expect((await f.KRIGCHECK(...args, model)).join()).toMatch(message);
  });

  test("is ignored where it is the round-off across a transect, even one sampled twice", async () => {
    const along = [...table(12), ...table(12)];
    const observed = along.map(([u], i) => [Math.sin(5 * u) + i / 100]);
    const krige = (across) =>
      f.OKRIGE(
        along.map(([u]) => [100 * u, across * u]),
        observed,
        [[37, 0]],
      );
    expectRows(await krige(100 * Math.sin(Math.PI)), await krige(0), 1e-6);
  });
});

test("a drift in different units is fitted too", async () => {
  const [units, targets] = [[1e9, 1], targetsFor([1, 1])];
  expect(worstError(await f.UKRIGE(inUnits(engine, units), values, inUnits(targets, units)), targets)).toBeLessThan(2);
});

test.each([20, 100, 1000])(
  "a site %d times longer than wide, in one unit, keeps its isotropic model",
  async (ratio) => {
    for (const seed of [1, 2, 3]) {
      const site = scatter(80, seed, [1e4, 1e4 / ratio]);
      const observed = field(site, nuggetAnd(0.1, "exponential", 1, 500), seed).map((value) => [value]);
      const [automatic, isotropic] = [
        await f.AUTOFIT(site, observed),
        await f.AUTOFIT(site, observed, "anisotropy=no"),
      ];
      expect(automatic.map((row) => row.slice(0, 3))).toEqual(isotropic.map((row) => row.slice(0, 3)));
      expect(automatic.at(-1).at(-1)).not.toMatch(/units/);
    }
  },
);

test("a thin site too large for the exact likelihood is not taken for different units", async () => {
  const site = scatter(600, 2, [1e4, 200]);
  expect(
    await noteOf(
      site,
      largeField(site, 300, 0.1, 2).map((value) => [value]),
    ),
  ).not.toMatch(/units/);
});

describe("with the model omitted, a local search reaches across a table's columns", () => {
  test("in kriging from over 2,000 samples", async () => {
    const [large, targets] = [table(11, 190), targetsFor(RPM_BY_LOAD)];
    const rows = await f.OKRIGE(inUnits(large, RPM_BY_LOAD), valuesAt(large), inUnits(targets, RPM_BY_LOAD));
    expect(worstError(rows, targets)).toBeLessThan(2);
  });

  test("in simulation", async () => {
    const { normal } = randomness(1);
    const [points, targets] = [table(8, 8), scatter(2100, 3, [1, 1])];
    const noisy = points.map((point) => [response(point) + normal()]);
    const simulate = (units) =>
      f.KRIGSIM(inUnits(points, units), noisy, inUnits(targets, units), null, units[0] === 1 ? "search=ellipse" : null);
    const errorOf = (rows) => average(rows.map(([value], i) => Math.abs(value - response(targets[i]))));
    expect(errorOf(await simulate(RPM_BY_LOAD))).toBeLessThan(1.2 * errorOf(await simulate([1, 1])));
  });

  test("unless a circle is asked for", async () => {
    const findings = async (options) => column(await f.KRIGCHECK(coords, values, null, options), 1).join();
    expect(await findings("nearest=8")).toMatch(/on the model's ellipse/);
    expect(await findings("nearest=8; search=circle")).not.toMatch(/on the model's ellipse/);
  });
});

describe("a map of axes in different units", () => {
  test.each([
    ["omitted", () => null],
    ["given", () => f.AUTOFIT(coords, values)],
  ])("has its own step along each, with the model %s", async (_, model) => {
    const [xs, ...rows] = await f.KRIGGRID(coords, values, await model(), "cells=11");
    expectRows([xs], [["", ...table(11).map(([u]) => 5000 * (0.2 + u))]]);
    const expected = table(11)
      .toReversed()
      .map(([v]) => [0.9 * (0.2 + v), ...table(11).map(([u]) => response([u, v]))]);
    expectRows(rows, expected, 0.002);
  });

  test("refuses a step that would leave one row, but not a profile", async () => {
    await expectRefusal(f.KRIGGRID(coords, values, null, "step=500"), /step=500/, /different units/, /cells=/);
    expect(await f.KRIGGRID(coords, values, null, "step=500; ymin=0.5; ymax=0.5")).toHaveLength(2);
  });
});

test("a model across different units survives being written as a text", async () => {
  const points = table(7, 7);
  const observed = points.map(([u, v]) => [Math.sin(4 * u + 3 * v) + 0.2 * v * v]);
  const [places, targets] = [points, targetsFor([1, 1])].map((some) => inUnits(some, [1e6, 1]));
  const [, text] =
    column(await f.KRIGCHECK(places, observed), 1)
      .join()
      .match(/The automatic model, (.*), gives/) ?? [];
  const sd = (model) => f.OKRIGE(places, observed, targets, model, "output=sd");
  expectRows(await sd(text), await sd(null), 0.02, 0);
});

test("KRIGCHECK says when the extents suggest different units, and warns if the model ignores it", async () => {
  const levels = async (...args) =>
    column((await f.KRIGCHECK(...args)).filter(([, text]) => /different units/.test(text)));
  expect(await levels(coords, values, "2000 sph(3000)")).toEqual(["Warning"]);
  expect(await levels(coords, values, "2000 sph(3000; minor=0.5; azimuth=90)")).toEqual(["Info"]);
  expect(await levels(coords, values)).toEqual(["Info"]);
  expect(await levels(engine, values)).toEqual([]);
  const boreholes = table(3, 3, 5);
  expect(await levels(inUnits(boreholes, [900, 700, 30]), valuesAt(boreholes), "2000 sph(500)")).toEqual([]);
});
