import { addAnisotropy } from "../../../src/analysis/model/add-anisotropy";
import { fitJob, fitModel } from "../../../src/analysis/model/fitting";
import { fitStructures, fitTypes, leastSquaresJob } from "../../../src/analysis/model/least-squares";
import { axesSwapped, rangeAlong } from "../../../src/analysis/model/structures";
import { defaultSettings } from "../../../src/analysis/settings";
import { readSource } from "../../../src/analysis/source/read-source";
import { sourceIn } from "../../../src/analysis/source/selection";
import { azimuthsOf } from "../../../src/analysis/variogram/classes";
import { readModel } from "../../../src/cells/models/model-reader";
import { average, expectWithin, field, nuggetAnd, scatter } from "../../support/fields";
import { memoryWorkbook } from "../../support/memory-workbook";
import { areaFrom } from "../../support/workbook";

const TYPED = readModel("0.1 nug + 1 sph(400)");

async function setupOf(points, values, model = TYPED, changes = {}) {
  const table = [[..."xyz".slice(0, points[0].length), "lead"], ...points.map((point, i) => [...point, values[i]])];
  const workbook = memoryWorkbook();
  await workbook.write(areaFrom("A1", table), table);
  const chosen = await sourceIn(workbook, [areaFrom("A1", table)]);
  const groups = Object.entries(changes).map(([group, fields]) => [group, { ...defaultSettings[group], ...fields }]);
  const settings = { ...defaultSettings, ...Object.fromEntries(groups), model };
  const { source, samples } = await readSource(workbook, chosen.source, settings.data, {});
  return { settings: { ...settings, source }, samples, model };
}

function simulated(ellipse, seed, changes = {}, points = scatter(150, seed)) {
  return setupOf(points, field(points, nuggetAnd(0.02, "exponential", 1, 600, ellipse), seed), TYPED, changes);
}

const angleBetween = (one: number, other: number) => 90 - Math.abs((Math.abs(one - other) % 180) - 90);

describe("ticking Anisotropy", () => {
  test("finds each field's azimuth and, on average, its ratio, and keeps the user's numbers", async () => {
    const found = [];
    for (const azimuth of [0, 20, 35, 60, 90, 125, 150, 170]) {
      const setup = await simulated({ minor: 150, azimuth }, azimuth + 1);
      const { model, directions, note, isFit } = await addAnisotropy(setup, 1, false, {});
      expect(angleBetween(model[1].azimuth, azimuth)).toBeLessThan(15);
      expect({ model, isFit }).toMatchObject({ model: TYPED, isFit: false });
      expect(directions.map((each) => angleBetween(each, Math.round(model[1].azimuth)))).toEqual([0, 90]);
      found.push({ ratio: model[1].range / model[1].minor, isDoubted: /clearly/.test(note) });
    }
    expectWithin(Math.exp(average(found.map(({ ratio }) => Math.log(ratio)))), 4, 1.3);
    expect(found.filter(({ isDoubted }) => isDoubted).length).toBeLessThan(3);
  });

  test.each(["auto", "variogram"])("fits a fitted model again, by the method %s", async (method) => {
    const setup = await simulated({ minor: 150, azimuth: 60 }, 7, { fit: { method, anisotropy: "no" } });
    const { model: isotropic } = await fitModel(fitJob(setup), {});
    const { model, directions, isFit } = await addAnisotropy({ ...setup, model: isotropic }, 1, true, {});
    expect([isFit, model[1].type, directions.length]).toEqual([true, isotropic[1].type, 2]);
    expect(angleBetween(model[1].azimuth, 60)).toBeLessThan(12);
    expectWithin(model[1].range / model[1].minor, 4, 2);
  });

  test("on an isotropic field gives a mild ellipse, and says that it may be chance", async () => {
    const { model, note } = await addAnisotropy(await simulated({}, 3), 1, false, {});
    expect(model[1].range / model[1].minor).toBeLessThan(1.8);
    expect(note).toMatch(/may be chance/);
  });

  test("in three dimensions finds the vertical range too", async () => {
    const setup = await simulated({ minor: 200, vertical: 30, azimuth: 140 }, 5, {}, scatter(200, 5, [600, 600, 60]));
    const { model } = await addAnisotropy(setup, 1, false, {});
    expect(angleBetween(model[1].azimuth, 140)).toBeLessThan(15);
    expectWithin(model[1].range / model[1].vertical, 20, 3);
  });

  test("with a few samples leaves the variogram of all directions in view", async () => {
    const { model, directions, note } = await addAnisotropy(await simulated({}, 2, {}, scatter(10, 2)), 1, false, {});
    expect([directions, model[1].minor > 0]).toEqual([[], true]);
    expect(note).toMatch(/may be chance/);
  });

  test.each([
    ["on one line", Array.from({ length: 30 }, (_, i) => [10 * i, 20 * i])],
    ["too few to fit", scatter(3, 1)],
  ])("with samples %s starts from a circle, and says so", async (_, points) => {
    const { model, directions, note } = await addAnisotropy(await simulated({}, 2, {}, points), 1, true, {});
    expect([model[1].range, model[1].minor, directions]).toEqual([400, 400, []]);
    expect(note).toMatch(/no direction to start from/);
  });
});

