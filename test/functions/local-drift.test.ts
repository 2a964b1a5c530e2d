import { column, expectRows, f, randomNumbers, survey } from "../support/functions";

const MODEL = "0.1 nug + 1 sph(400)";
const BOTH = "output=estimate variance";
const NOT_AVAILABLE = { error: "#N/A" };

describe("a drift term that is redundant among the neighbours and the target is dropped", () => {
  const near = survey(1, 12);
  const far = survey(2, 12);
  const coords = [...near.coords, ...far.coords.map(([x, y]) => [x + 9000, y])];
  const values = [...near.values, ...far.values];
  const soil = coords.map(([x]) => [x > 5000 ? 1 : 0]);
  const { targets } = near;

  test.each(["", "block=50", "transform=log"])("so within one class it is ordinary kriging: %s", async (option) => {
    expectRows(
      await f.EDKRIGE(
        coords,
        values,
        soil,
        targets,
        targets.map(() => [0]),
        MODEL,
        `${BOTH}; nearest=12; ${option}`,
      ),
      await f.OKRIGE(near.coords, near.values, targets, MODEL, `${BOTH}; ${option}`),
    );
  });

  test("though the covariate holds round-off", async () => {
    const noisy = soil.map(([kind], i) => [kind + (i % 2) * 5e-17]);
    expectRows(
      await f.EDKRIGE(
        coords,
        values,
        noisy,
        targets,
        targets.map(() => [0]),
        MODEL,
        "nearest=12",
      ),
      await f.OKRIGE(near.coords, near.values, targets, MODEL),
    );
  });

  test("but not for a target of another class", async () => {
    expectRows(await f.EDKRIGE(coords, values, soil, [targets[0]], [[1]], MODEL, "nearest=12"), [[NOT_AVAILABLE]]);
  });

  test("and so is a covariate that follows another there, while later ones stay", async () => {
    const covariatesAt = ([x, y]) => [x, x < 5000 ? 3 - 2 * x : y * y, y];
    const offLine = [500, 0, 500];
    expectRows(
      await f.EDKRIGE(
        coords,
        values,
        coords.map(covariatesAt),
        [...targets, [500, 500]],
        [...targets.map(covariatesAt), offLine],
        MODEL,
        `${BOTH}; nearest=12`,
      ),
      [...(await f.UKRIGE(near.coords, near.values, targets, MODEL, BOTH)), [NOT_AVAILABLE, NOT_AVAILABLE]],
    );
  });

  describe.each(["linear", "quadratic"])("so along a slanting line a %s drift is that of a transect", (drift) => {
    const along = column(near.coords).map((distance) => [distance]);
    const onLine = ([distance]) => [5e5 + 0.6 * distance, 4e6 + 0.8 * distance];
    const placed = [...along.map(onLine), ...far.coords.map(([x, y]) => [x + 5.1e5, y + 4e6])];
    const options = `drift=${drift}; nearest=8`;

    test("in cross-validation", async () => {
      const rows = await f.KRIGCV(placed, values, MODEL, options);
      expectRows(rows.slice(0, 12), await f.KRIGCV(along, near.values, MODEL, options), 1e-6);
    });

    test("in the worked solution", async () => {
      const results = (rows) => rows.filter(([label]) => /^(Estimate|Variance)$/.test(label)).map((row) => [row[1]]);
      const [expected] = await f.UKRIGE(along, near.values, [[420]], MODEL, `${BOTH}; ${options}`);
      expectRows(
        results(await f.KRIGSTEPS(placed, values, [onLine([420])], MODEL, options)),
        expected.map((each) => [each]),
        1e-6,
      );
    });
  });

  test("so a fold that holds the only sample off a line costs that sample alone its estimate", async () => {
    const line = [...near.coords.map(([x]) => [x, 0]), [500, 300]];
    const rows = await f.KRIGCV(line, values.slice(0, 13), MODEL, "drift=linear; folds=3");
    expect(column(rows).map((estimate) => typeof estimate)).toEqual([...near.coords.map(() => "number"), "object"]);
  });
});

describe("a default search that can't determine the drift is widened", () => {
  const random = randomNumbers(5);
  const steps = (count) => [...Array(count).keys()];
  const valueAt = ([x, y, z = 0]) => [
    100 + x / 10 - y / 20 + z / 5 + 2 * Math.sin(x / 70 + z / 6) + 2 * Math.cos(y / 50) + 3 * random(),
  ];
  const holes = steps(16).flatMap((hole) => {
    const [x, y] = [hole % 4, hole >> 2].map((k) => 100 * k + 30 * random());
    return steps(126).map((z) => [x, y, z]);
  });
  const lines = steps(4).flatMap((line) => steps(505).map((k) => [110 * line, k * 0.65]));
  const targets = steps(30).map(() => [
    20 + 70 * random() + 110 * Math.floor(3 * random()),
    320 * random(),
    125 * random(),
  ]);
  const model = "1 nug + 4 exp(300; vertical=15)";

  describe.each([
    ["boreholes", holes, targets, model],
    ["survey lines", lines, targets.map(([x, y]) => [x, y]), "1 nug + 4 exp(300)"],
  ])("between %s", (_, coords, at, model) => {
    const values = coords.map(valueAt);

    test.each(["linear", "quadratic"])("to nearly the estimate from all samples, with a %s drift", async (drift) => {
      const all = await f.UKRIGE(coords, values, at, model, `drift=${drift}; output=estimate sd; nearest=all`);
      const widened = await f.UKRIGE(coords, values, at, model, `drift=${drift}; output=estimate sd count`);
      widened.forEach(([estimate, sd, count], i) => {
        // Midway between two lines, the nearest 32 determine a linear drift.
        if (count === 32) return expect(estimate).toEqual(expect.any(Number));
        expect(Math.abs(estimate - all[i][0])).toBeLessThan(0.4 * all[i][1]);
        expect(sd).toBeLessThan(1.05 * all[i][1]);
      });
    });

    test.each(["nearest=32", "radius=1000"])("unless the search was given: %s", async (search) => {
      expectRows(await f.UKRIGE(coords, values, [at[0]], model, search), [[NOT_AVAILABLE]]);
    });
  });

  test("as far as a covariate's rare class", async () => {
    const { coords, values } = survey(3, 2100);
    const rare = coords.map(([x, y]) => [x < 40 && y < 40 ? 1 : 0]);
    const raised = values.map(([value], i) => [value + 50 * rare[i][0]]);
    const krige = (search) => f.EDKRIGE(coords, raised, rare, [[900, 900]], [[1]], MODEL, search);
    expectRows(await krige(""), await krige("nearest=all"), 0.005);
  });

  test("and only then", async () => {
    const { coords, values, targets: at } = survey(3, 2100);
    expect(await f.UKRIGE(coords, values, at, MODEL)).toEqual(await f.UKRIGE(coords, values, at, MODEL, "nearest=32"));
  });
});
