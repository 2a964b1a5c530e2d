import { judged, simulatedPair } from "../../bench/cokriging-fields.mjs";
import { readModel } from "../../src/cells/models/model-reader";
import { expectWithin } from "../support/fields";
import { average, column, expectRefusal, expectRows, f, sum, transposed } from "../support/functions";

const BOTH = "output=estimate variance";
const samplesOf = ({ coords, values, coords2, values2 }) => [coords, values, coords2, values2];
const noteOf = (table) => table.at(-1).at(-1);
const times = (rows, factor, offset = 0) => rows.map((row) => row.map((value) => value * factor + offset));
const PLAIN = {
  counts: "20 + 40",
  layout: "partly collocated",
  correlation: 0.9,
  smoothness: "rough",
  anisotropy: "1:1",
};

describe("a typed model", () => {
  const pair = simulatedPair(1, PLAIN);
  const { coords, values, coords2, values2, targets } = pair;
  const modelFor = (a, b, type) =>
    `${0.1 * a * a} nug(sill2=${0.2 * b * b}; cross=${0.05 * a * b}) + ${a * a} ${type}(50; sill2=${b * b}; cross=${0.8 * a * b})`;

  test.each([
    [1e6, 1e-3, "sph", ""],
    [1e-8, 1e8, "gau", ""],
    [1, -1e-12, "exp", "; nearest=7"],
    [1e5, 1e-5, "lin", "; block=5"],
  ])("estimates follow the first unit (%d), and ignore the second (%d): %s%s", async (a, b, type, options) => {
    const expected = await f.COKRIGE(...samplesOf(pair), targets, modelFor(1, 1, type), BOTH + options);
    const scaled = [coords, times(values, a), coords2, times(values2, b)];
    const rows = await f.COKRIGE(...scaled, targets, modelFor(a, b, type), BOTH + options);
    expectRows(
      rows.map(([estimate, variance]) => [estimate / a, variance / a / a]),
      expected,
    );
  });

  test("a linear model gives what a spherical one of the same slope and a vast range does", async () => {
    const linear = await f.COKRIGE(...samplesOf(pair), targets, "1 lin(1; sill2=2; cross=1)", BOTH);
    expectRows(
      linear,
      await f.COKRIGE(...samplesOf(pair), targets, "1e5 sph(1.5e5; sill2=2e5; cross=1e5)", BOTH),
      1e-4,
    );
  });
});

