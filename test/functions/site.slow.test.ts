import { average, column, expectRefusal, expectRows, f, MODEL, sum, survey } from "../support/functions";

const { coords, values } = survey(11);
const deep = survey(12, 40, 3);
const skewed = values.map(([value]) => [Math.exp(value - 3)]);
const nonDetects = skewed.map(([value]) => [value < 6 ? "<6" : value]);
const inDegrees = (rows) => rows.map(([x, y]) => [179.5 + x / 1000, 60 + y / 1000]);

const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];
const named = (name, ring) => ring.map((vertex) => [name, ...vertex]);
const SQUARE = box(100, 100, 900, 900);
const LOTS = [...named("A", box(100, 100, 400, 900)), ...named("B", box(400, 100, 900, 900))];
const FEW = "realisations=20";

/** A table's rows, with their cells by heading. */
const records = ([header, ...rows]) => rows.map((row) => Object.fromEntries(header.map((name, k) => [name, row[k]])));
const totals = async (...args) => records(await f.KRIGTOTAL(...args));
const areas = async (...args) => records(await f.KRIGAREA(...args));
const expectNear = (actual, expected, tolerance = 1e-9) =>
  expectRows([[actual].flat()], [[expected].flat()], tolerance, 0);

/** Kriges by the method that the options imply. */
function krige(places, data, targets, model, options) {
  if (options.includes("mean=")) return f.SKRIGE(places, data, targets, model, null, options);
  return (options.includes("drift=") ? f.UKRIGE : f.OKRIGE)(places, data, targets, model, options);
}

describe("with no transform, a rectangle is block kriging", () => {
  test.each([
    ["by ordinary kriging", MODEL, ""],
    ["by simple kriging", MODEL, "mean=4"],
    ["with a drift", MODEL, "drift=quadratic"],
    ["with measurement error", MODEL, "error=0.3"],
    ["with no sill", "0.1 nug + 1 lin(300)", ""],
    ["with anisotropy", "1 exp(900; minor=300; azimuth=30)", ""],
  ])("%s", async (_, model, options) => {
    const [all] = await totals(coords, values, box(300, 200, 500, 300), model, `confidence=0.8; ${options}`);
    const block = `block=200x100; points=20; confidence=0.8; output=estimate sd lower upper; ${options}`;
    const [expected] = await krige(coords, values, [[400, 250]], model, block);
    expectNear([all.Mean, all.SD, all.Lower, all.Upper], expected, 0.003);
  });

  test("and so is a prism, whose size is a volume", async () => {
    const [all] = await totals(deep.coords, deep.values, box(300, 200, 500, 300), MODEL, "zmin=400; zmax=450");
    const block = "block=200x100x50; points=20; output=estimate sd";
    const [expected] = await f.OKRIGE(deep.coords, deep.values, [[400, 250, 425]], MODEL, block);
    expectNear([all.Mean, all.SD], expected, 0.003);
    expectNear([all.Volume, all.Total], [1e6, 1e6 * all.Mean]);
  });

  test("under a pure nugget, the mean is the samples', with its standard error", async () => {
    const [all] = await totals(coords, values, SQUARE, "2 nug");
    expectNear([all.Mean, all.SD], [average(column(values)), Math.sqrt(2 / values.length)]);
  });

  test("three samples are enough for a typed model", async () => {
    const [all] = await totals(box(0, 0, 9, 9).slice(1), [[1], [2], [6]], null, "3 nug");
    expectNear([all.Area, all.Mean, all.SD], [40.5, 3, 1]);
  });
});

test.each([
  ["as they are", coords, values, MODEL, "transform=none", 5.5],
  ["under logarithms", coords, skewed, MODEL, "transform=log", 12],
  ["under Box–Cox, with a drift", coords, skewed, MODEL, "transform=boxcox; lambda=0.25; drift=linear", 12],
  ["with a search", coords, values, MODEL, "nearest=8; sectors=4", 5.5],
  ["with the model omitted", coords, skewed, null, "transform=auto", 1e6],
  ["with non-detects", coords, nonDetects, MODEL, "transform=log; nondetect=censored", 12],
  ["as an indicator", coords, values, "0.05 nug + 0.2 sph(400)", "transform=indicator; threshold=5.5", 5.5],
  ["in degrees, at the date line", inDegrees(coords), values, "0.2 nug + 1 sph(40)", "geometry=lonlat", 5.5],
])("a tiny polygon gives the point's estimate and probability, %s", async (_, places, data, model, options, limit) => {
  const place = (rows) => (places === coords ? rows : inDegrees(rows));
  const tiny = place(box(499.99, 519.99, 500.01, 520.01));
  const outputs = `output=estimate probability; ${options}${options.includes("threshold") ? "" : `; threshold=${limit}`}`;
  const [expected] = await krige(places, data, place([[500, 520]]), model, outputs);
  const [{ Mean }] = await totals(places, data, tiny, model, `${FEW}; ${options}`);
  const [{ Share }] = await areas(places, data, tiny, limit, model, `${FEW}; ${options}`);
  expectRows([[Mean, Share]], [expected], 1e-5);
});

