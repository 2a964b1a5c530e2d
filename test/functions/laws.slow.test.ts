import fc from "fast-check";
import { average, column, expectRows, f, sum, survey } from "../support/functions";

const BOTH = "output=estimate variance";
const CURVES = [
  "sph(400)",
  "exp(500)",
  "gau(250)",
  "mat(400; shape=1.2)",
  "cub(450)",
  "pen(500)",
  "wav(150)",
  "exp(700) * wave(200)",
];

const cases = fc.record({
  seed: fc.integer({ min: 1, max: 1e6 }),
  count: fc.integer({ min: 14, max: 45 }),
  dimensions: fc.integer({ min: 1, max: 3 }),
  curve: fc.constantFrom(...CURVES),
  search: fc.constantFrom("", "nearest=12", "nearest=13; radius=5000"),
});

function law(name, check, fixed = {}) {
  test(name, () =>
    fc.assert(
      fc.asyncProperty(cases, async (drawn) => {
        const { seed, count, dimensions, curve, search } = { ...drawn, ...fixed };
        await check({
          ...survey(seed, count, dimensions),
          curve,
          search,
          model: `0.1 nug + 1 ${curve}`,
          options: `${BOTH}; ${search}`,
        });
      }),
      { seed: 20, numRuns: 30 },
    ),
  );
}

law("kriging is exact at the data", async ({ coords, values, model, options }) => {
  const exact = values.map(([value]) => [value, 0]);
  expect(await f.OKRIGE(coords, values, coords, model, options)).toEqual(exact);
  expect(await f.SKRIGE(coords, values, coords, model, 3, options)).toEqual(exact);
  expect(await f.UKRIGE(coords, values, coords, model, options)).toEqual(exact);
});

law("with no nugget, an estimate next to a sample is next to its value", async ({ coords, values, options }) => {
  const near = coords.map(([x, ...rest]) => [x + 1e-7, ...rest]);
  expectRows(
    await f.OKRIGE(coords, values, near, "1 exp(500)", options),
    values.map(([value]) => [value, 0]),
    1e-4,
  );
});

law(
  "ordinary kriging weights sum to one, and give the estimate",
  async ({ coords, values, targets, model, search }) => {
    const weights = await f.OKWEIGHTS(coords, targets, model, search);
    expectRows([targets.map((_, t) => sum(column(weights, t)))], [targets.map(() => 1)]);
    const weighted = targets.map((_, t) => [sum(weights.map((row, i) => row[t] * values[i][0]))]);
    expectRows(await f.OKRIGE(coords, values, targets, model, search), weighted);
  },
);

law("the order of the rows changes nothing", async ({ coords, values, targets, model, options, random }) => {
  const order = coords.map((_, i) => [random(), i]).sort(([a], [b]) => a - b);
  const [shuffled, shuffledValues] = [coords, values].map((rows) => order.map(([, i]) => rows[i]));
  expect(await f.OKRIGE(shuffled, shuffledValues, targets, model, options)).toEqual(
    await f.OKRIGE(coords, values, targets, model, options),
  );
  expectRows(await f.SEMIVARIOGRAM(shuffled, shuffledValues), await f.SEMIVARIOGRAM(coords, values));
  expect(await f.KRIGCVSTATS(shuffled, shuffledValues, model, "folds=4").then((rows) => rows[3][1])).toBeCloseTo(
    (await f.KRIGCVSTATS(coords, values, model, "folds=4"))[3][1],
    10,
  );
});

law("moving every point moves no estimate", async ({ coords, values, targets, model, options }) => {
  const moved = (places) => places.map((place) => place.map((value, k) => value + [500_000, 5_700_000, -300][k]));
  for (const krige of [f.OKRIGE, f.UKRIGE]) {
    expectRows(
      await krige(moved(coords), values, moved(targets), model, options),
      await krige(coords, values, targets, model, options),
      1e-6,
    );
  }
});

