import { CholeskyDecomposition, inverse, Matrix } from "ml-matrix";
import { censoredField } from "../../bench/censored-fields.mjs";
import { momentsBelow } from "../../src/core/math/truncated-normal";
import { apart, covariances, largeField, nuggetAnd, randomness, scatter } from "../support/fields";
import { average, column, expectRefusal, expectRows, f, sum, survey } from "../support/functions";

const CENSORED = "nondetect=censored";
const MOMENTS = `${CENSORED}; output=estimate variance`;
const MODEL = "0.2 nug + 1 exp(600)";
const STRUCTURES = nuggetAnd(0.2, "exponential", 1, 600);

const momentsOf = (draws) => [average(draws), average(draws.map((draw) => draw * draw)) - average(draws) ** 2];

/** The mean and variance of a normal distribution below a limit, by the midpoint rule. */
function integrated(mean, variance, limit) {
  const step = Math.sqrt(variance) / 4000 / Math.max(1, (mean - limit) / Math.sqrt(variance) / 2);
  const xs = Array.from({ length: 60_000 }, (_, k) => limit - (k + 0.5) * step);
  const weights = xs.map((x) => Math.exp(((limit - mean) ** 2 - (x - mean) ** 2) / variance / 2));
  const expectation = (of) => sum(xs.map((x, k) => of(x) * weights[k])) / sum(weights);
  const centre = expectation((x) => x);
  return [centre, expectation((x) => (x - centre) ** 2)];
}

/** Draws of the field at `others`, given exact samples and a mean of 5. */
function conditionalDraws(coords, values, others, count) {
  const all = covariances([...coords, ...others], STRUCTURES);
  const [n, last] = [coords.length, all.rows - 1];
  const cross = all.subMatrix(n, last, 0, n - 1);
  const weights = cross.mmul(inverse(all.subMatrix(0, n - 1, 0, n - 1)));
  const means = weights.mmul(Matrix.columnVector(values.map(([value]) => value - 5))).to1DArray();
  const rest = all.subMatrix(n, last, n, last).sub(weights.mmul(cross.transpose()));
  const root = new CholeskyDecomposition(Matrix.add(rest, rest.transpose()).div(2)).lowerTriangularMatrix.to2DArray();
  const { normal } = randomness(3);
  return Array.from({ length: count }, () => {
    const noise = others.map(normal);
    return root.map((row, i) => 5 + means[i] + sum(row.map((entry, j) => entry * noise[j])));
  });
}

test.each([3, 0, -4.9, -5.1, -40])("a normal variable below %d has the moments of its integral", (limit) => {
  const { mean, variance } = momentsBelow(limit);
  expectRows([[mean, variance]], [integrated(0, 1, limit)], 1e-6, 0);
});

