import { checkedAgainstCells } from "../../../src/analysis/recovery/check-settings";
import { recoverAnalysis } from "../../../src/analysis/recovery/recover";
import { readModel } from "../../../src/cells/models/model-reader";
import { FileWorkbook } from "../../../src/io/xlsx/file-workbook";
import { layOutLesson } from "../../../src/reports/lessons/layout";
import { writeReport } from "../../../src/reports/results-sheet/write-report";
import { writeSiteReport } from "../../../src/reports/site-sheet/write-site-report";
import { within } from "../../../src/workbook/address";
import { writeNewSheet } from "../../../src/workbook/draft";
import released from "../../compatibility/results-sheet-1.json";
import { analysed, LOTS, setupOf, TABLE, withResultsSheet } from "../../support/analyses";
import { lessons } from "../../support/lessons";
import { area, areaFrom, asTyped } from "../../support/workbook";

// No formula depends on how many realisations an interval has, and a few are much quicker.
jest.mock("../../../src/workers/site", () => {
  const actual = jest.requireActual("../../../src/workers/site");
  const simulateSite = (site, query, control) => actual.simulateSite(site, { ...query, realisations: 3 }, control);
  return { ...actual, simulateSite };
});

const recover = (workbook) => recoverAnalysis(workbook, {});

/** A sheet's formulas and constants. The note under its title names the first of the source's areas, which may be wider now. */
const contents = (workbook: FileWorkbook, sheet: string) =>
  workbook
    .sheet(sheet)
    .cells.filter(({ value, formula }) => formula || (value !== null && !/^Samples from/.test(String(value))))
    .map(({ row, column, value, formula }) => [
      row,
      column,
      formula ?? (typeof value === "number" ? Number(value.toPrecision(9)) : value),
    ]);

function edit(workbook: FileWorkbook, change: (formula: string) => string, name = "") {
  for (const cell of workbook.file.sheets.flatMap(({ cells }) => cells)) {
    if (cell.formula?.startsWith(`=${name}`)) cell.formula = change(cell.formula);
  }
}

/** A copy of the workbook with a sheet renamed and rows inserted at its top, and the formulas adjusted as Excel would. */
function moved({ file }: FileWorkbook, from: string, to: string, rows = 0) {
  const copy = structuredClone(file);
  const shifted = (range) => range.replace(/\$(\d+)/g, (_, row) => `$${Number(row) + rows}`);
  for (const { name, cells } of copy.sheets) {
    for (const cell of cells) {
      if (name === from) cell.row += rows;
      cell.formula &&= cell.formula.replace(
        /(?:'([^']+)'!)?(\$[A-Z]+\$\d+(?::\$[A-Z]+\$\d+)?)/g,
        (whole, sheet, range) => ((sheet ?? name) === from ? (sheet ? `'${to}'!` : "") + shifted(range) : whole),
      );
    }
  }
  copy.sheets.find(({ name }) => name === from).name = to;
  return new FileWorkbook(copy);
}

const ANISOTROPIC = "0.2 nug + 1 sph(600; minor=250; azimuth=30)";
const COKRIGING = {
  roles: { second: 5 },
  kriging: { method: "cokriging" },
  model: "0.2 nug(sill2=0.5; cross=0.1) + 1 sph(600; sill2=1; cross=0.5)",
};
const AUTOMATIC = { transform: "auto", chosenTransform: { lambda: 0.5, shift: 0 } };
const LIMITS = { xmin: 100, xmax: 830, ymin: 50, ymax: 700 };
const SIMULATION = { map: { layer: "simulation" }, simulation: { realisations: 3, shown: 2, seed: 7 } };