law(
  "turning the points and the azimuth together changes nothing",
  async ({ coords, values, targets, options, random }) => {
    const angle = 360 * random();
    const [sin, cos] = [Math.sin((angle * Math.PI) / 180), Math.cos((angle * Math.PI) / 180)];
    const clockwise = (places) => places.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
    const model = (azimuth) => `0.1 nug + 1 sph(600; minor=200; azimuth=${azimuth})`;
    const turned = await f.OKRIGE(
      clockwise(coords),
      values,
      clockwise(targets),
      model(30 + angle),
      `${options}; search=ellipse`,
    );
    expectRows(turned, await f.OKRIGE(coords, values, targets, model(30), `${options}; search=ellipse`));
  },
  { dimensions: 2 },
);

law(
  "an anisotropic model with an ellipse search is a round one on stretched ground",
  async ({ coords, values, targets }) => {
    const stretched = (places) => places.map(([x, y]) => [4 * x, y]);
    const options = `${BOTH}; nearest=8; radius=900; sectors=4`;
    const elliptic = await f.OKRIGE(
      coords,
      values,
      targets,
      "0.1 nug + 1 exp(800; minor=200)",
      `${options}; search=ellipse`,
    );
    expectRows(
      elliptic,
      await f.OKRIGE(stretched(coords), values, stretched(targets), "0.1 nug + 1 exp(800)", options),
    );
  },
  { dimensions: 2 },
);

law(
  "the sill scales the variance and leaves the estimate alone",
  async ({ coords, values, targets, curve, model, options }) => {
    const plain = await f.OKRIGE(coords, values, targets, model, options);
    for (const factor of [1e-12, 7, 1e15]) {
      const scaled = await f.OKRIGE(coords, values, targets, `${0.1 * factor} nug + ${factor} ${curve}`, options);
      expectRows(
        scaled.map(([estimate, variance]) => [estimate, variance / factor]),
        plain,
      );
    }
  },
);

law("a constant added to the values is added to the estimates", async ({ coords, values, targets, model, search }) => {
  const raised = await f.OKRIGE(
    coords,
    values.map(([value]) => [value + 1e6]),
    targets,
    model,
    search,
  );
  expectRows(
    raised.map(([estimate]) => [estimate - 1e6]),
    await f.OKRIGE(coords, values, targets, model, search),
    1e-8,
  );
});

law("knowing less of the mean never lowers the variance", async ({ coords, values, targets, model, search }) => {
  const [simple, ordinary, universal] = await Promise.all(
    ["simple", "ordinary", "universal"].map((method) =>
      f.KRIGVAR(coords, values, targets, model, `method=${method}; ${search}`),
    ),
  );
  targets.forEach((_, t) => {
    expect(simple[t][0]).toBeLessThanOrEqual(ordinary[t][0] + 1e-12);
    expect(ordinary[t][0]).toBeLessThanOrEqual(universal[t][0] + 1e-12);
  });
});

law("universal kriging reproduces its drift", async ({ coords, targets, model }) => {
  const surface = ([x, y = 0, z = 0]) => [3 + x / 100 - (x * y) / 1e5 + (z * z) / 1e5];
  expectRows(
    await f.UKRIGE(coords, coords.map(surface), targets, model, "drift=quadratic"),
    targets.map(surface),
    1e-7,
  );
});

law("the coordinates as covariates are a linear drift", async ({ coords, values, targets, model, options }) => {
  expectRows(
    await f.EDKRIGE(coords, values, coords, targets, targets, model, options),
    await f.UKRIGE(coords, values, targets, model, options),
  );
});

law("leave-one-out is kriging without the sample", async ({ coords, values, model, options, search }) => {
  const without = (rows) => rows.filter((_, i) => i !== 3);
  for (const transform of ["", "transform=log", "error=0.3"]) {
    const [[estimate, variance]] = await f.UKRIGE(
      without(coords),
      without(values),
      [coords[3]],
      model,
      `${options}; ${transform}`,
    );
    const rows = await f.KRIGCV(coords, values, model, `method=universal; ${search}; ${transform}`);
    expectRows(
      [rows[3]],
      [[estimate, estimate - values[3][0], variance + (transform === "error=0.3" ? 0.3 : 0), null]],
      1e-7,
    );
  }
});