test("samples in degrees have no directional variograms", async () => {
  const changes = { data: { geometry: "lonlat" }, variogram: { directions: [0, 90] } };
  expect(azimuthsOf(await simulated({}, 1, changes, scatter(10, 1, [5, 5])))).toEqual([null]);
});

describe("least squares on several directions", () => {
  /** Exact classes of 0.2 nug + 2 sph(range; minor; azimuth=30), and the job for the model that is to be fitted. */
  async function exact(start: string, directions: number[], [range, minor] = [500, 200], fit = {}) {
    const model = readModel(start);
    const job = leastSquaresJob(
      await setupOf(scatter(5, 1), [1, 2, 4, 3, 5], model, { variogram: { directions }, fit }),
    );
    const series = directions.map((azimuth) => {
      const angle = ((azimuth - 30) * Math.PI) / 180;
      const classes = Array.from({ length: 14 }, (_, i) => {
        const distance = 50 * (i + 1);
        const u = Math.min(1, distance * Math.hypot(Math.cos(angle) / range, Math.sin(angle) / minor));
        return { distance, semivariance: 0.2 + 2 * (1.5 * u - 0.5 * u ** 3), to: distance + 25 };
      });
      return { azimuth, classes, rows: classes.map(({ distance, semivariance }) => [distance, semivariance, 100]) };
    });
    return { job, series, refit: async (locks = []) => (await fitStructures(job, series, model, locks, {})).model };
  }
  const START = "1 nug + 1 sph(300; minor=290; azimuth=30)";
  const near = (value: number) => expect.closeTo(value, 2);
  const TRUE_MODEL = [
    { sill: near(0.2) },
    { type: "spherical", sill: near(2), range: near(500), minor: near(200), azimuth: 30 },
  ];

  test.each([[[30, 120]], [[0, 45, 90, 135]]])("recovers both ranges from %j", async (directions) => {
    expect(await (await exact(START, directions)).refit()).toMatchObject(TRUE_MODEL);
  });

  test("does so with Cressie's weights", async () => {
    expect(await (await exact(START, [30, 120], undefined, { weights: "cressie" })).refit()).toMatchObject(TRUE_MODEL);
  });

  test("chooses the type too, keeping the model's azimuth", async () => {
    const { job, series } = await exact("1 exp(300; minor=100; azimuth=30)", [30, 120]);
    expect((await fitTypes(job, series, ["gaussian", "spherical", "exponential"], {})).model).toMatchObject(TRUE_MODEL);
  });

  test("makes the longer axis the range", async () => {
    expect(await (await exact("1 nug + 1 sph(300; minor=290; azimuth=120)", [120, 30])).refit()).toMatchObject(
      TRUE_MODEL,
    );
  });

  test.each([[[30]], [[75, 165]]])("keeps the ellipse's shape, which %j can't show", async (directions) => {
    const [, { range, minor }] = await (await exact(START, directions)).refit();
    expect(minor / range).toBeCloseTo(290 / 300, 10);
  });

  test("leaves both ranges of a locked ellipse", async () => {
    const [, structure] = await (await exact(START, [30, 120])).refit([{}, { range: true }]);
    expect(structure).toMatchObject({ range: 300, minor: 290 });
  });

  test("fits the finite range of a zonal structure", async () => {
    const { refit } = await exact("1 nug + 1 sph(inf; minor=90; azimuth=30)", [30, 120], [Infinity, 200]);
    expect(await refit()).toMatchObject([{ sill: near(0.2) }, { sill: near(2), range: 1e300, minor: near(200) }]);
  });
});

test("swapping an ellipse's axes changes its range in no direction", () => {
  const curve = { type: "spherical", range: 100, minor: 250, azimuth: 130 };
  const swapped = { ...curve, ...axesSwapped(curve, 3) };
  expect(swapped).toMatchObject({ range: 250, minor: 100, azimuth: 40 });
  for (const direction of [
    { azimuth: 10, dip: 0 },
    { azimuth: 70, dip: 40 },
    { azimuth: 0, dip: 90 },
  ])
    expect(rangeAlong(swapped, direction)).toBeCloseTo(rangeAlong(curve, direction), 8);
});
