import family from "../cases/family.json";
import { eventually } from "../support/eventually";
import { gstatCase, openPane, survey, toFigures, type Driver } from "../support/pane";
import { useSite } from "../support/site";

const site = useSite();
let user: Driver;
beforeEach(async () => void (user = await openPane(site)));
afterEach(() => user.finish());

const cellsOf = (argument) => (argument.data ? family.data[argument.data] : argument);
// At a sample, gstat's variance is round-off of either sign.
const withSd = (rows) => rows.map(([estimate, variance]) => [estimate, variance < 1e-12 ? 0 : Math.sqrt(variance)]);

async function onMapPage(section: string) {
  await user.go("Map");
  await user.unfold(section);
}

/** Has the pane write its formula beside these targets, and waits for these results. */
async function expectEstimates(targets, expected) {
  await user.set(`${targets[0].length === 1 ? "K" : targets[0].length === 2 ? "J" : "I"}1`, targets);
  await user.select("K1");
  await user.go("Sheet");
  await user.press("Estimate at the selection");
  await user.expectCells(`L1:${"LM"[expected[0].length - 1]}${targets.length}`, expected);
  expect(user.book.sheet("Sheet1").cell(0, 11).formula).toMatch(/KRIGE\(/);
}

describe("the pane's formulas give gstat's estimates", () => {
  test.each<[string, string, (user: Driver) => Promise<unknown>]>([
    [
      "simple kriging",
      "Method and search",
      (u) => u.choose("Method", "Simple kriging").then(() => u.type("Mean", 9.5)),
    ],
    ["linear drift", "Method and search", (u) => u.choose("Method", "Universal kriging")],
    [
      "nearest 12",
      "Method and search",
      (u) => u.choose("Samples to use", "The nearest").then(() => u.type("How many", 12)),
    ],
    ["blocks", "Blocks and measurement error", (u) => u.type("Block width", 40).then(() => u.type("Block length", 20))],
    ["measurement error", "Blocks and measurement error", (u) => u.type("Error variance", 0.5)],
  ])("%s", async (name, section, set) => {
    const { call, expect: expected } = gstatCase(name);
    await user.take();
    await onMapPage(section);
    await set(user);
    await user.typeModel(name === "measurement error" ? 0 : 0.5, 3, 300);
    await expectEstimates(cellsOf(call[3]), withSd(expected));
  });

  test("external drift", async () => {
    const { call, expect: expected } = gstatCase("external drift");
    await user.take();
    await onMapPage("Method and search");
    await user.choose("Method", "Kriging with external drift");
    expect(await user.shown("Samples")).toBe(70);
    await user.typeModel(0.5, 3, 300);
    await expectEstimates(
      call[4].map((place, row) => [...place, ...call[5][row]]),
      withSd(expected),
    );
  });

  test("co-kriging, with the second variable at more places than the first", async () => {
    const { call, expect: expected } = gstatCase("co-kriging");
    await user.take(survey.map(([x, y, zinc, lead], row) => [x, y, row > 25 ? null : zinc, lead]));
    await onMapPage("Method and search");
    await user.choose("Method", "Co-kriging");
    await user.typeModel(0.5, 3, 300);
    for (const [name, values] of Object.entries({ "Second variable": [0.4, 1], "Cross sill": [0.1, 1.4] })) {
      for (const [index, value] of values.entries()) await user.box(name).nth(index).fill(String(value));
    }
    await user.page.keyboard.press("Enter");
    await expectEstimates(call[5], withSd(expected));
  });

  test("longitude and latitude, across the date line", async () => {
    const { call, expect: expected } = gstatCase("degrees across the date line");
    await user.take([
      ["Lon", "Lat", "zinc"],
      ...family.data.lonlat.map((place, row) => [...place, ...family.data.z[row]]),
    ]);
    await user.typeModel(0.5, 3, 300);
    await expectEstimates(call[3], withSd(expected));
  });

  test("logarithms", async () => {
    const { call, expect: expected } = gstatCase("lognormal");
    await user.take();
    await user.choose("Transform", "Logarithm");
    await user.typeModel(0.005, 0.03, 300);
    await expectEstimates(
      call[3],
      expected.map(([estimate]) => [estimate]),
    );
  });

  test("indicators", async () => {
    await user.take();
    await user.choose("Transform", "Indicator");
    await user.type("Threshold", 10);
    await user.typeModel(0.05, 0.2, 300);
    await expectEstimates(family.data.targets, gstatCase("indicator").expect);
  });

  test("anisotropy", async () => {
    await user.take();
    await user.typeModel(0.5, 3, 400);
    await user.tick("Anisotropy");
    await user.type("Minor range", 100);
    await user.type("Azimuth (°)", 30);
    expect(await user.figure("Range by direction").isVisible()).toBe(true);
    const { expect: expected } = gstatCase("0.5 nug + 3 sph(400; minor=100; azimuth=30)");
    await expectEstimates(family.data.targets, withSd(expected));
  });

  test("three dimensions", async () => {
    const { call, expect: expected } = gstatCase("3-D with dip and roll");
    const { xyz, z } = (await import("../cases/core.json")).default.data;
    await user.take([["x", "y", "z", "zinc"], ...xyz.map((place, row) => [...place, ...z[row]])]);
    await user.go("Model");
    await user.press("Fit by least squares");
    await user.typeModel(0.5, 3, 500);
    await user.tick("Anisotropy");
    const axes = { "Minor range": 250, "Vertical range": 100, "Azimuth (°)": 40, "Dip (° up)": 20, "Roll (°)": 15 };
    for (const [name, value] of Object.entries(axes)) await user.type(name, value);
    await user.go("Map");
    expect(await user.box("Slice at z").isVisible()).toBe(true);
    await expectEstimates(call[3], withSd(expected));
  });

  test("a transect", async () => {
    const { call, expect: expected } = gstatCase("1-D");
    await user.take(survey.map(([x, , zinc]) => [x, zinc]));
    await user.typeModel(0.5, 3, 300);
    await user.go("Map");
    expect(await user.figure("Estimate of zinc").isVisible()).toBe(true);
    await expectEstimates(call[3], withSd(expected));
  });
});

test("a locked nugget stays through a refit, which gives gstat's fit", async () => {
  await user.take();
  await user.go("Variogram");
  await user.type("Lag width", 50);
  await user.type("Lag count", 10);
  await user.typeModel(0.25, 1, 100);
  await user.press("Lock the nugget");
  await user.press("Refit");
  const [, , [, sill, range]] = gstatCase("spherical fit with the nugget held").expect;
  expect(await user.number("Nugget")).toBe(0.25);
  expect((await user.number("Partial sill")) / sill).toBeCloseTo(1, 2);
  expect((await user.number("Range")) / range).toBeCloseTo(1, 2);
});

test("a pinned model keeps its error beside the next one's, and Reset returns to the fit", async () => {
  await user.take();
  await user.go("Model");
  const fitted = await user.number("Range");
  await user.typeModel(0.5, 3, 300);
  await user.press("Pin");
  await user.press("Add a structure");
  const [[, now, pinned]] = await user.table("Cross-validation");
  expect(pinned).toBe(1.291);
  expect(now).not.toBe(pinned);
  expect(await user.shown("Total sill")).toBe(3.5);
  await user.press("Reset to the last fit");
  expect(await user.number("Range")).toBe(fitted);
});

test("the fit's options reach AUTOFIT", async () => {
  await user.take();
  await user.go("Model");
  await user.unfold("How to fit");
  await user.choose("Fit by", "Restricted maximum likelihood");
  await user.choose("Type to fit", "Exponential");
  await user.choose("Look for anisotropy", "Always");
  await user.press("Fit");
  const options = "fit=reml; type=exponential; anisotropy=yes";
  const { rows } = await user.call("AUTOFIT", family.data.xy, family.data.z, options);
  const shown = [await user.number("Partial sill"), await user.number("Range"), await user.number("Minor range")];
  expect([shown]).toEqual(toFigures([rows[2].slice(1, 4)], 5));
});

test("in co-kriging, Fit and Refit give FITCOMODEL's model, with the fit's options", async () => {
  const samples = [family.data.xy, family.data.z, family.data.xy, survey.slice(1).map((row) => [row[3]])];
  async function expectFitOf(options: string) {
    const { rows } = await user.call("FITCOMODEL", ...samples, "exponential", options);
    const shown = [await user.number("Partial sill"), await user.number("Range")];
    expect(toFigures([shown], 4)).toEqual(toFigures([rows[2].slice(1, 3)], 4));
  }
  await user.take();
  await onMapPage("Method and search");
  await user.choose("Method", "Co-kriging");
  await user.go("Model");
  await user.unfold("How to fit");
  await user.choose("Type to fit", "Exponential");
  await user.choose("Look for anisotropy", "Always");
  await user.press("Fit");
  await expectFitOf("anisotropy=yes");
  await user.choose("Fit by", "Least squares, weighted by pairs");
  await user.press("Refit");
  await expectFitOf("weights=pairs");
});

test("one table compares kriging with inverse distance and trend surfaces", async () => {
  await user.take();
  await user.typeModel(0.5, 3, 300);
  await onMapPage("Compare with other methods");
  const samples = survey.slice(1) as number[][];
  const squaredErrors = samples.map((left) => {
    const others = samples.filter((other) => other !== left);
    const weights = others.map(([x, y]) => 1 / ((x - left[0]) ** 2 + (y - left[1]) ** 2));
    const total = weights.reduce((sum, weight) => sum + weight);
    return (others.reduce((sum, other, i) => sum + other[2] * weights[i], 0) / total - left[2]) ** 2;
  });
  const rmse = Math.sqrt(squaredErrors.reduce((sum, each) => sum + each) / samples.length);
  expect((await user.table("Methods compared")).map((row) => row.slice(0, 2))).toEqual([
    ["Kriging", 1.291],
    ["Inverse distance, power 2", Number(rmse.toPrecision(4))],
    ["Linear trend surface", expect.any(Number)],
    ["Quadratic trend surface", expect.any(Number)],
  ]);

  await user.unfold("Cross-validate in folds");
  await user.type("Folds", 2);
  expect(await user.shown("RMSE")).toBeGreaterThan(1.291);
  await user.type("Folds", 70);
  expect(await user.shown("RMSE")).toBe(1.291);
});

test("every layer draws, and the realisations flip", async () => {
  await user.take();
  await user.go("Map");
  const picture = () =>
    user.pane
      .locator("canvas")
      .first()
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const layers = await user.pane.getByLabel("Show", { exact: true }).locator("option").allInnerTexts();
  expect(layers).toHaveLength(11);
  for (const layer of layers) {
    await user.choose("Show", layer);
    expect(await user.pane.getByRole("figure").first().getAttribute("aria-label")).toContain(layer);
  }
  await user.choose("Show", "Simulation");
  const first = await picture();
  await user.press("Next realisation");
  expect(await picture()).not.toBe(first);
  await user.press("Previous realisation");
  expect(await picture()).toBe(first);
});

test("long work shows its progress, and can be cancelled and started again", async () => {
  await user.take();
  await onMapPage("Grid");
  await user.choose("Show", "Simulation");
  await user.box("Cells across").fill("400");
  await user.box("Cells across").press("Enter");
  await user.pane.getByRole("progressbar").waitFor();
  await user.press("Cancel");
  await user.pane.getByText("The calculation was cancelled.").waitFor();
  await user.type("Cells across", 20);
  await eventually(async () => expect(await user.figure("Simulation of zinc").isVisible()).toBe(true));
});