describe("one censored sample", () => {
  const { coords, values, targets } = survey(1, 20);
  const [place, ...others] = coords;
  const withFirst = (cell) => [[cell], ...values.slice(1)];

  test.each([
    ["OKRIGE", MODEL, ""],
    ["UKRIGE", MODEL, "drift=quadratic"],
    ["OKRIGE", "1 sph(500)", "block=50"],
    ["OKRIGE", "0.1 nug + 1 lin(500)", ""],
  ])("%s with %s; %s follows the laws of total mean and variance", async (name, model, options) => {
    const krige = (cells, more = "") => f[name](coords, cells, targets, model, `${MOMENTS}; ${options}; ${more}`);
    const atPoint = `${MOMENTS}; ${options.replace(/block.*/, "")}`;
    const [[mean, variance]] = await f[name](others, values.slice(1), [place], model, atPoint);
    const [expected, left] = integrated(mean, variance, 4.5);
    const [at, beside] = [await krige(withFirst(expected)), await krige(withFirst(expected + 1))];
    const total = at.map(([estimate, own], i) => [estimate, own + (beside[i][0] - estimate) ** 2 * left]);
    expectRows(await krige(withFirst("<4.5")), total, 1e-4, 0.1);
  });

  test("a result above a limit mirrors one below", async () => {
    const below = await f.OKRIGE(coords, withFirst("<4.5"), targets, MODEL, MOMENTS);
    const mirrored = [[">-4.5"], ...values.slice(1).map(([value]) => [-value])];
    const expected = below.map(([estimate, variance]) => [-estimate, variance]);
    expectRows(await f.OKRIGE(coords, mirrored, targets, MODEL, MOMENTS), expected);
  });

  test("with a measurement error, the limit binds the measurement", async () => {
    const [[mean, variance]] = await f.OKRIGE(others, values.slice(1), [place], MODEL, `${MOMENTS}; error=0.3`);
    const [measured, left] = integrated(mean, variance + 0.3, 4);
    const share = variance / (variance + 0.3);
    const expected = [[mean + share * (measured - mean), variance * (1 - share) + share ** 2 * left]];
    expectRows(await f.OKRIGE(coords, withFirst("<4"), [place], MODEL, `${MOMENTS}; error=0.3`), expected, 1e-3, 0.1);
  });

  test.each([
    ["transform=log", Math.log],
    ["transform=boxcox; lambda=0.5", (value) => 2 * (Math.sqrt(value) - 1)],
  ])("under %s the limit is transformed too", async (transform, forward) => {
    const medians = await f.OKRIGE(
      coords,
      withFirst("<4.5"),
      targets,
      MODEL,
      `${CENSORED}; ${transform}; output=median`,
    );
    const cells = [[`<${forward(4.5)}`], ...values.slice(1).map(([value]) => [forward(value)])];
    const expected = await f.OKRIGE(coords, cells, targets, MODEL, CENSORED);
    expectRows(
      medians.map(([median]) => [forward(median)]),
      expected,
      1e-6,
    );
  });

  test("cross-validation predicts it from the others, and compares that with its expected value", async () => {
    const [[mean, variance]] = await f.OKRIGE(others, values.slice(1), [place], MODEL, MOMENTS);
    const error = mean - integrated(mean, variance, 4.5)[0];
    const [first] = await f.KRIGCV(coords, withFirst("<4.5"), MODEL, CENSORED);
    expectRows([first], [[mean, error, variance, error / Math.sqrt(variance)]], 1e-5);
  });

  test("the worked solution has kriging's estimate", async () => {
    const [[estimate]] = await f.OKRIGE(coords, withFirst("<4.5"), [targets[0]], MODEL, CENSORED);
    const steps = await f.KRIGSTEPS(coords, withFirst("<4.5"), [targets[0]], MODEL, CENSORED);
    expect(steps.find(([label, cell]) => label === "Estimate" && typeof cell === "number")[1]).toBeCloseTo(estimate, 4);
  });

  test.each([
    [["<4.5", "<4.5", "<100"], "<4.5"],
    [[6, "<100"], 6],
    [[6, "<4"], 5],
    [["<4", ">6"], 5],
  ])("%j at one location count as %s", async (cells, single) => {
    const repeated = [
      [...cells.map(() => place), ...others],
      [...cells.map((cell) => [cell]), ...values.slice(1)],
    ];
    const expected = await f.OKRIGE(coords, withFirst(single), targets, MODEL, MOMENTS);
    expectRows(await f.OKRIGE(...repeated, targets, MODEL, MOMENTS), expected);
  });
});

describe("neighbouring censored samples, against rejection sampling", () => {
  const { coords, values } = survey(2, 8);
  const hidden = [
    [400, 400],
    [450, 420],
    [420, 470],
    [500, 500],
    [700, 650],
  ];
  const cells = ["<5", "<5.5", "<5", "<8", ">5"].map((cell) => [cell]);
  const targets = [...hidden, [440, 440], [600, 600]];
  const kept = conditionalDraws(coords, values, targets, 120_000).filter(
    ([a, b, c, d, e]) => a < 5 && b < 5.5 && c < 5 && d < 8 && e > 5,
  );
  const truth = targets.map((_, k) => momentsOf(column(kept, k)));
  const samples = [
    [...coords, ...hidden],
    [...values, ...cells],
  ];

  test("kriging has their means and variances", async () => {
    expect(kept.length).toBeGreaterThan(8000);
    expectRows(
      await f.SKRIGE(...samples, targets, MODEL, 5, MOMENTS),
      truth.map(([mean]) => [mean, null]),
      0.005,
    );
    expectRows(await f.SKRIGE(...samples, targets, MODEL, 5, MOMENTS), truth, 0.06, 0);
  });

  test.each(["", "nearest=12"])("so do the simulations, which keep to the limits: %s", async (search) => {
    const options = `${CENSORED}; transform=none; mean=5; realisations=1000; ${search}`;
    const runs = await Promise.all(
      [1, 2, 3, 4].map((seed) => f.KRIGSIM(...samples, targets, MODEL, `${options}; seed=${seed}`)),
    );
    const draws = targets.map((_, k) => runs.flatMap((rows) => rows[k]));
    expect(Math.max(...draws[0], ...draws[2])).toBeLessThan(5);
    expect(Math.min(...draws[4])).toBeGreaterThan(5);
    expectRows(
      draws.map(momentsOf),
      truth.map(([mean]) => [mean, null]),
      0.01,
    );
    expectRows(draws.map(momentsOf), truth, 0.12, 0);
  });
});

