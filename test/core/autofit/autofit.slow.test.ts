import { FIT_METHODS } from "../../../src/core/autofit/plan";
import { onSphere } from "../../../src/core/geometry/sphere";
import { loadKernels } from "../../../src/core/kernels/workspace";
import { worstCondition } from "../../../src/core/kriging/condition";
import { Kriger } from "../../../src/core/kriging/kriger";
import { modelTypes } from "../../../src/core/models/families";
import { ALL_SAMPLES } from "../../../src/core/search/search";
import {
  apart,
  coordinatesOf,
  expectWithin,
  field,
  fit,
  largeField,
  LINEAR_DRIFT,
  nuggetAnd,
  randomness,
  samplesOf,
  scatter,
  tableOf,
} from "../../support/fields";

beforeAll(() => loadKernels());

const rough = nuggetAnd(0.1, "exponential", 1, 300);
const banded = nuggetAnd(0.05, "exponential", 1, 700, { minor: 120, azimuth: 60 });
const points = scatter(150, 1);
const values = field(points, rough, 1);
const grid = (side) => Array.from({ length: side * side }, (_, i) => [50 * (i % side), 50 * Math.floor(i / side)]);
const seeds = (count) => Array.from({ length: count }, (_, k) => k + 1);
const typesOf = ({ model }) => model.map(({ type }) => type);

function expectSameModel(actual, expected, { length = 1, variance = 1 } = {}) {
  const units = { sill: variance, range: length, minor: length, vertical: length, azimuth: 1, shape: 1 };
  expect(actual.map(Object.keys)).toEqual(expected.map(Object.keys));
  expected.forEach(({ type, ...numbers }, k) => {
    expect(actual[k].type).toBe(type);
    for (const [name, value] of Object.entries(numbers)) {
      expect(Math.abs(actual[k][name] / units[name] - value)).toBeLessThanOrEqual(1e-5 * value);
    }
  });
}

function expectSolvable(locations, observed, options = {}) {
  const result = fit(locations, observed, options);
  const { model } = result;
  expect(model[0].type).toBe("nugget");
  expect(model.every(({ sill, range }) => sill >= 0 && sill < Infinity && range >= 0 && range < Infinity)).toBe(true);
  const kriger = new Kriger({ samples: samplesOf(locations, observed, options), model, search: ALL_SAMPLES });
  expect(worstCondition(kriger)).toBeLessThan(1e11);
  kriger.release();
  return result;
}

describe.each([
  ["scattered samples", points],
  ["a grid too large for the exact likelihood", grid(18)],
])("for %s", (_, locations) => {
  const observed = field(locations, banded, 2);

  test.each(FIT_METHODS)("fit=%s depends on no row order, origin or unit", (method) => {
    const { model, note } = fit(locations, observed, { method });
    const order = locations.map((_, i) => (i * 7) % locations.length);
    const moved = order.map((i) => [locations[i][0] * 0.3048 + 512_345.6, locations[i][1] * 0.3048 + 5_432_100.7]);
    const other = fit(
      moved,
      order.map((i) => 273 - 1e-3 * observed[i]),
      { method },
    );
    expectSameModel(other.model, model, { length: 0.3048, variance: 1e-6 });
    expect(other.note).toBe(note);
  });
});

test("extreme units change nothing", () => {
  for (const unit of [1e-60, 1e60]) {
    const scaled = fit(
      points.map((point) => point.map((x) => x * unit)),
      values.map((value) => value * unit),
    );
    expectSameModel(scaled.model, fit(points, values).model, { length: unit, variance: unit ** 2 });
  }
});

test("samples at one location count as their average", () => {
  const twice = [...values.map((value) => value + 0.5), ...values.map((value) => value - 0.5)];
  expectSameModel(fit([...points, ...points], twice).model, fit(points, values).model);
});

test("adding a plane changes no model with a linear drift", () => {
  const tilted = values.map((value, i) => value + 0.02 * points[i][0] - 0.01 * points[i][1]);
  const options = { drift: LINEAR_DRIFT };
  expectSameModel(fit(points, tilted, options).model, fit(points, values, options).model);
});

describe("a table of distances", () => {
  const tabled = (locations, between = apart) => ({
    locations: tableOf(locations.map((a) => locations.map((b) => between(a, b)))),
  });

  test("gives nearly the model that the coordinates do", () => {
    const [nugget, structure] = fit(points, values, { ...tabled(points), method: "reml" }).model;
    const expected = fit(points, values, { anisotropy: "no", method: "reml" }).model;
    expect(Math.abs(nugget.sill - expected[0].sill)).toBeLessThan(0.02);
    expectWithin(structure.sill, expected[1].sill, 1.05);
    expectWithin(structure.range, expected[1].range, 1.05);
  });

  test("gives one model in any order", () => {
    const locations = scatter(300, 2);
    const observed = field(locations, rough, 2);
    const reversed = fit(locations.toReversed(), observed.toReversed(), tabled(locations.toReversed()));
    expectSameModel(reversed.model, fit(locations, observed, tabled(locations)).model);
  });

  test.each(FIT_METHODS)("that no points in space could have still gets a solvable model by fit=%s", (method) => {
    const locations = scatter(300, 3);
    const blocks = (a, b) => Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]);
    const smooth = locations.map(([x, y]) => Math.sin(x / 150) + Math.cos(y / 200));
    expectSolvable(locations, smooth, { ...tabled(locations, blocks), method, types: ["gaussian"] });
  });
});