describe("a sheet that is written from the analysis found in a results sheet is that sheet again", () => {
  test.each(
    Object.entries({
      "the defaults": { map: { cells: 50, near: true } },
      "columns apart and out of order, on a sheet with a quoted name": {
        sheet: "Site 'A' (2)",
        at: "C5",
        roles: { x: 2, y: 1 },
      },
      "a map that is larger than the corner searched": { map: { layer: "trend", cells: 160 } },
      "no header": { table: TABLE.slice(1) },
      "logarithms, and an interval's end": {
        data: { transform: "log" },
        map: { layer: "upper" },
        kriging: { confidence: 0.8 },
      },
      "the automatic transform": { data: AUTOMATIC, map: { hull: true } },
      "a given power": { data: { transform: "boxcox", chosenTransform: { lambda: 0.25, shift: 2 } } },
      "an indicator": { data: { transform: "indicator", threshold: 7 }, model: "0.05 nug + 0.2 sph(500)" },
      "a probability": { data: { threshold: -1.5e-7 }, map: { layer: "probability", step: 125, ...LIMITS } },
      "non-detects and missing codes": {
        roles: { value: 7 },
        data: { nondetect: "half", detection: 2, missing: [-999, -1] },
      },
      "longitude and latitude": { roles: { x: 8, y: 9 }, data: { geometry: "lonlat" }, model: "0.2 nug + 1 exp(60)" },
      "simple kriging of blocks, in folds": {
        kriging: { method: "simple", mean: 7, blockX: 40, blockY: 20, points: 3 },
        validation: { folds: 5 },
      },
      "universal kriging with an error variance": { kriging: { method: "universal", drift: "quadratic", error: 0.1 } },
      "a column of errors": { roles: { error: 6 } },
      "a search that follows the ellipse": {
        model: ANISOTROPIC,
        kriging: { nearest: 12, radius: 900, min: 2, sectors: 4 },
      },
      "a search that doesn't": { model: ANISOTROPIC, kriging: { nearest: 12, search: "circle" } },
      "directional variograms": {
        model: ANISOTROPIC,
        variogram: {
          directions: [30, 120],
          tolerance: 40,
          bandwidth: 400,
          lagWidth: 90,
          lagCount: 6,
          start: 10,
          estimator: "cressie",
        },
      },
      "three dimensions": { roles: { z: 3 }, map: { z: 12 }, variogram: { directions: [0], dip: 10, tolerance: 60 } },
      declustering: { sheet: "Data", data: { declusterCell: 200 } },
      "a boundary with zones": { lots: LOTS, map: { layer: "sd" } },
      "co-kriging near the samples": { ...COKRIGING, data: AUTOMATIC, map: { near: true, layer: "variance" } },
      "co-kriging under another map": { ...COKRIGING, data: AUTOMATIC, map: { layer: "inverse-distance" } },
      "a simulation in the hull": { ...SIMULATION, map: { layer: "simulation", hull: true }, model: ANISOTROPIC },
      "a simulation in a boundary with zones": { ...SIMULATION, lots: LOTS },
      "inverse distance in a boundary without": {
        map: { layer: "inverse-distance", step: 100 },
        validation: { power: 3 },
        lots: LOTS.slice(0, 5).map((row) => row.slice(1)),
      },
      "inverse distance in degrees": {
        roles: { x: 8, y: 9 },
        data: { geometry: "lonlat" },
        map: { layer: "inverse-distance" },
      },
      "a trend surface within limits": {
        map: { layer: "trend", ...LIMITS },
        validation: { degree: 2 },
        roles: { z: 3 },
      },
      "a transect": { roles: { y: null }, kriging: { method: "simple", mean: 7 }, map: { step: 70 } },
    }),
  )("%s", async (name, changes) => {
    const { workbook, setup } = await analysed(changes);
    setup.settings.sheet = { ...setup.settings.sheet, normalScores: name === "declustering" };
    const first = await writeReport(workbook, setup, {});
    const { settings, notes } = await recover(workbook);
    expect(notes).toEqual([]);
    expect(settings.link).toEqual(first.link);
    expect([settings.source.areas, settings.source.roles]).toEqual([
      setup.settings.source.areas,
      setup.settings.source.roles,
    ]);
    expect(settings.boundary?.area).toEqual(setup.settings.boundary?.area);
    const second = await writeReport(workbook, await setupOf(workbook, settings), {});
    expect(contents(workbook, second.sheet)).toEqual(contents(workbook, first.sheet));
  });
});