test("in degrees, an area is the sphere's, in km²", async () => {
  const [all] = await totals(inDegrees(coords), values, box(179.5, 60, -179.5, 61), "1 sph(40)", "geometry=lonlat");
  const sine = (degrees) => Math.sin((degrees * Math.PI) / 180);
  expectNear(all.Area, 6371.0088 ** 2 * (Math.PI / 180) * (sine(61) - sine(60)));
});

describe("zones", () => {
  test.each([
    ["as they are", values, MODEL, "", 5.5],
    ["under logarithms", skewed, MODEL, "transform=log", 12],
    ["in blocks that straddle them", skewed, MODEL, "transform=log; block=130", 12],
    ["with the model omitted", skewed, null, "", 12],
  ])("add up to their union, %s", async (_, data, model, options, limit) => {
    const [a, b, all] = await areas(coords, data, LOTS, limit, model, `${FEW}; ${options}`);
    expect([a.Zone, b.Zone, all.Zone]).toEqual(["A", "B", "All"]);
    expectNear([a.Area + b.Area, a.Area * a.Mean + b.Area * b.Mean], [all.Area, all.Area * all.Mean]);
    if (options.includes("block")) return;
    const rows = await totals(coords, data, LOTS, model, `${FEW}; ${options}`);
    expectNear(rows[0].Total + rows[1].Total, rows[2].Total);
  });

  test("that overlap count once in their union", async () => {
    const overlapping = [...named("A", box(100, 100, 700, 900)), ...named("B", box(400, 100, 900, 900))];
    const [[, , all], [whole]] = [
      await totals(coords, values, overlapping, MODEL),
      await totals(coords, values, SQUARE, MODEL),
    ];
    expectNear([all.Area, all.Mean, all.SD], [whole.Area, whole.Mean, whole.SD], 1e-6);
  });

  test("get what they would alone, however small or many they are", async () => {
    const lotAt = (k) =>
      box(100 + 40 * (k % 20), 100 + 40 * Math.floor(k / 20), 140 + 40 * (k % 20), 140 + 40 * Math.floor(k / 20));
    const [alone] = await totals(coords, values, lotAt(47), MODEL);
    const many = await totals(coords, values, Array.from({ length: 400 }, (_, k) => named(k, lotAt(k))).flat(), MODEL);
    const [small] = await totals(
      coords,
      values,
      [...named("Lot", lotAt(47)), ...named("Farm", box(500, 0, 3000, 3000))],
      MODEL,
    );
    for (const zone of [many[47], small]) expectNear([zone.Mean, zone.SD], [alone.Mean, alone.SD], 0.005);
  });
});

describe.each([
  ["as they are", values, MODEL, "", [-100, 4, 5, 5.5, 6, 7, 100]],
  ["under logarithms", skewed, MODEL, "transform=log", [0, 3, 8, 12, 20, 50, 1e9]],
  ["with the model omitted", skewed, null, "", [-1, 3, 8, 12, 20, 50, 1e9]],
])("values %s", (_, data, model, options, limits) => {
  const table = (more = "") => areas(coords, data, SQUARE, [limits], model, `${FEW}; ${options}; ${more}`);

  test("the area and its bounds fall from all to none as the threshold rises, and the mean rises", async () => {
    const rows = await table();
    for (const name of ["Area", "Lower", "Upper"]) {
      const sizes = rows.map((row) => row[name]);
      expect(sizes).toEqual(sizes.toSorted((a, b) => b - a));
      expectNear([sizes[0], sizes.at(-1)], [640_000, 0]);
    }
    const means = rows.slice(0, -1).map(({ Mean }) => Mean);
    expect(means).toEqual(means.toSorted((a, b) => a - b));
    expect(rows.slice(0, -1).filter(({ Mean, Threshold }) => !(Mean > Threshold))).toEqual([]);
    expect(rows.at(-1).Mean).toBe("");
  });

  test("the two sides make up the zone and its total", async () => {
    const [above, below] = [await table(), await table("side=below")];
    const [{ Total }] = await totals(coords, data, SQUARE, model, `${FEW}; ${options}`);
    above.forEach((row, k) => {
      expectNear([row.Area + below[k].Area, row.Lower + below[k].Upper], [640_000, 640_000], 1e-4);
      expectNear(row.Area * row.Mean + below[k].Area * below[k].Mean, Total, 1e-6);
    });
  });
});

