import { inverse, Matrix } from "ml-matrix";
import { compareMethods } from "../../src/functions/pane-queries";
import { average, column, expectRefusal, expectRows, f, MODEL, survey } from "../support/functions";

const { coords, values, targets } = survey(1, 25);

describe("outputs", () => {
  test("under the log transform they are those of a lognormal variable", async () => {
    const logs = values.map(([value]) => [Math.log(value)]);
    const [[mean, variance]] = await f.SKRIGE(coords, logs, [targets[0]], MODEL, 1.5, "output=estimate variance");
    const options = `transform=log; confidence=0.9; threshold=${Math.exp(mean)}; output=estimate variance median lower upper probability`;
    const reach = 1.644853626951 * Math.sqrt(variance);
    const logOutputs = [
      mean + variance / 2,
      2 * mean + variance + Math.log(Math.expm1(variance)),
      mean,
      mean - reach,
      mean + reach,
    ];
    expectRows(await f.SKRIGE(coords, values, [targets[0]], MODEL, 1.5, options), [[...logOutputs.map(Math.exp), 0.5]]);
  });

  test("the count stands where there is no estimate", async () => {
    const rows = await f.OKRIGE(coords, values, [[9000, 9000]], MODEL, "radius=100; output=estimate count");
    expect(rows).toEqual([[{ error: "#N/A", message: expect.stringMatching(/no sample within radius=100/) }, 0]]);
  });

  test("a result that overflows is #N/A, never Infinity", async () => {
    expectRows(await f.OKRIGE(coords, values, [targets[0]], "1e5 nug", "transform=log"), [[{ error: "#N/A" }]]);
  });

  test.each([
    ["output=probability", /threshold/],
    ["transform=indicator", /needs a threshold/],
    ["transform=indicator; threshold=5; output=upper", /no upper/],
    ["block=10x10x10", /3 sides/],
    ["points=3", /without block/],
    ["method=simple", /does nothing in OKRIGE: its name fixes the method/],
    ["nearest=4; min=5", /min=5/],
    ["nearest=4; sectors=8", /sectors/],
    ["confidence=95", /0\.95/],
  ])("OKRIGE refuses %s", (options, message) =>
    expectRefusal(f.OKRIGE(coords, values, targets, MODEL, options), message),
  );
});

