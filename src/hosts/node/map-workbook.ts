import { storedSettings, type Settings } from "../../analysis/settings";
import type { ModelledSetup } from "../../analysis/setup";
import { readSetup } from "../../analysis/source/read-setup";
import { boundaryIn } from "../../analysis/source/select-boundary";
import { calculate } from "../../io/xlsx/calculation/calculate";
import { FileWorkbook } from "../../io/xlsx/file-workbook";
import type { WorkbookFile } from "../../io/xlsx/workbook-file";
import { layOutTable } from "../../reports/imported-table";
import { writeReport } from "../../reports/results-sheet/write-report";
import type { Table } from "../../io/tables/table";
import { writeNewSheet } from "../../workbook/draft";
import { stepOf, type Control } from "../../workers/control";
import { SAMPLES_SHEET, type FileSamples } from "./open-samples";

export interface WorkbookInputs {
  samples: FileSamples;
  boundary: Table | null;
  setup: ModelledSetup;
  /** What other flags say, for the pane to open with. */
  crs: Settings["data"]["crs"];
  figure: Settings["figure"];
}

/**
 * The workbook that a user would have after opening the files in the pane and writing the results sheet. `whyValues`
 * says why that sheet holds no formulas.
 */
export async function mapWorkbook(
  { samples, boundary, setup: { settings, model }, crs, figure }: WorkbookInputs,
  control: Control,
): Promise<{ file: WorkbookFile; whyValues: string | null }> {
  const workbook = new FileWorkbook();
  const imported = async (name: string, table: Table) =>
    (await writeNewSheet(workbook, name, (draft) => layOutTable(draft, table))).result;
  await imported(SAMPLES_SHEET, samples.table);
  const place = boundary && { ...(await boundaryIn(workbook, await imported("Boundary", boundary))), mayEdit: true };
  const given = { ...settings, source: samples.source, boundary: place, data: { ...settings.data, crs }, figure };
  const setup = await readSetup(workbook, given, {});
  const { link, whyValues } = await writeReport(workbook, { ...setup, model }, stepOf(control, 0, 2));
  await calculate(workbook, stepOf(control, 1, 2));
  await workbook.saveSettings(storedSettings({ ...setup.settings, link, page: "map" }));
  return { file: workbook.file, whyValues };
}