describe("a site sheet", () => {
  const SITE = { side: "below", likely: 0.9, thickness: 0.5, density: 1.8, count: 2, spacing: 50, goal: "map" };
  const changes = { lots: LOTS, data: { threshold: 7.5 }, site: SITE, kriging: { confidence: 0.9, nearest: 16 } };

  test("gives the same sheet again, and joins a results sheet of the same samples", async () => {
    const { workbook, setup } = await analysed(changes);
    const first = await writeSiteReport(workbook, setup, {});
    const alone = await recover(workbook);
    expect(alone).toMatchObject({ notes: [], settings: { site: SITE, link: null } });
    const second = await writeSiteReport(workbook, await setupOf(workbook, alone.settings), {});
    expect(contents(workbook, second.sheet)).toEqual(contents(workbook, first.sheet));

    const { sheet, link } = await writeReport(workbook, setup, {});
    const whole = { site: SITE, link, data: { threshold: 7.5 }, map: { cells: 8 }, kriging: { confidence: 0.9 } };
    expect((await recover(workbook)).settings).toMatchObject(whole);
    workbook.selection = async () => [area("A1", first.sheet)];
    expect(await recover(workbook)).toMatchObject({ settings: whole, origin: expect.stringContaining(sheet) });
    await workbook.write(within(link.area, 2, 2), [[450]]);
    expect((await recover(workbook)).settings).toMatchObject({ link: null, model: setup.model });

    workbook.selection = async () => [area("A1", sheet)];
    edit(workbook, (formula) => formula.replace("cells=8", "cells=8; threshold=6"), "KRIGGRID");
    expect((await recover(workbook)).notes).toEqual([expect.stringContaining("has another limit")]);
  });
});

test("the first release's sheet is found", async () => {
  const workbook = new FileWorkbook();
  for (const [name, cells] of Object.entries(released.sheets)) {
    await workbook.addSheet(name);
    for (const [address, cell] of Object.entries(cells)) await workbook.write(area(address, name), asTyped([[cell]]));
  }
  expect(await recover(workbook)).toMatchObject({ notes: [], settings: released.settings });
});

test.each(["KRIG.", "_xldudf_", "_xldudf_KRIG_", "[2]!_xldudf_", "_xludf."])(
  "functions are known after %s",
  async (prefix) => {
    const { workbook } = await withResultsSheet({ kriging: { nearest: 9 } });
    const plain = await recover(workbook);
    edit(workbook, (formula) => formula.replace(/^=(?=KRIG|SEMI|MODEL)/, `=${prefix}`));
    expect(await recover(workbook)).toEqual(plain);
  },
);

test("renamed sheets, inserted rows and an edited model are followed", async () => {
  const { workbook, sheet, settings } = await withResultsSheet();
  await workbook.write(within(settings.link.area, 2, 2), [[450]]);
  const found = await recover(moved(moved(workbook, sheet, "Mine", 40), "Data", "Wells", 3));
  expect(found.origin).toContain("“Mine”");
  expect(found.settings).toMatchObject({
    model: readModel("0.2 nug + 1 sph(450)"),
    link: { area: { sheet: "Mine", row: settings.link.area.row + 40 } },
    source: { areas: [areaFrom("Wells!A4", TABLE)] },
  });
});

test("of several sheets, the active one is taken, or else the last that can be read", async () => {
  const { workbook, sheet } = await withResultsSheet();
  await withResultsSheet({ sheet: "More", roles: { value: 5 } }, workbook);
  expect((await recover(workbook)).origin).toMatch(/“Kriging lead”\. It is the last of 2/);
  const { selection } = workbook;
  workbook.selection = async () => [area("A1", sheet)];
  expect((await recover(workbook)).origin).toMatch(/“Kriging zinc”\. It is the active one of 2/);
  workbook.selection = selection;
  edit(workbook, (formula) => formula.replace(/'More'![$A-Z\d:]+/g, "#REF!"));
  expect(await recover(workbook)).toMatchObject({
    settings: { link: { area: { sheet } } },
    notes: [expect.stringMatching(/“Kriging lead” can’t be taken up\..*cells that were deleted/)],
  });
  await workbook.deleteSheet("Data");
  expect(await recover(workbook)).toMatchObject({ settings: null, notes: { length: 2 } });
});