describe("a drift that the samples can't determine", () => {
  const line = coords.map(([x]) => [x + 500_000, 2 * x + 5_000_000]);

  test("is refused for samples on one line", () =>
    expectRefusal(f.UKRIGE(line, values, targets, MODEL), /one line/, /linear drift/));

  test("is refused by the name of a constant covariate", () => {
    const covariates = [["Height", "Depth"], ...coords.map(([x]) => [x, 4])];
    return expectRefusal(
      f.EDKRIGE([["x", "y"], ...coords], [["v"], ...values], covariates, [[1, 2]], [[3, 4]], MODEL),
      /"Depth" is constant/,
    );
  });

  test("gives #N/A where only the search is too small", async () => {
    const [[cell]] = await f.UKRIGE(coords, values, targets, MODEL, "nearest=2");
    expect(cell.message).toMatch(/2 samples used here can't determine the linear drift/);
  });
});

test("samples a hair apart are refused, with a remedy that fits a rough model", () => {
  const nearby = [coords[0][0] + 1e-5, coords[0][1]];
  return expectRefusal(
    f.OKRIGE([...coords, nearby], [...values, [9]], targets, "1 sph(3e8)"),
    /almost the same place.*nugget/,
  );
});

describe("KRIGGRID", () => {
  const triangle = [
    [0, 0],
    [40, 0],
    [0, 20],
  ];
  const map = (options) => f.KRIGGRID(triangle, [[1], [2], [3]], "1 exp(50)", options);

  test("covers the samples with square cells, and gives each node OKRIGE's result", async () => {
    const rows = await map("cells=5; output=sd");
    expect(rows[0]).toEqual(["", 0, 10, 20, 30, 40]);
    expect(column(rows)).toEqual(["", 20, 10, 0]);
    expectRows([[rows[2][4]]], await f.OKRIGE(triangle, [[1], [2], [3]], [[30, 10]], "1 exp(50)", "output=sd"));
  });

  test("masks what lies outside the hull, and keeps its edge", async () => {
    const filled = (await map("step=10; mask=hull")).slice(1).map((row) =>
      row
        .slice(1)
        .map((cell) => +(cell !== ""))
        .join(""),
    );
    expect(filled).toEqual(["10000", "11100", "11111"]);
  });

  test("puts its outer nodes on the limits", async () => {
    const rows = await map("cells=4; xmin=-0.3; xmax=0.3; ymin=0; ymax=0.5");
    expect([rows[0][1], rows[0].at(-1), rows[1][0], rows.at(-1)[0]]).toEqual([-0.3, 0.3, 0.5, 0]);
  });

  test("slices 3-D samples at z", async () => {
    const solid = survey(2, 20, 3);
    const rows = await f.KRIGGRID(solid.coords, solid.values, MODEL, "cells=3; z=250");
    expectRows([[rows[1][2]]], await f.OKRIGE(solid.coords, solid.values, [[rows[0][2], rows[1][0], 250]], MODEL));
    await expectRefusal(f.KRIGGRID(solid.coords, solid.values, MODEL), /Add z=/);
  });

  test.each([
    ["output=estimate sd", /one output/],
    ["xmin=50", /xmax above xmin/],
    ["step=2; cells=9", /cells does nothing/],
    ["mean=2; method=ordinary", /mean does nothing/],
  ])("refuses %s", (options, message) => expectRefusal(map(options), message));
});

describe("KRIGSTEPS", () => {
  const [few, fewValues] = [coords, values].map((rows) => rows.slice(0, 6));
  const steps = (options, model = MODEL) => f.KRIGSTEPS(few, fewValues, [targets[0]], model, options);
  const labelled = (rows, label) => rows.find((row) => row[0] === label)[1];

  function block(rows, number) {
    const from = rows.findIndex(([title]) => String(title).startsWith(`${number}. `)) + 2;
    const to = rows.findIndex((row, i) => i > from && row[0] === "");
    return rows.slice(from, to).map((row) => row.filter((cell) => typeof cell === "number"));
  }

  test.each(["", "method=simple; mean=4", "drift=linear", "form=variogram", "drift=linear; form=variogram; nearest=5"])(
    "with the options %j, can be checked by MINVERSE and MMULT, and ends at the solver's answer",
    async (options) => {
      const rows = await steps(options);
      const system = block(rows, 4);
      const inverted = inverse(new Matrix(system.map((row) => row.slice(0, -1))));
      expectRows(block(rows, 5), inverted.to2DArray());
      const weights = inverted.mmul(Matrix.columnVector(system.map((row) => row.at(-1)))).to1DArray();
      const count = block(rows, 2).length;
      expectRows([column(block(rows, 6)).slice(0, count)], [weights.slice(0, count)]);
      const [x, y] = targets[0];
      const node = `xmin=${x}; xmax=${x}; ymin=${y}; ymax=${y}; step=1; ${options.replace("form=variogram", "")}`;
      for (const [label, output] of [
        ["Estimate", "estimate"],
        ["Variance", "variance"],
        ["95% interval, upper", "upper"],
      ]) {
        expect(labelled(rows, label)).toBeCloseTo(
          (await f.KRIGGRID(few, fewValues, MODEL, `${node}; output=${output}`))[1][1],
          9,
        );
      }
    },
  );

  test("μ is that of OKWEIGHTS, and changes sign in semivariances", async () => {
    const [mu] = (await f.OKWEIGHTS(few, [targets[0]], MODEL, "lagrange=yes")).at(-1);
    expect(labelled(await steps(), "Lagrange multiplier μ")).toBeCloseTo(mu, 10);
    expect(labelled(await steps("form=variogram"), "Lagrange multiplier μ")).toBeCloseTo(-mu, 10);
  });

  test("a model with no sill is shown in semivariances", async () => {
    expect(column(await steps(null, "1 linear(100)"))).toContainEqual(expect.stringMatching(/Semivariance matrix/));
  });

  test("more than one target is refused", () =>
    expectRefusal(f.KRIGSTEPS(few, fewValues, targets, MODEL), /one target/));
});

test("trend coefficients are in the user's own coordinates", async () => {
  const heights = coords.map(([x, y]) => [7 + 2 * x - 3 * y + 0.5 * x * y + 0.25 * x * x - y * y]);
  const expected = [
    ["Term", "Coefficient"],
    ["1", 7],
    ["x", 2],
    ["y", -3],
    ["xy", 0.5],
    ["x²", 0.25],
    ["y²", -1],
    ["R²", 1],
  ];
  expectRows(await f.TRENDCOEFFS(coords, heights, 2), expected, 1e-7);
});

test("the comparison of methods leaves each sample out in turn", async () => {
  const without = (rows, i) => rows.filter((_, k) => k !== i);
  const rmse = async (estimate) => {
    const results = await Promise.all(
      coords.map((place, i) => estimate(without(coords, i), without(values, i), [place])),
    );
    return Math.sqrt(average(results.map(([[value]], i) => (value - values[i][0]) ** 2)));
  };
  const methods = [
    (...args) => f.OKRIGE(...args, MODEL),
    f.INVDISTANCE,
    f.TRENDSURFACE,
    (...args) => f.TRENDSURFACE(...args, 2),
  ];
  const scores = await compareMethods(coords, values, MODEL, null, {});
  expectRows([scores.map(({ score }) => score.rmse)], [await Promise.all(methods.map(rmse))]);
});