describe("a lognormal field with two limits", () => {
  const { coords, cells, targets } = censoredField(1, { count: 60, targetCount: 5 });
  const limits = cells.map(([cell]) => (typeof cell === "string" ? Number(cell.slice(1)) : undefined));
  const LOG = `${CENSORED}; transform=log`;

  test.each([
    ["OKRIGE", null, LOG],
    ["OKRIGE", MODEL, `${LOG}; nearest=4`],
    ["OKRIGE", "1 sph(300)", CENSORED],
    ["UKRIGE", null, `${CENSORED}; transform=boxcox; lambda=0.25`],
    ["SKRIGE", MODEL, LOG],
    ["OKRIGE", null, `${CENSORED}; transform=auto`],
  ])("at a sample, %s with %s; %s gives its measurement, or stays under its limit", async (name, model, options) => {
    const rest = name === "SKRIGE" ? [model, null] : [model];
    const rows = await f[name](coords, cells, coords, ...rest, `${options}; output=estimate upper sd`);
    rows.forEach(([estimate, upper, sd], i) => {
      if (limits[i] === undefined) return expect(estimate).toBeCloseTo(cells[i][0], 9);
      expect(estimate).toBeLessThan(limits[i]);
      expect(upper).toBeLessThanOrEqual(limits[i]);
      expect(sd).toBeGreaterThan(0);
    });
  });

  test("the result is that of AUTOFIT's table, whatever the order of the rows", async () => {
    const expected = await f.OKRIGE(coords, cells, targets, await f.AUTOFIT(coords, cells, LOG), LOG);
    expectRows(await f.OKRIGE(coords.toReversed(), cells.toReversed(), targets, null, LOG), expected);
  });

  test("a table of distances gives what the coordinates give", async () => {
    const table = (from) => from.map((a) => coords.map((b) => apart(a, b)));
    const options = `${LOG}; output=estimate upper`;
    const expected = await f.OKRIGE(coords, cells, coords, MODEL, options);
    expectRows(
      await f.OKRIGE(table(coords), cells, table(coords), MODEL, `${options}; geometry=distances`),
      expected,
      1e-6,
    );
  });

  test("normal scores simulate a non-detect between 0 and its limit, and keep each measurement", async () => {
    const rows = await f.KRIGSIM(coords, cells, coords, null, `${CENSORED}; realisations=20`);
    rows.forEach((draws, i) => {
      if (limits[i] === undefined) return expect(new Set(draws)).toEqual(new Set(cells[i]));
      expect(new Set(draws).size).toBeGreaterThan(5);
      expect(Math.min(...draws)).toBeGreaterThan(0);
      expect(Math.max(...draws)).toBeLessThanOrEqual(limits[i]);
    });
  });

  test.each([
    [
      "a high limit lies above the measuring range",
      ["<6", ">30", "<100", ">60", "<100", ">60", "<100", 7, 9, 12, 20, 41],
    ],
    ["tied values lie just above a limit", ["<6.2", "<6.2", "<6.2", 6.3, 6.3, 6.3, 6.3, 6.3, 6.3, 2, 20, 41]],
  ])("normal scores keep to every limit when %s", async (_, results) => {
    const places = coords.slice(0, results.length);
    const given = results.map((result) => [result]);
    const rows = await f.KRIGSIM(places, given, places, null, `${CENSORED}; realisations=200`);
    const passed = results.filter((result, i) => {
      const [sign, limit] = [String(result)[0] === "<" ? 1 : -1, Number(String(result).slice(1))];
      return typeof result === "string" && !rows[i].every((draw) => sign * (draw - limit) <= 1e-9);
    });
    expect(passed).toEqual([]);
  });

  test("inverse distance, which has no transform, keeps a non-detect between 0 and its limit", async () => {
    const rows = await f.INVDISTANCE(coords, cells, coords, null, CENSORED);
    const isRight = ([value], i) => (limits[i] === undefined ? value === cells[i][0] : value > 0 && value < limits[i]);
    expect(rows.filter(isRight)).toEqual(rows);
  });

  test("the check advises a transform if there is none", async () => {
    const advises = async (options) =>
      /below its limit.*transform=auto/.test((await f.KRIGCHECK(coords, cells, MODEL, options)).join("\n"));
    expect([await advises(CENSORED), await advises(LOG)]).toEqual([true, false]);
  });

  test("the check tells a model of the values from one of their logarithms", async () => {
    const warns = async (model) => /sill is far too/.test((await f.KRIGCHECK(coords, cells, model, LOG)).join());
    expect([await warns("200 nug + 1000 exp(600)"), await warns(MODEL)]).toEqual([true, false]);
  });

  test("a variogram is that of the expected values", async () => {
    const model = await f.AUTOFIT(coords, cells, `${LOG}; type=exponential; anisotropy=no`);
    const expected = await f.OKRIGE(coords, cells, coords, model, `${LOG}; output=median`);
    const variogram = await f.SEMIVARIOGRAM(coords, expected, 150, 4, "transform=log");
    expectRows(await f.SEMIVARIOGRAM(coords, cells, 150, 4, LOG), variogram, 1e-3);
  });

  test("co-kriging with an unrelated second variable is kriging", async () => {
    const model = "0.2 nug(sill2=1; cross=0) + 1 exp(600; sill2=1; cross=0)";
    const expected = await f.OKRIGE(coords, cells, targets, MODEL, MOMENTS);
    expectRows(await f.COKRIGE(coords, cells, coords, cells, targets, model, MOMENTS), expected, 1e-7);
  });

  test("the logarithms are estimated better than from half the limits", async () => {
    const squares = { censored: 0, half: 0 };
    for (const seed of [1, 2, 3, 4, 5, 6]) {
      const field = censoredField(seed, { count: 100, targetCount: 100 });
      for (const nondetect of Object.keys(squares)) {
        const options = `transform=log; output=median; nondetect=${nondetect}`;
        const rows = await f.OKRIGE(field.coords, field.cells, field.targets, null, options);
        squares[nondetect] += sum(rows.map(([median], i) => (Math.log(median) - field.truth[i]) ** 2));
      }
    }
    expect(Math.sqrt(squares.censored / squares.half)).toBeLessThan(0.92);
  });
});

