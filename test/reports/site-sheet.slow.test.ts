// The site's sheet, made with no pane and no browser. Its formulas are worked out by the stand-in's small engine.
import { defaultSettings } from "../../src/analysis/settings";
import { parseBoundary } from "../../src/analysis/source/read-boundary";
import { readSource } from "../../src/analysis/source/read-source";
import { sourceIn } from "../../src/analysis/source/selection";
import { readModel } from "../../src/cells/models/model-reader";
import * as functions from "../../src/functions";
import { call } from "../../src/functions/call";
import { writeSiteReport } from "../../src/reports/site-sheet/write-site-report";
import { within } from "../../src/workbook/address";
import { column, expectRows, f, sum, survey } from "../support/functions";
import { memoryWorkbook } from "../support/memory-workbook";
import { Calculator } from "../support/stand-in/formulas";
import { errorValue } from "../support/stand-in/grid";
import { areaFrom } from "../support/workbook";

// The layout doesn't depend on how many realisations an interval has, and a few are much quicker.
jest.mock("../../src/workers/site", () => {
  const actual = jest.requireActual("../../src/workers/site");
  const simulateSite = (site, query, control) => actual.simulateSite(site, { ...query, realisations: 3 }, control);
  return { ...actual, simulateSite };
});

const MODEL = "0.05 nug + 1 sph(600)";
/** The same, as a table that says it was fitted. */
const FITTED = [
  ["Type", "Partial sill", "Range", "Note"],
  ["nugget", 0.05, "", ""],
  ["spherical", 1, 600, "Fitted the spherical model by weighted least squares."],
];
const square = (name, x, y) =>
  [0, 1, 2, 3].map((k) => [name, x + 400 * Number(k === 1 || k === 2), y + 400 * Number(k > 1)]);
const LOTS = [["Lot", "x", "y"], ...square("West", 100, 100), ...square("East", 500, 100)];
const { coords, values } = survey(3, 24);

interface Changes {
  contents?: string;
  dimensions?: number;
  lots?: typeof LOTS | null;
  cellLimit?: number;
  data?: object;
  site?: object;
  kriging?: object;
}

async function siteSheet({ contents = "formulas", dimensions = 2, lots = LOTS, cellLimit, ...groups }: Changes = {}) {
  const workbook = { ...memoryWorkbook(), formulaCellLimit: cellLimit ?? Infinity };
  const samplesOf = survey(3, 24, dimensions);
  const headers = [...["x (m)", "y (m)", "z (m)"].slice(0, dimensions), "Zinc (ppm)"];
  const table = [headers, ...samplesOf.coords.map((place, row) => [...place, ...samplesOf.values[row]])];
  await workbook.write(areaFrom("A1", table), table);
  const chosen = await sourceIn(workbook, [areaFrom("A1", table)]);
  const roles = {
    ...chosen.source.roles,
    x: 0,
    y: dimensions > 1 ? 1 : null,
    z: dimensions > 2 ? 2 : null,
    value: dimensions,
  };
  const { source, samples } = await readSource(workbook, { ...chosen.source, roles }, defaultSettings.data, {});
  const settings = {
    ...defaultSettings,
    source,
    boundary: lots && { area: areaFrom("G1", lots) },
    data: { ...defaultSettings.data, threshold: 5.5, ...groups.data },
    site: { ...defaultSettings.site, thickness: 0.5, density: 1.8, count: 3, ...groups.site },
    kriging: { ...defaultSettings.kriging, ...groups.kriging },
    sheet: { ...defaultSettings.sheet, contents },
  };
  if (lots) await workbook.write(settings.boundary.area, lots);
  const boundary = lots && (await parseBoundary(settings.boundary.area, lots, { settings, samples }, {}));
  const written = await writeSiteReport(workbook, { settings, samples, boundary, model: readModel(MODEL) }, {});

  const calculator = new Calculator(workbook.book, (name, args) =>
    name in functions ? call(name as never, args).catch(() => [[errorValue("#VALUE!")]]) : undefined,
  );
  const grid = workbook.book.sheet(written.sheet);
  let cells;
  async function calculate() {
    workbook.book.emit("event", "Changed", grid);
    await calculator.done;
    cells = await workbook.read(await workbook.usedArea(written.sheet));
  }
  await calculate();
  const find = (text: string) => {
    const row = cells.findIndex((line) => line.some((cell) => String(cell).startsWith(text)));
    if (row < 0) throw new Error(`No cell starts with "${text}".`);
    const at = cells[row].findIndex((cell) => String(cell).startsWith(text));
    return { sheet: written.sheet, row, column: at, rowCount: 1, columnCount: 1 };
  };
  const read = (at) => grid.values(at).map((line) => line.map((cell) => cell ?? ""));
  return {
    ...written,
    grid,
    read,
    sentence: () => cells[3][0],
    allCells: () => cells.flat(),
    formulas: [...grid.cells.values()].flatMap(({ formula }) => formula ?? []),
    under: (heading: string, rowCount: number, columnCount: number) =>
      read(within(find(heading), 1, 0, rowCount, columnCount)),
    quantity: (label: string) => read(within(find(label), 0, 2, 1, 3))[0],
    warning: () => cells[2][0] || "",
    async enter(address: string, rows) {
      await workbook.write(areaFrom(address, rows), rows);
      await calculate();
    },
    async type(label: string, value) {
      await workbook.write(within(find(label), 0, 1), [[value]]);
      await calculate();
    },
  };
}

