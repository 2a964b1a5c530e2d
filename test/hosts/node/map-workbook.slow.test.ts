import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { checkedAgainstCells } from "../../../src/analysis/recovery/check-settings";
import { recoverAnalysis } from "../../../src/analysis/recovery/recover";
import { openSettings } from "../../../src/analysis/settings";
import { readSetup } from "../../../src/analysis/source/read-setup";
import { mapCommand } from "../../../src/hosts/node/map";
import { requireRoomFor } from "../../../src/hosts/node/map-workbook";
import { calculate } from "../../../src/io/xlsx/calculation/calculate";
import { FileWorkbook } from "../../../src/io/xlsx/file-workbook";
import { readXlsx } from "../../../src/io/xlsx/read-xlsx";
import { cases, data } from "../../cases/core.json";
import { expectRows } from "../../support/functions";
import { area } from "../../support/workbook";

const FILES = join(__dirname, "../../files");
const folder = mkdtempSync(join(tmpdir(), "krigsheet "));
afterAll(() => rmSync(folder, { recursive: true }));

const SAMPLES = join(folder, "samples.csv");
const table = [["x", "y", "=zinc"], ...data.xy.map((place, row) => [...place, ...data.z[row]])];
writeFileSync(SAMPLES, table.map((row) => row.join(",")).join("\n"));
/** The model of gstat's cases. */
const GIVEN = [SAMPLES, "--model", "0.5 nug + 3 sph(300)"];

async function written(...args: string[]) {
  const path = join(folder, "report.xlsx");
  await mapCommand([...args, "--out", path, "--force"], { isTTY: false, write: () => true });
  const bytes = readFileSync(path);
  const { file, lost } = readXlsx(bytes);
  expect(lost).toEqual([]);
  const results = file.sheets.at(-1);
  const workbook = new FileWorkbook(file);
  const calling = (name: string) => results.cells.find(({ formula }) => formula?.startsWith(`=${name}(`));
  const resultOf = (name: string) => workbook.read({ sheet: results.name, ...calling(name), ...calling(name).spill });
  return { bytes, file, workbook, results, resultOf };
}

test("the workbook has the samples, and a live results sheet whose stored map is gstat's", async () => {
  const { call, expect: expected } = cases.find(({ call }) => call?.[0] === "KRIGGRID");
  const { file, workbook, results, resultOf } = await written(
    SAMPLES,
    "--model",
    call[3],
    "--options",
    `${call[4]}; mask=none`,
  );
  expect(await workbook.read(await workbook.usedArea("Samples"))).toEqual(table);
  expectRows(await resultOf("KRIGGRID"), expected, 1e-7);
  expect([file.activeSheet, results.charts.length, results.colorScales.length]).toEqual([results.name, 1, 1]);
});

test("its formulas follow the samples: adding 100 to each adds 100 to the map", async () => {
  const { workbook, results, resultOf } = await written(...GIVEN, "--options", "mask=none; cells=6");
  const before = await resultOf("KRIGGRID");
  const raised = data.z.map(([value]) => [value + 100]);
  await workbook.write(area(`Samples!C2:C${table.length}`), raised);
  for (const { row, column, formula } of results.cells.filter((cell) => cell.formula))
    await workbook.write({ sheet: results.name, row, column, rowCount: 1, columnCount: 1 }, [[{ formula }]]);
  await calculate(workbook);
  expect((await resultOf("KRIGGRID"))[3][3] - before[3][3]).toBeCloseTo(100, 8);
});

test("the pane's settings in it lead to the same samples, boundary and model table", async () => {
  const site = ["--boundary", join(FILES, "lab-site.geojson"), "--crs", "EPSG:32610", "--threshold", "200"];
  const { file, workbook, resultOf } = await written(join(FILES, "lab.csv"), ...site, "--title", "Lead");
  const settings = openSettings(file.settings);
  expect(settings).toMatchObject({ data: { crs: 32610, threshold: 200 }, figure: { title: "Lead" } });
  const { samples, boundary } = await readSetup(workbook, settings, {});
  expect(samples.points.values).toHaveLength(121);
  // An L of 300 × 110 m and 170 × 110 m.
  expect(boundary.zones.zoneAreas[0] / 51_700).toBeCloseTo(1, 2);
  expect((await workbook.read(settings.link.area))[0]).toEqual(settings.link.headers);
  const nodes = (await resultOf("KRIGGRID")).slice(1).flatMap((row) => row.slice(1));
  expect(nodes.filter((cell) => typeof cell === "number").length / nodes.length).toBeCloseTo(51_700 / 66_000, 1);

  // Its formulas alone lead to them too.
  const { source, model, link, kriging } = settings;
  const places = { source, boundary: { area: boundary.area }, link };
  expect((await checkedAgainstCells(workbook, settings, {})).settings).toMatchObject({
    ...places,
    data: settings.data,
  });
  expect(await recoverAnalysis(workbook, {})).toMatchObject({ notes: [], settings: { ...places, model, kriging } });
});

test("samples that would overfill a workbook are refused", () => {
  const samplesOf = (count) => ({ table: { rows: [[0, 0, 0, 0]] }, coords: Array(count).fill([0, 0]) });
  expect(() => requireRoomFor(samplesOf(500_000))).toThrow(/room for 4\d\d,\d{3} samples/);
  expect(() => requireRoomFor(samplesOf(400_000))).not.toThrow();
});

test("--namespace goes before every call of ours", async () => {
  const { bytes } = await written(...GIVEN, "--namespace", "Krig");
  const xml = Object.values(unzipSync(bytes)).map((part) => strFromU8(part));
  const calls = xml.join().match(/\w*(?:KRIGGRID|KRIGCV|SEMIVARIOGRAM)\(/g);
  expect(new Set(calls)).toEqual(
    new Set(["KRIGGRID", "KRIGCV", "SEMIVARIOGRAM"].map((name) => `_xldudf_KRIG_${name}(`)),
  );
});