// The power 1 only moves the values, but is simulated like any transform.
test.each([
  ["an unknown mean", MODEL, ""],
  ["a known mean", MODEL, "mean=4"],
  ["an unknown drift", MODEL, "drift=quadratic"],
  ["a search", MODEL, "nearest=4"],
  ["measurement error", MODEL, "error=2"],
  ["a model with no sill", "1 lin(300)", ""],
])("realisations of a mean have block kriging's standard deviation, with %s", async (_, model, options) => {
  const beyond = box(700, 700, 1400, 1400);
  const raised = values.map(([value]) => [value + (options.includes("mean") ? 0 : 100)]);
  const [exact] = await totals(coords, raised, beyond, model, options);
  const [drawn] = await totals(
    coords,
    raised,
    beyond,
    model,
    `transform=boxcox; lambda=1; realisations=400; ${options.replace("mean=4", "mean=3")}`,
  );
  // Three standard errors.
  expectNear(drawn.SD, exact.SD, 0.11);
  expect(Math.abs(drawn.Lower + drawn.Upper - 2 * exact.Mean) / 2).toBeLessThan(0.3 * exact.SD);
});

describe("blocks", () => {
  const centres = [200, 400, 600, 800].flatMap((x) => [200, 400, 600, 800].map((y) => [x, y]));

  test.each([
    ["as they are", values, "", 5.5, 1e-9],
    ["under logarithms", skewed, "transform=log", 12, 0.03],
  ])("add up their own probabilities, %s", async (_, data, options, limit, tolerance) => {
    const block = `block=200; points=4; ${options}`;
    const [all] = await areas(coords, data, SQUARE, limit, MODEL, `${block}; realisations=1000`);
    const chances = await f.OKRIGE(coords, data, centres, MODEL, `${block}; output=probability; threshold=${limit}`);
    expectNear(all.Area, 200 ** 2 * sum(column(chances)), tolerance);
  });

  test("as large as the site are above the upper bound of its mean 2.5% of the time", async () => {
    const [{ Upper }] = await totals(coords, values, SQUARE, MODEL);
    const [all] = await areas(coords, values, SQUARE, Upper, MODEL, `block=800; ${FEW}`);
    expect(all.Share).toBeCloseTo(0.025, 2);
  });

  test("too small to list leave out only the nugget", async () => {
    const [points] = await areas(coords, values, SQUARE, 6.5, "1 sph(400)", "error=0.2; realisations=10");
    const [blocks] = await areas(coords, values, SQUARE, 6.5, MODEL, "block=0.01; points=1; realisations=10");
    expectNear(blocks.Area, points.Area, 1e-3);
  });
});

test("under transform=indicator, each threshold's area is its indicator's total", async () => {
  const model = "0.05 nug + 0.2 sph(400)";
  const [, row] = await areas(coords, values, SQUARE, [[5], [6]], model, "transform=indicator");
  const [all] = await totals(coords, values, SQUARE, model, "transform=indicator; threshold=6");
  expectNear([row.Area, row.Lower, row.Upper], [all.Total, all["Total lower"], all["Total upper"]]);
  expect(row.Mean).toBeGreaterThan(6);
});