test("on the sphere, the range is in kilometres", () => {
  // Near the equator a degree is 111.195 km.
  const degrees = points.map(([x, y]) => [179.5 + x / 1000, y / 1000]);
  const { model } = fit(degrees, values, { locations: onSphere(coordinatesOf(degrees)), anisotropy: "no" });
  expectWithin(model[1].range, fit(points, values, { anisotropy: "no" }).model[1].range * 0.111195, 1.05);
});

test("along a line, it finds the known range", () => {
  const line = scatter(500, 4, [10_000]);
  const { model, note } = fit(line, field(line, nuggetAnd(0.1, "spherical", 1, 300), 4), { types: ["spherical"] });
  expectWithin(model[1].range, 300, 1.3);
  expect(note).not.toMatch(/direction/);
});

describe("the type", () => {
  const chosen = (locations, model) => typesOf(fit(locations, field(locations, model, 5)));

  test("is exponential for a rough field, and gaussian for a very smooth one", () => {
    expect(chosen(points, rough)).toEqual(["nugget", "exponential"]);
    expect(chosen(points, nuggetAnd(0.001, "gaussian", 1, 300))).toEqual(["nugget", "gaussian"]);
  });

  test("is nested where many samples show two scales", () => {
    const centres = scatter(120, 6);
    const clusters = scatter(720, 7, [30, 30]).map(([x, y], i) => [x + centres[i % 120][0], y + centres[i % 120][1]]);
    const truth = [...nuggetAnd(0.02, "spherical", 0.4, 12), { type: "exponential", sill: 1, range: 500 }];
    const ranges = fit(clusters, field(clusters, truth, 6))
      .model.map(({ range }) => range)
      .sort((a, b) => a - b);
    expectWithin(ranges[1], 12, 1.5);
    expectWithin(ranges[2], 500, 2.5);
  });

  test.each(modelTypes)("%s is fitted when asked for, by every method", (type) => {
    for (const method of FIT_METHODS) {
      const result = expectSolvable(points.slice(0, 60), values.slice(0, 60), { method, types: [type] });
      expect(typesOf(result)).toEqual([...new Set(["nugget", type])]);
    }
  });

  test("a pure nugget by likelihood is the sample variance", () => {
    const { model } = fit([[0], [1], [2], [3], [4]], [2, 4, 4, 5, 10], { method: "reml", types: ["nugget"] });
    expect(model).toEqual([{ type: "nugget", sill: expect.closeTo(9, 9), range: 0 }]);
  });
});

describe("anisotropy", () => {
  const many = scatter(400, 8);

  test.each([0, 60, 135])("is found along azimuth %d", (azimuth) => {
    const truth = nuggetAnd(0.05, "exponential", 1, 600, { minor: 150, azimuth });
    const observed = field(many, truth, 8);
    const { model, note } = fit(many, observed);
    expect(Math.abs(((model[1].azimuth - azimuth + 270) % 180) - 90)).toBeLessThan(10);
    const likeliest = fit(many, observed, { method: "reml", types: ["exponential"] }).model;
    const [shrunk, full] = [model, likeliest].map(([, { range, minor }]) => range / minor);
    expectWithin(full, 4, 1.4);
    expect(shrunk).toBeGreaterThan(2);
    expect(shrunk).toBeLessThan(full);
    expect(note).toContain(`along azimuth ${Math.round(model[1].azimuth) % 180}°`);
  });

  test("is found when the axes are in different units", () => {
    const { model } = fit(
      many.map(([x, y]) => [x, y / 50]),
      field(many, rough, 9),
    );
    expect(Math.abs(model[1].azimuth - 90)).toBeLessThan(2);
    expectWithin(model[1].range / model[1].minor, 50, 2);
  });

  test.each([
    ["normal", (z) => z],
    ["skewed", (z) => Math.exp(z)],
  ])("is seldom claimed of isotropic %s fields", (_, change) => {
    const claimed = seeds(30).filter((seed) => fit(points, field(points, rough, seed).map(change)).model[1].minor);
    expect(claimed.length).toBeLessThanOrEqual(2);
  });

  test("can be turned off or forced", () => {
    expect(fit(points, field(points, banded, 2), { anisotropy: "no" }).model[1]).not.toHaveProperty("minor");
    const [, forced] = fit(points, values, { anisotropy: "yes" }).model;
    expect(forced.minor).toBeLessThan(forced.range);
  });

  test.each(FIT_METHODS)("in boreholes, fit=%s tells the vertical range from the horizontal", (method) => {
    const holes = scatter(40, 10).flatMap(([x, y]) => seeds(12).map((depth) => [x, y, -2 * depth]));
    const truth = nuggetAnd(0.05, "exponential", 1, 400, { vertical: 10 });
    const { model, note } = fit(holes, field(holes, truth, 10), { method, types: ["exponential"] });
    expectWithin(model[1].range / model[1].vertical, 40, 2);
    expect(model[1]).not.toHaveProperty("minor");
    expect(note).toMatch(/as far horizontally as vertically/);
  });
});

