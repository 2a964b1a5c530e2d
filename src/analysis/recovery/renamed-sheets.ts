// A sheet may be renamed where no pane sees it, such as in another program. It is then known by what it holds.
import equal from "fast-deep-equal";
import { readModelAndTransform } from "../../cells/models/model-reader";
import { modelTable } from "../../cells/models/model-writer";
import { nullIfRefused } from "../../core/refusal";
import { within } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
import { withSheetRenamed, type Settings } from "../settings";
import { columnsOf } from "../source/headers";
import { SheetColumns, type Landmark } from "../source/landmarks";

/** Landmarks within this many rows of the top tell one sheet from another. */
const TOP_ROWS = 200;

/** Follows a sheet that is gone to the one sheet that has most of these landmarks in the same cells, if there is one. */
async function withSheetFound(workbook: Workbook, settings: Settings, columns: Area[], landmarks: Landmark[]) {
  const [names, near] = [await workbook.sheetNames(), landmarks.filter(({ row }) => row < TOP_ROWS)];
  if (near.length === 0 || columns.length === 0 || names.includes(columns[0].sheet)) return settings;
  const rowCount = Math.max(...near.map(({ row }) => row)) + 1;
  const holders: string[] = [];
  for (const sheet of names) {
    const cells = await Promise.all(
      columns.map(async (area) => (await workbook.read({ ...area, sheet, rowCount })).flat()),
    );
    const top = new SheetColumns([...columns.keys()], 0, cells);
    if (2 * near.filter(({ row, cells }) => top.holds(row, cells)).length > near.length) holders.push(sheet);
  }
  return holders.length === 1 ? withSheetRenamed(settings, columns[0].sheet, holders[0]) : settings;
}

/** Finds the samples and the boundary by their own cells. */
export async function withSheetsFound(workbook: Workbook, stored: Settings): Promise<Settings> {
  const { areas = [], landmarks } = stored.source ?? {};
  const columns = landmarks?.columns.flatMap((index) => columnsOf(areas)[index] ?? []) ?? [];
  const settings = await withSheetFound(workbook, stored, columns, landmarks?.samples ?? []);
  if (!settings.boundary) return settings;
  const { area, vertices } = settings.boundary;
  return withSheetFound(workbook, settings, columnsOf([within(area, 0, area.columnCount - 2, 1, 2)]), vertices);
}

/** Follows a linked table to the one sheet with the same model in the same cells. Another model may be an older sheet's. */
export async function withModelSheetFound(workbook: Workbook, settings: Settings): Promise<Settings> {
  const [{ link, model }, names] = [settings, await workbook.sheetNames()];
  if (!link || !model || names.includes(link.area.sheet)) return settings;
  // A host may keep only 15 figures.
  const rounded = (rows: unknown[][]) =>
    rows.flat().map((cell) => (typeof cell === "number" ? cell.toPrecision(12) : cell));
  const holdsModel = async (sheet: string) => {
    const cells = await workbook.read({ ...link.area, sheet });
    return (
      equal(cells[0], link.headers) &&
      equal(rounded(modelTable(readModelAndTransform(cells).model)), rounded(modelTable(model)))
    );
  };
  const holders: string[] = [];
  for (const sheet of names) if (await holdsModel(sheet).catch(nullIfRefused)) holders.push(sheet);
  return holders.length === 1 ? withSheetRenamed(settings, link.area.sheet, holders[0]) : settings;
}