describe("a fitted model", () => {
  const [few, fewValues] = [coords, skewed].map((rows) => rows.slice(0, 12));

  test.each(["transform=auto", "transform=none"])(
    "is the same omitted as in AUTOFIT's table, with %s",
    async (option) => {
      const table = await f.AUTOFIT(few, fewValues, option);
      const results = (model) =>
        Promise.all([
          f.KRIGTOTAL(few, fewValues, SQUARE, model, `${FEW}; ${option}`),
          f.KRIGAREA(few, fewValues, SQUARE, 12, model, `${FEW}; ${option}`),
        ]);
      expectRows((await results(table)).flat(), (await results(null)).flat());
    },
  );

  test("has the mean of the same model typed, which has no Note, and a wider interval", async () => {
    const table = await f.AUTOFIT(few, fewValues, "fit=reml");
    const [fitted] = await totals(few, fewValues, SQUARE, table);
    const [typed] = await totals(
      few,
      fewValues,
      SQUARE,
      table.map((row) => row.slice(0, -1)),
    );
    expectNear(fitted.Mean, typed.Mean);
    expect(fitted.Upper - fitted.Lower).toBeGreaterThan(1.1 * (typed.Upper - typed.Lower));
  });
});

test("with the model omitted, ground at 0 is not above 0, and the area above it is near the samples' share", async () => {
  const dry = survey(13, 80);
  const rain = dry.values.map(([value]) => [Math.max(0, value - 5.2) ** 2]);
  const [wet] = await areas(dry.coords, rain, box(0, 0, 1000, 1000), 0, null, FEW);
  const share = average(rain.map(([value]) => Number(value > 0)));
  expect(Math.abs(wet.Share - share)).toBeLessThan(0.08);
});

test.each([[[100]], [[100, 100]], [[100, 30]]])("among zeros, a rare %j leaves most ground at 0", async (finds) => {
  const rare = values.map((_, row) => [finds[row] ?? 0]);
  const [found] = await areas(coords, rare, SQUARE, 0, null, FEW);
  expect(found.Share).toBeGreaterThan(0);
  expect(found.Share).toBeLessThan((4 * finds.length) / rare.length);
});

test("among zeros, thresholds that pick out the same ground give it the same mean, and one far above picks none", async () => {
  const rare = values.map((_, row) => [row === 0 ? 100 : 0]);
  const [atZero, inGap, far] = await areas(coords, rare, SQUARE, [[0, 20, 5000]], null, FEW);
  expectNear([inGap.Area, inGap.Mean], [atZero.Area, atZero.Mean], 0.01);
  expect([far.Area, far.Upper]).toEqual([0, 0]);
});

test("a seed moves the bounds, and not the estimate", async () => {
  const [one, again, other] = await Promise.all(
    [1, 1, 2].map(async (seed) => (await areas(coords, values, SQUARE, 6, MODEL, `${FEW}; seed=${seed}`))[0]),
  );
  expect(again).toEqual(one);
  expect(other).toEqual({ ...one, Lower: expect.any(Number), Upper: expect.any(Number) });
  expect(other.Lower).not.toBe(one.Lower);
});

test("thresholds keep their order, in a row or under a heading", async () => {
  const rows = await areas(coords, values, SQUARE, [["Limit"], [6], [""], ["5,5"]], MODEL, FEW);
  expect(rows).toEqual(await areas(coords, values, SQUARE, [[6, 5.5]], MODEL, FEW));
  expect(rows.map(({ Threshold }) => Threshold)).toEqual([6, 5.5]);
});

test.each([
  ["no threshold", [SQUARE, null, MODEL], /thresholds has no number/],
  ["a threshold with a unit", [SQUARE, [["5 mg/kg"], [6]], MODEL], /thresholds, row 1.*"5 mg\/kg"/],
  ["a table of thresholds", [SQUARE, SQUARE, MODEL], /one row or one column/],
  ["too many thresholds", [SQUARE, [Array(1001).fill(5)], MODEL], /limit is 1,000/],
  [
    "too many rows",
    [Array.from({ length: 30 }, (_, k) => named(k, box(k, 0, k + 1, 9))).flat(), [Array(999).fill(5)], MODEL],
    /30 zones.*20,000/,
  ],
  ["too few realisations", [SQUARE, 5, MODEL, "realisations=3"], /too few for an interval/],
  ["ground beyond the search", [LOTS, 5, MODEL, "radius=30"], /zone A.*radius=30/],
  ["blocks of an indicator", [SQUARE, 5, MODEL, "transform=indicator; block=10"], /block does nothing/],
  ["another threshold in the options", [SQUARE, 5, MODEL, "transform=indicator; threshold=6"], /Remove the option/],
])("KRIGAREA refuses %s", (_, args, message) => expectRefusal(f.KRIGAREA(coords, values, ...args), message));

test("blocks with too many points in all are refused", () =>
  expectRefusal(f.KRIGAREA(deep.coords, deep.values, SQUARE, 5, MODEL, "block=1; points=20"), /lower points/));