describe("what can't be understood is said, and never guessed", () => {
  test.each([
    ["an unknown option", (formula) => formula.replace("cells=8", "cells=8; smooth=2"), /"smooth" is not an option/],
    ["a longer formula", (formula) => `=2*${formula.slice(1)}`, /part of a longer formula/],
    ["a name", (formula) => formula.replace(/IF\(ISBLANK.*?\),"",.*?\)/, "places"), /a name or a calculation/],
    ["a table's column", (formula) => formula.replace(/IF\(ISBLANK.*?\),"",.*?\)/, "Wells[x]"), /can't be read/],
    [
      "another model",
      (formula) => formula.replace(/IF\(ISBLANK\(\$.*?\),"",.*?\)/, '"1 exp(9)"'),
      /model is not the table/,
    ],
  ])("a map with %s is left out, and the cross-validation stands in", async (_, change, cause) => {
    const { workbook } = await withResultsSheet({ kriging: { nearest: 9 } });
    edit(workbook, change, "KRIGGRID");
    const { settings, notes } = await recover(workbook);
    expect(notes).toEqual([expect.stringMatching(/^The KRIGGRID in [A-Z]+\d+ was left out/)]);
    expect(notes[0]).toMatch(cause);
    expect(settings).toMatchObject({ kriging: { nearest: 9 }, map: { cells: 50 } });
  });

  test("where formulas disagree the map is right, and the others are named", async () => {
    const { workbook, sheet } = await withResultsSheet({ kriging: { nearest: 9 } });
    await workbook.write(area("A3", sheet), [[14]]);
    edit(workbook, (formula) => formula.replace('"nearest=9', '"method=ordinary; nearest="&A3&"'), "KRIGGRID");
    edit(workbook, (formula) => formula.replaceAll("$31", "$21"), "SEMIVARIOGRAM");
    const { settings, notes } = await recover(workbook);
    expect(settings.kriging.nearest).toBe(14);
    expect(notes.map((note) => note.replace(/ in \w+ differs from the pane in/, ""))).toEqual([
      "The KRIGCVSTATS: nearest.",
      "The KRIGCV: nearest.",
      "The SEMIVARIOGRAM: samples.",
    ]);
  });

  test("nodes that were removed or moved by hand are not taken for a grid of the pane's", async () => {
    const { workbook, sheet } = await withResultsSheet({ map: { layer: "trend" } });
    const cellOf = (name) => ({
      ...area("A1", sheet),
      ...workbook.sheet(sheet).cells.find(({ formula }) => formula?.startsWith(name)),
    });
    await workbook.write(within(cellOf("=TRENDSURFACE"), 20, -2, 1, 2), [[null, null]]);
    expect((await recover(workbook)).notes).toEqual([expect.stringContaining("leaves out nodes")]);
    await workbook.write(within(cellOf("=INDEX"), -1, 2), [[1]]);
    expect((await recover(workbook)).notes).toEqual([expect.stringMatching(/^The map’s grid was left out/)]);
  });

  test("a table that holds no model is not linked, so nothing is ever written over it", async () => {
    const { workbook, settings } = await withResultsSheet({ data: { transform: "log" } });
    await workbook.write(within(settings.link.area, 2, 0), [["banana"]]);
    expect(await recover(workbook)).toMatchObject({
      settings: { model: null, link: null, data: { transform: "log" } },
      notes: [expect.stringMatching(/^The model was left out.*banana/)],
    });
  });

  test("external drift, whose covariates are in no formula, gives only its samples", async () => {
    const { workbook, settings } = await withResultsSheet({
      roles: { covariates: [5] },
      kriging: { method: "external" },
    });
    expect(await recover(workbook)).toMatchObject({
      settings: { model: null, link: null, source: { roles: { ...settings.source.roles, covariates: [] } } },
      notes: [expect.stringContaining("only the samples")],
    });
  });
});