describe("kriging can solve the model", () => {
  const line = seeds(300).map((x) => [x]);
  const nearCoincident = [...points, ...points.slice(0, 10).map(([x, y]) => [x * (1 + 1e-15), y])];
  const { normal } = randomness(11);

  describe.each(FIT_METHODS)("of fit=%s", (method) => {
    test.each([
      ["a smooth surface with no noise", grid(20), grid(20).map(([x, y]) => Math.sin(x / 200) * Math.cos(y / 300))],
      ["a straight line", line, line.map(([x]) => 2 * x)],
      ["locations that differ by round-off", nearCoincident, nearCoincident.map(([x, y]) => Math.abs(x - 500) + y)],
      ["one value among zeros", points, points.map((_, i) => +(i === 7))],
      ["an indicator", points, values.map((value) => +(value > 0.5))],
      ["noise", points, points.map(normal)],
      ["samples on a slanting line", line.map(([x]) => [x, 2 * x]), line.map(([x]) => Math.sin(x / 20) + normal())],
    ])("for %s", (_, locations, observed) => void expectSolvable(locations, observed, { method }));

    test("for values that vary less than their stated errors", () => {
      const { model } = expectSolvable(points, values, { method, errors: points.map(() => 25) });
      expect(model.reduce((sum, { sill }) => sum + sill, 0)).toBeLessThan(5);
    });

    test.each([7, 8, 10])("for an exercise with only %d samples", (count) => {
      for (const seed of seeds(10)) {
        const few = scatter(count, seed);
        const { note } = expectSolvable(few, field(few, nuggetAnd(0, "spherical", 1, 900), seed), { method });
        expect(note).toContain(`only ${count} locations`);
      }
    });
  });
});

describe("the note", () => {
  test("names the type and the method, and warns of nothing in a plain field", () => {
    expect(fit(points, values).note).toBe(
      "Chose the exponential model, fitted by restricted maximum likelihood. No direction clearly differs from the others.",
    );
    expect(fit(points, values, { method: "gls", types: ["spherical"], drift: LINEAR_DRIFT }).note).toMatch(
      /^Fitted the spherical model by generalised least squares to the residuals from the linear drift\./,
    );
  });

  test("finds no spatial structure in most noise", () => {
    const notes = seeds(30).map((seed) => fit(points, points.map(randomness(seed + 50).normal)).note);
    expect(notes.filter((note) => note.includes("No spatial structure")).length).toBeGreaterThanOrEqual(26);
  });

  test("says when a trend keeps the sill out of reach, and not once it is a drift", () => {
    const tilted = values.map((value, i) => value + 0.01 * points[i][0]);
    expect(fit(points, tilted).note).toMatch(/No sill is reached.*drift=linear/);
    expect(fit(points, tilted, { drift: LINEAR_DRIFT }).note).not.toMatch(/No sill/);
  });

  test("warns of an outlier", () => {
    expect(fit(points, values.with(3, 40)).note).toMatch(/differ greatly from their neighbours/);
  });

  test("says when only some of the samples were used", () => {
    const many = scatter(8000, 12);
    const { note } = fit(many, largeField(many, 100, 0.2, 12), { types: ["exponential"], anisotropy: "no" });
    expect(note).toMatch(/using [\d,]+ of the 8,000 locations/);
  });
});

test.each([
  ["constant values", points, points.map(() => 0.1), {}, /^values: every location has the same value/],
  ["three samples", points.slice(0, 3), [1, 2, 4], {}, /^coords: .* 4 or more locations, and these are at 3\./],
  ["one location", points.map(() => [1, 1]), values, {}, /these are at 1\./],
  ["too few samples for the drift", points.slice(0, 5), values.slice(0, 5), { drift: LINEAR_DRIFT }, /6 or more/],
  [
    "values that are the drift",
    points,
    points.map(([x, y]) => 3 + x - y),
    { drift: LINEAR_DRIFT },
    /explains them exactly/,
  ],
  ["a drift across a line", points.map(([x]) => [x, x]), values, { drift: LINEAR_DRIFT }, /lie on one line/],
  ["anisotropy on a line", points.map(([x]) => [x, 2 * x]), values, { anisotropy: "yes" }, /^options: anisotropy=yes/],
  ["least squares on two classes", grid(2), [1, 2, 3, 5], { method: "wls" }, /3 or more distance classes.* give 2/],
])("it refuses %s", (_, locations, observed, options, message) => {
  expect(() => fit(locations, observed, options)).toThrow(
    expect.objectContaining({ code: "#VALUE!", message: expect.stringMatching(message) }),
  );
});