type Sheet = Awaited<ReturnType<typeof siteSheet>>;
let live: Sheet, plain: Sheet;
beforeAll(async () => ([live, plain] = [await siteSheet(), await siteSheet({ contents: "values" })]));
const both = () => [live, plain];

test("the tables are the functions' own, for a model that counts as fitted", async () => {
  const areas = await f.KRIGAREA(coords, values, LOTS, 5.5, FITTED);
  const totals = await f.KRIGTOTAL(coords, values, LOTS, FITTED);
  for (const sheet of both()) {
    expectRows(sheet.under("Area above the limit", 4, 7), areas);
    expectRows(sheet.under("Means and totals", 4, 9), totals);
  }
  const exact = await f.KRIGTOTAL(coords, values, LOTS, MODEL);
  expect(totals[3][4]).not.toBeCloseTo(exact[3][4], 4);
  expect(plain.formulas).toEqual([]);
});

test("the sentence's formula says what the pane says, and volume and tonnes are products", () => {
  expect(live.sentence()).toBe(plain.sentence());
  expect(live.sentence()).toMatch(/^About [\d,]+00 m² \([\d,]+00 to [\d,]+00\) is above 5.5 ppm\.$/);
  for (const sheet of both()) {
    const area = sheet.under("Area above the limit", 4, 7)[3].slice(2, 5) as number[];
    const lines = ["Area (m²)", "Volume (m³)", "Tonnes"].map(sheet.quantity);
    expectRows(
      lines,
      [1, 0.5, 0.9].map((factor) => area.map((each) => each * factor)),
    );
  }
});

test("the next samples are KRIGNEXT's for the limit, and what they remove and leave makes the whole", async () => {
  const picks = await f.KRIGNEXT(coords, values, LOTS, 3, MODEL, "threshold=5.5");
  for (const sheet of both()) {
    const [, ...rows] = sheet.under("Where to sample next", 4, 5);
    expectRows(
      rows,
      picks.slice(1).map((pick, index) => [index + 1, ...pick, null]),
    );
    expect(sum(column(rows, 4)) + rows[2][3]).toBeCloseTo(1, 12);
  }
});

test("the map's classes follow KRIGGRID's chances, and the chart draws the whole site's falling curve", async () => {
  const [, ...grid] = await f.KRIGGRID(coords, values, MODEL, "output=probability; threshold=5.5", LOTS);
  const classes = grid.map(([, ...row]) =>
    row.map((chance) => (chance === "" ? "" : chance <= 0.2 ? 1 : chance < 0.8 ? 2 : 3)),
  );
  expect(new Set(classes.flat())).toContain(3);
  for (const sheet of both()) {
    const at = { ...sheet.grid.colorScales[0].area, rowCount: classes.length, columnCount: classes[0].length };
    expect(sheet.read(at)).toEqual(classes);
  }
  const curveOf = ({ grid, read }: Sheet) => grid.charts[0].series.map(({ y }) => column(read(y)));
  const thresholds = live.read(live.grid.charts[0].series[0].x);
  const whole = (await f.KRIGAREA(coords, values, LOTS, thresholds, FITTED)).filter(([zone]) => zone === "All");
  for (const sheet of both())
    expectRows(
      curveOf(sheet),
      [2, 3, 4].map((at) => column(whole, at)),
    );
  expect(column(whole, 2)).toEqual(column(whole, 2).sort((a, b) => b - a));
});