test("no lesson, and no sheet of values, is taken for a live results sheet", async () => {
  const { workbook } = await withResultsSheet({}, Object.assign(new FileWorkbook(), { formulaCellLimit: 0 }));
  for (const lesson of lessons)
    await writeNewSheet(workbook, "Lesson", (draft) =>
      layOutLesson(draft, lesson, { withAnswers: true, functionPrefix: "" }),
    );
  expect(await recover(workbook)).toBeNull();
});

test("another sheet costs one small read, however large it is and however many formulas it has", async () => {
  const workbook = new FileWorkbook();
  await workbook.addSheet("Large");
  const cells = { A1: '=IF(ISBLANK(B1),"",B1)', A2: "=OKRIGE(C1:D9,E1:E9,F2:G2)", ZZ900000: 1 };
  for (const [address, cell] of Object.entries(cells)) await workbook.write(area(address, "Large"), asTyped([[cell]]));
  const spies = [jest.spyOn(workbook, "read"), jest.spyOn(workbook, "formulas")];
  expect(await recover(workbook)).toBeNull();
  const sizes = spies.flatMap(({ mock }) => mock.calls.map(([{ rowCount, columnCount }]) => rowCount * columnCount));
  expect(sizes).toEqual([150 * 80]);
});

describe("a file's stored settings", () => {
  const checked = async (workbook, settings) => (await checkedAgainstCells(workbook, settings, {})).settings;

  test.each([
    ["kriging", { lots: LOTS }],
    ["external drift", { roles: { covariates: [5] }, kriging: { method: "external" } }],
  ])("of %s stay whole while the cells agree, with choices made after the sheet was written", async (_, changes) => {
    const { workbook, settings } = await withResultsSheet(changes);
    const later = { ...settings, map: { ...settings.map, layer: "sd" }, locks: [{}, { range: true }] };
    expect(await checked(workbook, later)).toEqual(later);
  });

  test.each([true, false])(
    "follow renamed sheets, inserted rows and an edited model (landmarks: %s)",
    async (hasLandmarks) => {
      const { workbook, sheet, settings } = await withResultsSheet({ lots: LOTS, figure: { title: "Zinc" } });
      await workbook.write(within(settings.link.area, 2, 2), [[450]]);
      const now = moved(moved(moved(workbook, sheet, "Mine", 5), "Data", "Wells", 3), "Lots", "Plots", 1);
      await now.addSheet("Data");
      const stored = hasLandmarks ? settings : { ...settings, source: { ...settings.source, landmarks: null } };
      expect(await setupOf(now, await checked(now, stored))).toMatchObject({
        settings: {
          model: readModel("0.2 nug + 1 sph(450)"),
          link: { area: { sheet: "Mine", row: settings.link.area.row + 5 } },
          source: { areas: [areaFrom("Wells!A4", TABLE)] },
          figure: { title: "Zinc" },
        },
        boundary: { area: areaFrom("Plots!B3", LOTS) },
      });
    },
  );

  test("are not moved to another year's samples because those have a results sheet", async () => {
    const { workbook } = await withResultsSheet();
    const table = TABLE.map((row, index) => (index === 0 ? row : row.with(4, index)));
    const { setup } = await analysed({ sheet: "Next year", table }, workbook);
    expect(await checked(workbook, setup.settings)).toEqual(setup.settings);
  });

  test("give way to formulas that were edited to krige something else", async () => {
    const { workbook, settings } = await withResultsSheet({ data: { transform: "log" } });
    edit(workbook, (formula) => formula.replace("transform=log", "transform=none"));
    expect((await checked(workbook, settings)).data.transform).toBe("none");
  });

  test("with no results sheet, find renamed sheets by their numbers and never by their headers alone", async () => {
    const { workbook, setup } = await analysed({ lots: LOTS });
    await analysed({ sheet: "Next year", table: [TABLE[0], ...TABLE.slice(1).reverse()] }, workbook);
    const now = moved(moved(workbook, "Data", "Wells"), "Lots", "Plots");
    expect(await checked(now, setup.settings)).toMatchObject({
      source: { areas: [{ sheet: "Wells" }] },
      boundary: { area: { sheet: "Plots" } },
    });
    await now.deleteSheet("Wells");
    expect((await checked(now, setup.settings)).source).toEqual(setup.settings.source);
  });
});