test("on many samples, the fit finds the model that substitution misses, and the hidden values are unbiased", async () => {
  const coords = scatter(1100, 5);
  const truth = largeField(coords, 100, 0.25, 5);
  const cells = truth.map((value) => [value < 0 ? "<0" : value]);
  const sill = async (values, options) =>
    sum(column((await f.AUTOFIT(coords, values, `type=exponential; anisotropy=no; ${options}`)).slice(1), 1));
  const measured = await sill(
    truth.map((value) => [value]),
    "",
  );
  expect(Math.abs((await sill(cells, CENSORED)) / measured - 1)).toBeLessThan(0.15);
  expect((await sill(cells, "nondetect=limit")) / measured).toBeLessThan(0.5);
  const rows = await f.OKRIGE(coords, cells, coords, "0.25 nug + 1 exp(100)", `${MOMENTS}; nearest=24`);
  const scores = rows.flatMap(([estimate, variance], i) =>
    truth[i] < 0 ? [(estimate - truth[i]) / Math.sqrt(variance)] : [],
  );
  expectRows([momentsOf(scores)], [[0, 1]], 0.2);
});

test("an indicator that a limit leaves open is the Kaplan–Meier probability", async () => {
  const cells = ["<1", 2, 4, 6, "<5", ">3", 9, "<3"].map((cell) => [cell]);
  const places = cells.map((_, i) => [i]);
  const at = (some) => f.OKRIGE(places, some, places, "1 sph(3)", `${CENSORED}; transform=indicator; threshold=3`);
  // Below 5 are "<1", 2, "<3" and 4, and one of the four exceeds 3.
  expectRows(
    await at(cells.with(5, [7])),
    [0, 0, 1, 1, 0.25, 1, 1, 0].map((value) => [value]),
    1e-6,
  );
  expect((await at(cells))[5]).toEqual([1]);
});

test("equal measurements can be fitted, as the limits show that the values vary", async () => {
  const { coords } = survey(3, 12);
  const cells = coords.map((_, i) => [i % 5 === 4 ? 0.7 : "<0.5"]);
  const [[estimate]] = await f.OKRIGE(coords, cells, [coords[0]], null, `${CENSORED}; transform=log`);
  expect(estimate).toBeGreaterThan(0.05);
  expect(estimate).toBeLessThan(0.5);
});

test("too few measurements are refused", async () => {
  const { coords, targets } = survey(3, 6);
  const cells = coords.map(() => ["<5"]);
  await expectRefusal(f.OKRIGE(coords, cells, targets, MODEL, CENSORED), /none was measured/);
  await expectRefusal(f.AUTOFIT(coords, cells.with(0, [7]), CENSORED), /too few were measured/);
});
