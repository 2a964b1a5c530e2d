import { field, nuggetAnd, scatter } from "../support/fields";
import { average, column, expectRefusal, expectRows, f, sum } from "../support/functions";

const MODEL = "0.1 nug + 0.5 exp(400)";
const coords = scatter(50, 7);
const targets = scatter(6, 8);
const logs = field(coords, nuggetAnd(0.1, "exponential", 0.9, 400), 7);
const values = logs.map((y) => [Math.exp(y)]);
const withZeros = values.map(([z]) => [Math.max(0, z - 0.7)]);

describe.each(["nearest=all", "nearest=12"])("with %s", (search) => {
  const options = `realisations=4; ${search}`;

  test.each([
    ["transform=log", Math.log, Math.exp],
    ["transform=boxcox; lambda=0.5", (z) => 2 * Math.sqrt(z) - 2, (y) => Math.max(0, 1 + y / 2) ** 2],
  ])("%s simulates the transformed values, and turns them back", async (transform, forward, back) => {
    const plain = await f.KRIGSIM(
      coords,
      values.map(([z]) => [forward(z)]),
      targets,
      MODEL,
      `${options}; transform=none`,
    );
    expectRows(
      await f.KRIGSIM(coords, values, targets, MODEL, `${options}; ${transform}`),
      plain.map((row) => row.map((y) => back(y))),
    );
  });

  test("transform=auto honours the samples, stays at 0 or above, and takes AUTOFIT's table", async () => {
    const at = [...coords, ...scatter(60, 9)];
    const rows = await f.KRIGSIM(coords, withZeros, at, null, `${options}; transform=auto`);
    expectRows(
      rows.slice(0, 50),
      withZeros.map(([z]) => [z, z, z, z]),
    );
    expect(Math.min(...rows.slice(50).flat())).toBe(0);
    const table = await f.AUTOFIT(coords, withZeros, "transform=auto");
    expect(await f.KRIGSIM(coords, withZeros, at, table, `${options}; transform=auto`)).toEqual(rows);
  });

  test("an indicator is 1 as often as simple kriging says, and honours the samples", async () => {
    const [model, indicator] = ["0.05 nug + 0.2 exp(400)", `transform=indicator; threshold=1; ${search}`];
    const rows = await f.KRIGSIM(coords, values, [targets[0], ...coords], model, `${indicator}; realisations=1000`);
    const [[probability]] = await f.SKRIGE(coords, values, [targets[0]], model, null, indicator);
    expect(new Set(rows[0])).toEqual(new Set([0, 1]));
    expect(Math.abs(average(rows[0]) - probability)).toBeLessThan(0.05);
    expect(rows.slice(1).map(average)).toEqual(values.map(([z]) => Number(z > 1)));
  });

  test("simulated indicators have the model's semivariance", async () => {
    const pair = [
      [5000, 0],
      [5050, 0],
    ];
    const given = `transform=indicator; threshold=1; mean=0.5; realisations=1000; ${search}`;
    const [first, second] = await f.KRIGSIM(coords, values, pair, "0.25 exp(300)", given);
    const semivariance = average(first.map((each, r) => (each - second[r]) ** 2 / 2));
    expect(Math.abs(semivariance - 0.25 * (1 - Math.exp(-0.5)))).toBeLessThan(0.02);
  });
});

test("coincident samples on both sides of the threshold give an indicator that is each in turn", async () => {
  const options = "transform=indicator; threshold=1; realisations=400";
  const [row] = await f.KRIGSIM([[0], [0], [50]], [[0], [2], [2]], [[0]], "0.25 exp(30)", options);
  expect(new Set(row)).toEqual(new Set([0, 1]));
  expect(Math.abs(average(row) - 0.5)).toBeLessThan(0.08);
});

describe("far from samples that cluster on a hot spot", () => {
  const hotSpot = scatter(40, 10, [40, 40]);
  const points = [...coords, ...hotSpot];
  const grades = [...values, ...hotSpot.map(([x]) => [8 + x / 10])];
  const far = Array.from({ length: 20 }, (_, k) => [5000 + 1000 * k, 0]);
  const declusteredMean = async (of) => {
    const weights = column(await f.DECLUSTER(points, grades));
    return sum(grades.map(([z], i) => weights[i] * of(z))) / sum(weights);
  };

  test.each([
    ["transform=nscore", (z) => z, 0.15],
    ["transform=none", (z) => z, 0.05],
    ["transform=log", Math.log, 0.05],
  ])("decluster=yes gives the declustered mean under %s", async (transform, of, tolerance) => {
    const meanWith = async (more) =>
      average(
        (await f.KRIGSIM(points, grades, far, MODEL, `${transform}; realisations=300; ${more}`))
          .flat()
          .map((z) => of(z)),
      );
    const expected = await declusteredMean(of);
    expect(Math.abs((await meanWith("decluster=yes")) - expected)).toBeLessThan(tolerance);
    expect(await meanWith("decluster=no")).toBeGreaterThan(expected + 4 * tolerance);
  });

  test("a tie keeps its declustered share", async () => {
    const dry = grades.map(([z]) => [z < 1 ? 0 : z]);
    const weights = column(await f.DECLUSTER(points, dry));
    const share = sum(weights.filter((_, i) => dry[i][0] === 0)) / sum(weights);
    const simulated = (await f.KRIGSIM(points, dry, far, MODEL, "realisations=300; decluster=yes")).flat();
    expect(Math.abs(average(simulated.map((z) => Number(z === 0))) - share)).toBeLessThan(0.02);
  });

  test("censored samples are declustered too", async () => {
    const reported = grades.map(([z]) => [z < 0.5 ? "<0.5" : z]);
    const options = "realisations=300; decluster=yes; nondetect=censored";
    const simulated = (await f.KRIGSIM(points, reported, far, MODEL, options)).flat();
    expect(Math.abs(average(simulated) - (await declusteredMean((z) => z)))).toBeLessThan(0.2);
  });

  test("under transform=auto, realisations average the given mean", async () => {
    const simulated = (await f.KRIGSIM(coords, values, far, null, "transform=auto; mean=2; realisations=500")).flat();
    expect(Math.abs(average(simulated) - 2)).toBeLessThan(0.1);
  });
});

test.each([
  ["transform=auto", /can't tell which transform/],
  ["transform=log; mean=1; decluster=yes", /decluster does nothing with a given mean/],
  ["transform=indicator; threshold=1; mean=3", /mean.*from 0 to 1/],
])("%s is refused", (options, message) => expectRefusal(f.KRIGSIM(coords, values, targets, MODEL, options), message));
