import { IDefinedNamesService, type FWorksheet } from "@univerjs/preset-sheets-core";
import type { IColumnData, IRowData } from "@univerjs/presets";
import { emptySheet, type DefinedName, type FileSheet, type WorkbookFile } from "../../io/xlsx/workbook-file";
import { Losses } from "./losses";
import { saveCells } from "./save-cells";
import { savedColorScales } from "./save-color-scales";
import { saveDrawings } from "./save-drawings";
import { toArea, type Spreadsheet } from "./spreadsheet";

const indexed = <Line>(lines: Record<number, Line>): [number, Line][] =>
  Object.entries(lines).flatMap(([index, line]) => (line ? [[Number(index), line]] : []));

function saveRowsAndColumns(worksheet: FWorksheet, sheet: FileSheet): void {
  const model = worksheet.getSheet();
  const rows = indexed<Partial<IRowData>>(model.getRowManager().getRowData());
  const columns = indexed<Partial<IColumnData>>(model.getColumnManager().getColumnData());
  // Excel's columns are narrower unless the file says otherwise. It fits a row to its text, as Univer does.
  const lastColumn = sheet.cells.reduce((last, { column }) => Math.max(last, column), -1);
  const lastCovered = Math.max(lastColumn, ...sheet.charts.map(({ over }) => over.column + over.columnCount - 1));
  for (let column = 0; column <= lastCovered; column++)
    sheet.columnWidths.set(column, model.getConfig().defaultColumnWidth);
  for (const [column, { w }] of columns) if (w) sheet.columnWidths.set(column, w);
  for (const [row, { h, ia }] of rows) if (h && ia === 0) sheet.rowHeights.set(row, h);
  sheet.hiddenRows = rows.filter(([, { hd }]) => hd).map(([row]) => row);
  sheet.hiddenColumns = columns.filter(([, { hd }]) => hd).map(([column]) => column);
}

function savedSheet(spreadsheet: Spreadsheet, worksheet: FWorksheet, losses: Losses, withResults: boolean): FileSheet {
  const { name, tabColor, freeze, backgroundImage } = worksheet.getSheet().getConfig();
  const sheet: FileSheet = {
    ...emptySheet(name),
    isHidden: worksheet.isSheetHidden(),
    hidesGridlines: worksheet.hasHiddenGridLines(),
    merges: worksheet
      .getSheet()
      .getMergeData()
      .map((range) => toArea(name, range)),
    colorScales: savedColorScales(worksheet, losses),
  };
  if (freeze.xSplit > 0 || freeze.ySplit > 0) {
    const frozen = (split: number, start: number) => (split > 0 ? start : 0);
    sheet.frozen = { rows: frozen(freeze.ySplit, freeze.startRow), columns: frozen(freeze.xSplit, freeze.startColumn) };
  }
  if (tabColor) losses.add("A tab's colour", name);
  if (backgroundImage) losses.add("A background picture", name);
  saveCells(spreadsheet, worksheet, sheet, losses, withResults);
  return sheet;
}

function savedNames({ book, injector }: Spreadsheet): DefinedName[] {
  const names = Object.values(injector.get(IDefinedNamesService).getDefinedNameMap(book.getId()) ?? {});
  return names.map(({ name, formulaOrRefString, localSheetId = "", hidden }) => {
    const sheet = book.getSheetBySheetId(localSheetId)?.getSheetName();
    return { name, formula: formulaOrRefString.replace(/^=?/, "="), ...(sheet && { sheet }), isHidden: hidden };
  });
}

/** Univer's workbook as a file's data, and what that leaves out. Results are left out if they may be out of date. */
export async function toFile(
  spreadsheet: Spreadsheet,
  withResults: boolean,
): Promise<{ file: WorkbookFile; lost: string[] }> {
  const { book } = spreadsheet;
  const losses = new Losses();
  const worksheets = book.getSheets();
  const file: WorkbookFile = {
    sheets: worksheets.map((worksheet) => savedSheet(spreadsheet, worksheet, losses, withResults)),
    activeSheet: book.getActiveSheet().getSheetName(),
    names: savedNames(spreadsheet),
    settings: book.getWorkbook().getCustomMetadata()?.settings ?? null,
  };
  for (const [index, worksheet] of worksheets.entries()) {
    await saveDrawings(spreadsheet, worksheet, file.sheets[index], losses);
    saveRowsAndColumns(worksheet, file.sheets[index]);
  }
  return { file, lost: losses.lines() };
}