test("the live sheet follows its yellow cells", async () => {
  await live.type("Limit", 4.75);
  await live.type("New samples", 4);
  await live.type("Thickness", 2);
  const other = await siteSheet({ contents: "values", data: { threshold: 4.75 }, site: { count: 4, thickness: 2 } });
  expect(live.sentence()).toBe(other.sentence());
  expectRows([live.quantity("Tonnes")], [other.quantity("Tonnes")]);
  expectRows(live.under("Where to sample next", 5, 5), other.under("Where to sample next", 5, 5));
  expect(live.read(live.grid.colorScales[0].area)).toEqual(other.read(other.grid.colorScales[0].area));

  await live.type("Thickness", null);
  expect(["Volume (m³)", "Tonnes"].flatMap(live.quantity).join("")).toBe("");
});

test("with no boundary, the parts above and below the limit make the samples' hull", async () => {
  const below = await siteSheet({ contents: "values", lots: null, site: { side: "below" } });
  const [, [, , above, , , share]] = await f.KRIGAREA(coords, values, null, 5.5, MODEL);
  expect(below.sentence()).toContain("is below 5.5 ppm");
  expect(above + below.quantity("Area (m²)")[0]).toBeCloseTo(above / share, 4);
});

test("in 3-D the answer is a volume of the prism, and tonnes need no thickness", async () => {
  const sheet = await siteSheet({ dimensions: 3, site: { zmin: 200, zmax: 300 } });
  expect(sheet.sentence()).toMatch(/ m³ \(/);
  expect(sheet.under("Means and totals", 4, 2)[3][1]).toBeCloseTo(800 * 400 * 100, 3);
  expectRows([sheet.quantity("Tonnes")], [sheet.quantity("Volume (m³)").map((each) => 1.8 * Number(each))]);
  expect(sheet.allCells().filter((cell) => /^Thickness/.test(cell) || cell?.type === "Error")).toEqual([]);
});

test("an indicator gives the area and the picks, but no means and no curve", async () => {
  const sheet = await siteSheet({ data: { transform: "indicator" } });
  const areas = await f.KRIGAREA(coords, values, LOTS, 5.5, FITTED, "transform=indicator");
  expectRows(sheet.under("Area above the limit", 4, 7), areas);
  expect(sheet.allCells().filter((cell) => cell === "Means and totals" || cell?.type === "Error")).toEqual([]);
  expect(sheet.grid.charts).toEqual([]);
});

test("too many cells for a formula give values; and with no ground in doubt, the sheet says why it has no picks", async () => {
  const sheet = await siteSheet({ cellLimit: 100, data: { threshold: 500 } });
  expect([sheet.formulas, sheet.whyValues]).toEqual([[], expect.stringContaining("too large")]);
  expect(sheet.sentence()).toBe("About 0 m² (0 to 0) is above 500 ppm.");
  expect(sheet.under("Where to sample next", 1, 2)[0][1]).toMatch(/certain/);
});

test.each([
  [{ kriging: { method: "external" } }, /external drift gives no areas.*choose ordinary/],
  [{ kriging: { method: "cokriging" } }, /Co-kriging gives no areas/],
  [{ dimensions: 1, lots: null }, /along a line/],
  [{ data: { threshold: null } }, /no limit/],
])("%j is refused with what to do", (changes, message) => expect(siteSheet(changes)).rejects.toThrow(message));

test("a live sheet warns for as long as its boundary has vertices that its formulas miss", async () => {
  const sheet = await siteSheet();
  expect([sheet.warning(), plain.warning()]).toEqual(["", ""]);
  await sheet.enter("G10", [["East", 480, 300]]);
  expect(sheet.warning()).toMatch(/^The boundary has outgrown/);
  await sheet.enter("G10", [[null, null, null]]);
  expect(sheet.warning()).toBe("");
});
