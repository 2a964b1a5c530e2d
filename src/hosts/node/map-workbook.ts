import { storedSettings, type Settings } from "../../analysis/settings";
import type { ModelledSetup } from "../../analysis/setup";
import { readSetup } from "../../analysis/source/read-setup";
import { boundaryIn } from "../../analysis/source/select-boundary";
import { VALIDATION_HEADERS } from "../../cells/output/validation";
import { pluralise } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import type { Table } from "../../io/tables/table";
import { calculate } from "../../io/xlsx/calculation/calculate";
import { FileWorkbook } from "../../io/xlsx/file-workbook";
import { workbookLimits } from "../../io/xlsx/limits";
import type { WorkbookFile } from "../../io/xlsx/workbook-file";
import { layOutTable } from "../../reports/imported-table";
import { writeReport } from "../../reports/results-sheet/write-report";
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

/** Refuses samples that can't fit, before any work is done. The results sheet repeats each, with its cross-validation. */
export function requireRoomFor({ table, coords }: FileSamples): void {
  const cellsPerSample = table.rows[0].length + coords[0].length + 1 + VALIDATION_HEADERS.length;
  const most = Math.floor(workbookLimits.cells / cellsPerSample);
  if (coords.length <= most) return;
  throw new Refusal(
    `--out: a workbook has room for ${pluralise(most, "sample")} of this many columns, and the file has ${pluralise(coords.length, "row")}. Remove columns that aren't needed, or write another format.`,
  );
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
