import { AutoHeightController, type FWorksheet } from "@univerjs/preset-sheets-core";
import { messageOf } from "../../core/refusal";
import type { FileCell, FileSheet, WorkbookFile } from "../../io/xlsx/workbook-file";
import { cellAt, intersection } from "../../workbook/areas";
import type { Workbook } from "../../workbook/workbook";
import { Losses } from "./losses";
import { toRange, type Spreadsheet } from "./spreadsheet";

/** Measuring text is slow, so later rows keep the usual height until they are edited. */
const MAX_MEASURED_ROWS = 1000;
const USUAL_FONT_SIZE = 11;

const mayBeTall = ({ value, format }: FileCell) =>
  value !== null && (format?.wrap || (format?.fontSize ?? 0) > USUAL_FONT_SIZE);

/** A file may leave out the height of a row that fits its text. */
function fitRows({ api, injector }: Spreadsheet, worksheet: FWorksheet, sheet: FileSheet): void {
  const rows = new Set(sheet.cells.filter(mayBeTall).map(({ row }) => row));
  const ranges = [...rows]
    .filter((row) => !sheet.rowHeights.has(row))
    .slice(0, MAX_MEASURED_ROWS)
    .map((row) => toRange({ ...cellAt(sheet.name, row, 0), columnCount: worksheet.getMaxColumns() }));
  const { redos } = injector.get(AutoHeightController).getUndoRedoParamsOfAutoHeight(ranges, worksheet.getSheetId());
  for (const { id, params } of redos) api.syncExecuteCommand(id, params);
}

/** Adds a file's colour scales, charts and pictures to its drawn workbook. Returns what couldn't be added. */
export async function decorate(spreadsheet: Spreadsheet, workbook: Workbook, file: WorkbookFile): Promise<string[]> {
  const { book } = spreadsheet;
  const losses = new Losses();
  for (const [index, worksheet] of book.getSheets().entries()) {
    const sheet = file.sheets[index];
    const add = (what: string, adding: Promise<void>) =>
      adding.catch((error) => losses.add(`${what} couldn't be added (${messageOf(error)})`, sheet.name));
    fitRows(spreadsheet, worksheet, sheet);
    const whole = {
      ...cellAt(sheet.name, 0, 0),
      rowCount: worksheet.getMaxRows(),
      columnCount: worksheet.getMaxColumns(),
    };
    for (const { area, colors, stops } of sheet.colorScales) {
      const part = intersection(area, whole);
      if (part) await add("A colour scale", workbook.colorScale(part, colors, stops));
    }
    for (const chart of sheet.charts) await add("A chart", workbook.addChart(chart));
    for (const { at, picture } of sheet.pictures) await add("A picture", workbook.addPicture(at, picture));
  }
  const shown = book.getSheets().filter((sheet) => !sheet.isSheetHidden());
  (shown.find((sheet) => sheet.getSheetName() === file.activeSheet) ?? shown[0]).activate();
  return losses.lines();
}