law(
  "a table of distances gives what its coordinates give",
  async ({ coords, values, targets, model, options, search }) => {
    const table = await f.DISTMATRIX(coords);
    const toTargets = await f.DISTMATRIX(targets, coords);
    const tabled = "geometry=distances";
    expectRows(
      await f.OKRIGE(table, values, toTargets, model, `${options}; ${tabled}`),
      await f.OKRIGE(coords, values, targets, model, options),
    );
    expectRows(
      await f.SKWEIGHTS(table, toTargets, model, `${search}; ${tabled}`),
      await f.SKWEIGHTS(coords, targets, model, search),
    );
    expectRows(
      await f.KRIGCV(table, values, model, `${search}; ${tabled}`),
      await f.KRIGCV(coords, values, model, search),
    );
    expectRows(await f.INVDISTANCE(table, values, toTargets, 2, tabled), await f.INVDISTANCE(coords, values, targets));
    expectRows(await f.VARIOCLOUD(table, values, 300, tabled), await f.VARIOCLOUD(coords, values, 300));
  },
);

law(
  "a block's estimate is the mean of its points' estimates",
  async ({ coords, values, targets: [[x, y]], model }) => {
    const points = [-25, 25].flatMap((east) => [-10, 10].map((north) => [x + east, y + north]));
    const estimates = await f.OKRIGE(coords, values, points, model);
    expectRows(await f.OKRIGE(coords, values, [[x, y]], model, "block=100x40; points=2"), [
      [average(column(estimates))],
    ]);
  },
  { dimensions: 2 },
);

law("an unrelated second variable changes nothing", async ({ coords, values, targets }) => {
  const second = survey(5, 20, coords[0].length);
  const unrelated = "0.1 nug(sill2=0.2; cross=0) + 1 sph(400; sill2=3; cross=0)";
  expectRows(
    await f.COKRIGE(coords, values, second.coords, second.values, targets, unrelated, BOTH),
    await f.OKRIGE(coords, values, targets, "0.1 nug + 1 sph(400)", BOTH),
  );
});

law(
  "the search finds the nearest samples",
  async ({ coords, values, targets, model }) => {
    for (const target of targets) {
      const apart = (i) => Math.hypot(...target.map((value, k) => value - coords[i][k]));
      const nearest = [...coords.keys()].sort((a, b) => apart(a) - apart(b)).slice(0, 6);
      const [few, fewValues] = [coords, values].map((rows) => nearest.map((i) => rows[i]));
      expectRows(
        await f.OKRIGE(coords, values, [target], model, "nearest=6"),
        await f.OKRIGE(few, fewValues, [target], model),
      );
    }
  },
  { count: 300 },
);

test("a tie in the search goes to the smaller x, then y", async () => {
  const corners = [
    [0.3, 0.3],
    [0.1, 0.3],
    [0.3, 0.1],
    [0.1, 0.1],
  ];
  const used = async (nearest) =>
    column(await f.OKWEIGHTS(corners, [[0.2, 0.2]], "1 sph(1)", `nearest=${nearest}`)).map((weight) => +(weight !== 0));
  expect(await used(1)).toEqual([0, 0, 0, 1]);
  expect(await used(2)).toEqual([0, 1, 0, 1]);
  expect(await used(3)).toEqual([0, 1, 1, 1]);
});

test("longitudes in either convention are the same places", async () => {
  const { coords, values } = survey(3);
  const east = coords.map(([x, y]) => [175 + x / 100, y / 100 - 20]);
  const west = east.map(([longitude, latitude]) => [longitude > 180 ? longitude - 360 : longitude, latitude]);
  const options = "geometry=lonlat; drift=linear; cells=6";
  expectRows(
    await f.KRIGGRID(west, values, "0.1 nug + 1 exp(400)", options),
    await f.KRIGGRID(east, values, "0.1 nug + 1 exp(400)", options),
    1e-7,
  );
  expectRows(
    await f.DISTMATRIX(
      [[0, 0]],
      [
        [90, 0],
        [360, 0],
        [17, 90],
      ],
      "geometry=lonlat",
    ),
    [[Math.SQRT2, 0, Math.SQRT2].map((chord) => 6371.0088 * chord)],
  );
});
