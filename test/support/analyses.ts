import { newAnalysisSettings } from "../../src/analysis/settings";
import { readSetup } from "../../src/analysis/source/read-setup";
import { boundaryIn } from "../../src/analysis/source/select-boundary";
import { sourceIn } from "../../src/analysis/source/selection";
import { readModel } from "../../src/cells/models/model-reader";
import { FileWorkbook } from "../../src/io/xlsx/file-workbook";
import { writeReport } from "../../src/reports/results-sheet/write-report";
import { survey } from "./functions";
import { areaFrom } from "./workbook";

const { coords, values } = survey(5, 30, 3);

/** Made-up samples, with a column for every role. */
export const TABLE = [
  ["Well", "x", "y", "depth", "zinc", "lead", "error", "arsenic", "lon", "lat"],
  ...coords.map(([x, y, z], row) => {
    const zinc = 2 + Math.abs(values[row][0]);
    const arsenic = row % 7 === 0 ? "<3" : row === 1 ? "ND" : row === 2 ? -999 : zinc + 1;
    return [`W${row + 1}`, x, y, z, zinc, zinc / 2 + (row % 3), 0.1 + (row % 2) / 10, arsenic, x / 1000, 50 + y / 1000];
  }),
];

const square = (name, x) =>
  [0, 1, 2, 3].map((k) => [name, x + 400 * Number(k === 1 || k === 2), 100 + 700 * Number(k > 1)]);
export const LOTS = [["Lot", "x", "y"], ...square("West", 100), ...square("East", 500)];

/** The samples and the boundary of some settings, read as the pane reads them. */
export const setupOf = async (workbook, settings) => ({
  ...(await readSetup(workbook, settings, {})),
  model: settings.model,
});

/** Puts the samples in a workbook, and gives an analysis of them with a small map and these changes to its groups of settings. */
export async function analysed(changes = {}, workbook = new FileWorkbook()) {
  const {
    roles,
    model = "0.2 nug + 1 sph(600)",
    sheet = "Data",
    at = "A1",
    table = TABLE,
    lots,
    ...groups
  } = changes as never;
  const put = async (name, address, rows) => {
    const area = { ...areaFrom(address, rows), sheet: await workbook.addSheet(name) };
    await workbook.write(area, rows);
    return area;
  };
  const { source } = await sourceIn(workbook, [await put(sheet, at, table)]);
  const base = newAnalysisSettings;
  const settings = {
    ...base,
    data: { ...base.data, transform: "none" },
    map: { ...base.map, cells: 8, near: false, hatch: false },
    source: {
      ...source,
      roles: { x: 1, y: 2, z: null, value: 4, second: null, error: null, covariates: [], ...roles },
    },
    boundary: lots ? await boundaryIn(workbook, await put("Lots", "B2", lots)) : null,
    model: readModel(model),
  };
  for (const [group, fields] of Object.entries(groups)) settings[group] = { ...settings[group], ...(fields as object) };
  return { workbook, setup: await setupOf(workbook, settings) };
}

/** The same, with its results sheet written. The workbook has no settings. */
export async function withResultsSheet(changes = {}, into = undefined) {
  const { workbook, setup } = await analysed(changes, into);
  const { sheet, link } = await writeReport(workbook, setup, {});
  return { workbook, sheet, settings: { ...setup.settings, link } };
}
