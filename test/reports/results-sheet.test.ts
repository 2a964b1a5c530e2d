// From a table to a results sheet with analysis and reports alone: no pane, no store and no browser.
import { fitJob, fitModel } from "../../src/analysis/model/fitting";
import { defaultSettings } from "../../src/analysis/settings";
import { readSource } from "../../src/analysis/source/read-source";
import { sourceIn } from "../../src/analysis/source/selection";
import { readModel } from "../../src/cells/models/model-reader";
import { writeReport } from "../../src/reports/results-sheet/write-report";
import { cases, data } from "../cases/core.json";
import { expectRows, f } from "../support/functions";
import { memoryWorkbook } from "../support/memory-workbook";
import { area, areaFrom } from "../support/workbook";

const TABLE = [["x", "y", "zinc"], ...data.xy.map((place, row) => [...place, ...data.z[row]])];
/** The model of gstat's cross-validation. */
const MODEL = "0.5 nug + 3 sph(300)";
const gstat = (name: string) => cases.find((each) => each.name === name).expect;

/** Writes the results sheet of the table, with the model given or else with a fitted one. */
async function resultsSheet(contents: "values" | "formulas", modelText?: string, changes = {}) {
  const [workbook, table] = [memoryWorkbook(), changes.table ?? TABLE];
  await workbook.write(areaFrom("A1", table), table);
  const chosen = await sourceIn(workbook, [areaFrom("A1", table)]);
  const { source, samples } = await readSource(workbook, chosen.source, defaultSettings.data, {});
  const settings = {
    ...defaultSettings,
    source,
    data: { ...defaultSettings.data, ...changes.data },
    variogram: { ...defaultSettings.variogram, lagWidth: 50, lagCount: 10, ...changes.variogram },
    map: { ...defaultSettings.map, step: 100, xmin: 0, xmax: 1000, ymin: 0, ymax: 800, ...changes.map },
    sheet: { ...defaultSettings.sheet, contents },
  };
  const model = modelText
    ? readModel(modelText)
    : (await fitModel(fitJob({ settings, samples }, "spherical"), {})).model;
  const { sheet, link } = await writeReport(workbook, { settings, samples, model }, {});
  const cells = await workbook.read(await workbook.usedArea(sheet));
  const { charts, colorScales, cells: stored } = workbook.book.sheet(sheet);
  const formulas = [...stored.values()].flatMap(({ formula }) => formula ?? []);
  /** Expects these rows under a heading. */
  function expectUnder(heading: string, rows, tolerance = 1e-7) {
    const top = cells.findIndex((row) => row.includes(heading));
    const left = cells[top].indexOf(heading);
    const block = cells.slice(top + 1, top + 1 + rows.length).map((row) => row.slice(left, left + rows[0].length));
    expectRows(block, rows, tolerance);
  }
  return { workbook, cells, link, charts, colorScales, formulas, expectUnder };
}

test("a sheet of values has gstat's variogram and fit, a chart of them, and no formula", async () => {
  const { workbook, charts, formulas, expectUnder } = await resultsSheet("values");
  expectUnder("Variogram of zinc", gstat("given classes"));
  expectUnder("Model", gstat("spherical fit"), 1e-3);
  expect(charts.map(({ series }) => series.map(({ name }) => name))).toEqual([["All directions", "Model"]]);
  expectRows(
    await workbook.read(charts[0].series[0].y),
    gstat("given classes")
      .slice(1)
      .map((row) => [row[1]]),
    1e-7,
  );
  expect(formulas).toEqual([]);
  expect(await workbook.sheetNames()).toEqual(["Sheet1", "Kriging zinc"]);
  expect(await workbook.read(await workbook.usedArea("Sheet1"))).toEqual(TABLE);
});

test("each sample's cross-validation stands beside its own name, which stays text", async () => {
  const names = ["Well", "=1+1", ...data.xy.slice(1).map((_, row) => `MW-${row}`)];
  const table = TABLE.map((row, index) => [...row, names[index]]);
  const errors = await f.KRIGCV(data.xy, data.z, MODEL);
  const { expectUnder, formulas } = await resultsSheet("values", MODEL, { table });
  expectUnder(
    "Cross-validation, sample by sample",
    TABLE.map((row, index) => [names[index], ...row, index === 0 ? "Estimate" : errors[index - 1][0]]),
  );
  expect(formulas).toEqual([]);
  const live = await resultsSheet("formulas", MODEL, { table });
  expect(live.formulas).toContain(`='Sheet1'!$D$1:$D$71&""`);
});

test("its cross-validation is gstat's, and the cells in colour are KRIGGRID's", async () => {
  const { workbook, colorScales, expectUnder } = await resultsSheet("values", MODEL);
  expectUnder("Cross-validation", gstat("its summary"));
  const [, ...grid] = await f.KRIGGRID(data.xy, data.z, MODEL, "step=100; xmin=0; xmax=1000; ymin=0; ymax=800");
  const map = await workbook.read({ ...colorScales[0].area, rowCount: 9, columnCount: 11 });
  expectRows(
    map,
    grid.map((row) => row.slice(1)),
  );
});

test("a live sheet's map is a formula of the samples and of the model's cells", async () => {
  const { workbook, link, formulas } = await resultsSheet("formulas", MODEL);
  expect(readModel(await workbook.read(link.area))).toMatchObject(readModel(MODEL));
  const map = formulas.find((formula) => formula.startsWith("=KRIGGRID(")).replaceAll("$", "");
  const ranges = [...map.matchAll(/IF\(ISBLANK\(([^)]+)\),"",\1\)/g)].map(([, range]) => area(range, link.area.sheet));
  expect(ranges).toEqual([area("A1:B71"), area("C1:C71"), link.area]);
});

test("in the chart, a direction's points and curve share a colour that nothing else has", async () => {
  const variogram = { directions: [30, 75, 120, 165] };
  const colorsOf = async (model: string) => {
    const [{ series }] = (await resultsSheet("values", model, { variogram })).charts;
    return ["points", "line"].map((kind) => series.filter(({ mark }) => mark === kind).map(({ color }) => color));
  };
  const [points, curves] = await colorsOf("0.5 nug + 3 sph(400; minor=100; azimuth=30)");
  expect(new Set(points).size).toBe(4);
  expect(curves).toEqual(points);
  const [, [isotropic]] = await colorsOf(MODEL);
  expect(isotropic).toMatch(/^#\w{6}$/);
  expect(points).not.toContain(isotropic);
});

test("a map of probabilities is headed by its threshold", async () => {
  const { cells } = await resultsSheet("values", MODEL, { map: { layer: "probability" }, data: { threshold: 11.5 } });
  expect(cells.flat()).toContain("Exceedance probability: zinc above 11.5");
});