describe("the automatic model", () => {
  test("95% intervals cover 92% to 99% of simulated values, and the errors are below least squares'", async () => {
    const trials = [];
    for (let seed = 0; seed < 16; seed++) {
      const pair = simulatedPair(seed, { counts: ["12 + 40", "25 + 25"][seed % 2] });
      const scoreOf = async (model) =>
        judged(await f.COKRIGE(...samplesOf(pair), pair.targets, model, BOTH), pair.truth);
      const { covered, rmse } = await scoreOf(null);
      const other = await f.FITCOMODEL(...samplesOf(pair), null, "weights=pairs/distance2").then(scoreOf, () => null);
      trials.push({ covered, logRatio: other ? Math.log(rmse / other.rmse) : 0 });
    }
    expect(average(column(trials, "covered"))).toBeGreaterThan(0.92);
    expect(average(column(trials, "covered"))).toBeLessThan(0.99);
    expect(sum(column(trials, "logRatio"))).toBeLessThan(0);
  });

  test("an omitted model is FITCOMODEL's, with the call's transform and error", async () => {
    const { coords, values, coords2, values2, targets } = simulatedPair(2, PLAIN);
    const samples = [coords, times(values, 1, 10), coords2, values2];
    const options = "transform=log; error=0.001";
    expect(await f.COKRIGE(...samples, targets, null, options)).toEqual(
      await f.COKRIGE(...samples, targets, await f.FITCOMODEL(...samples, null, options), options),
    );
  });

  test("estimates don't depend on the units, the signs, the origin or the order of the rows", async () => {
    const pair = simulatedPair(3, PLAIN);
    const moved = (rows) => times(rows, 0.3048, 500_000);
    const changed = [
      moved(pair.coords),
      times(pair.values, 1e6, 3e7),
      moved(pair.coords2),
      times(pair.values2, -1e-4, 1),
    ];
    const rows = await f.COKRIGE(...changed.map((each) => each.reverse()), moved(pair.targets), null, BOTH);
    expectRows(
      rows.map(([estimate, variance]) => [(estimate - 3e7) / 1e6, variance / 1e12]),
      await f.COKRIGE(...samplesOf(pair), pair.targets, null, BOTH),
      1e-6,
    );
  });

  test("it can be solved for a smooth water table under a smooth ground level", async () => {
    const east = [46, 76, 49, 26, 19, 71, 79, 32, 29, 53, 54, 88, 94, 42, 15, 72, 1, 86, 68, 58, 7, 53, 41, 50, 78];
    const north = [7, 48, 16, 55, 8, 48, 88, 69, 67, 83, 1, 31, 77, 71, 37, 0, 48, 60, 79, 58, 37, 84, 46, 57, 86];
    const ground = [
      313.4, 193.1, 295.1, 268.4, 381.6, 194.5, 167.5, 235.3, 244.7, 186, 300.8, 238.5, 173.2, 208.5, 335.5, 280.5, 338,
      175.3, 163.8, 189.1, 352.9, 186.7, 247.4, 205.3, 165.2,
    ];
    const water = [234.4, 131.4, 219.3, 199.5, 289.3, 133.6, 110.4, 173.2, 180.7, 131.2];
    const places = transposed([east, north]);
    const rows = await f.COKRIGE(places.slice(0, 10), transposed([water]), places, transposed([ground]), [[50, 50]]);
    expectRows(rows, [[157.6]], 0.1);
  });

  const surface = ([x, y]) => 200 - x + 30 * Math.sin(x / 40 + y / 55);

  test.each([
    [null, null],
    ["gaussian", null],
    ["gaussian", "weights=pairs"],
    ["linear", null],
    ["power", null],
    ["spherical+gaussian", null],
  ])("on a smooth surface and its exact multiple, the fit of type %s with %s can be solved", async (type, options) => {
    const { coords, coords2, targets } = simulatedPair(4, { counts: "30 + 60", layout: "collocated" });
    const samples = [coords, coords.map((at) => [surface(at)]), coords2, coords2.map((at) => [3 * surface(at)])];
    const rows = await f.COKRIGE(...samples, targets, await f.FITCOMODEL(...samples, type, options));
    // The surface spans over 100.
    expect(average(rows.map(([estimate], i) => Math.abs(estimate - surface(targets[i]))))).toBeLessThan(2);
  });

  /** Isotropic fields, stretched to 4 times their length along azimuth 45°. */
  function anisotropicSamples(seed) {
    const { coords, values, coords2, values2 } = simulatedPair(seed, {
      ...PLAIN,
      counts: "30 + 90",
      smoothness: "smooth",
    });
    const stretched = (rows) => rows.map(([x, y]) => [(4 * x + y) / Math.SQRT2, (4 * x - y) / Math.SQRT2]);
    return [stretched(coords), values, stretched(coords2), values2];
  }

  test("an anisotropy is found in its direction, and reported", async () => {
    const ratios = [];
    for (const seed of [5, 6, 7]) {
      const table = await f.FITCOMODEL(...anisotropicSamples(seed));
      const [, { range, minor, azimuth }] = readModel(table);
      expect(Math.abs(azimuth - 45)).toBeLessThan(10);
      expect(noteOf(table)).toMatch(`along azimuth ${Math.round(azimuth)}°`);
      ratios.push(range / minor);
    }
    // Weakly supported ratios are shrunk.
    expectWithin(average(ratios), 4, 2);
  });

  test("anisotropy=no keeps the model isotropic, and least squares says that it does", async () => {
    const samples = anisotropicSamples(6);
    expect((await f.FITCOMODEL(...samples, "exponential", "anisotropy=no"))[0]).not.toContain("Azimuth");
    expect(noteOf(await f.FITCOMODEL(...samples, null, "weights=pairs"))).toMatch("looks for no anisotropy");
  });

  test("an isotropic pair gets no anisotropy, unless anisotropy=yes", async () => {
    const samples = samplesOf(simulatedPair(6, PLAIN));
    expect(noteOf(await f.FITCOMODEL(...samples))).toMatch("No direction clearly differs");
    expect((await f.FITCOMODEL(...samples, "exponential", "anisotropy=yes"))[0]).toContain("Azimuth");
  });

  test("with no shared location, a negative correlation is still found, and the cross nugget is 0", async () => {
    const pair = simulatedPair(7, { counts: "50 + 70", layout: "disjoint", correlation: -0.9, smoothness: "smooth" });
    const table = await f.FITCOMODEL(...samplesOf(pair));
    expect(readModel(table)[0].crossSill).toBe(0);
    expect(noteOf(table)).toMatch(/correlation of -0\.[6-9].*share no location/);
  });

  test("a rough first variable gets a structure of its own beside a smooth second one", async () => {
    const { coords, values } = simulatedPair(8, { ...PLAIN, counts: "90 + 10", smoothness: "smooth" });
    const smooth = coords.map(([x, y]) => [Math.sin(x / 25) + Math.cos(y / 30)]);
    const table = await f.FITCOMODEL(
      coords,
      values.map(([own], i) => [own + smooth[i][0]]),
      coords,
      smooth,
    );
    expect(readModel(table)[2]).toMatchObject({ sill2: 0, crossSill: 0 });
    expect(noteOf(table)).toMatch("(first variable only)");
  });

  test("a stated measurement error is left out of the nugget", async () => {
    const { coords, values2 } = simulatedPair(9, { ...PLAIN, counts: "80 + 80" });
    // At other places than their own, these values are noise of variance about 1.
    const samples = [
      coords,
      coords.map((at, i) => [surface(at) / 10 + values2[79 - i][0]]),
      coords,
      coords.map((at) => [surface(at)]),
    ];
    const nuggetWith = async (options) => readModel(await f.FITCOMODEL(...samples, "gaussian", options))[0].sill;
    const whole = await nuggetWith(null);
    expect((await nuggetWith(`error=${whole / 2}`)) / whole).toBeLessThan(0.65);
  });

  test("what can't be fitted is refused, with its place", async () => {
    const [coords, values, coords2, values2] = samplesOf(simulatedPair(10, PLAIN));
    await expectRefusal(f.FITCOMODEL(coords, values, coords2.slice(0, 3), values2.slice(0, 3)), /^coords2:.*4 or more/);
    await expectRefusal(
      f.FITCOMODEL([...coords, ...coords], [...values, ...times(values, -1)], coords2, values2),
      /^values:/,
    );
    await expectRefusal(
      f.FITCOMODEL(coords, values, coords2, values2, null, "weights=pairs; anisotropy=yes"),
      /anisotropy/,
    );
  });
});
