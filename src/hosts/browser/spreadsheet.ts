import type { FWorkbook, FWorksheet } from "@univerjs/preset-sheets-core";
import type { FUniver, ICellData, Injector, IRange, Nullable } from "@univerjs/presets";
import type { Area } from "../../workbook/workbook";

/** A running Univer instance and its one workbook. */
export interface Spreadsheet {
  api: FUniver;
  book: FWorkbook;
  injector: Injector;
}

/** Matches the ids of Univer's mutations that move cells. */
export const CELLS_MOVED = /^sheet\.mutation\.(insert|remove|move|reorder)-/;

export const toRange = ({ row, column, rowCount, columnCount }: Area): IRange => ({
  startRow: row,
  startColumn: column,
  endRow: row + rowCount - 1,
  endColumn: column + columnCount - 1,
});

export const toArea = (sheet: string, { startRow, startColumn, endRow, endColumn }: IRange): Area => ({
  sheet,
  row: startRow,
  column: startColumn,
  rowCount: endRow - startRow + 1,
  columnCount: endColumn - startColumn + 1,
});

/** Adds rows and columns to the sheet until it holds the range. Returns whether the sheet grew. */
export function growToHold(sheet: FWorksheet, { endRow, endColumn }: IRange): boolean {
  const [short, narrow] = [endRow >= sheet.getMaxRows(), endColumn >= sheet.getMaxColumns()];
  if (short) sheet.setRowCount(endRow + 100);
  if (narrow) sheet.setColumnCount(Math.min(endColumn + 10, Math.max(endColumn + 1, 16384)));
  return short || narrow;
}

/** `si` is the id of a shared formula, as filling down creates. */
export const hasFormula = (cell: Nullable<ICellData>): boolean => Boolean(cell?.f || cell?.si);

export function formulaCells(sheet: FWorksheet): { row: number; column: number }[] {
  const found: { row: number; column: number }[] = [];
  const cells = sheet.getSheet().getCellMatrix();
  cells.forValue((row, column, cell) => void (hasFormula(cell) && found.push({ row, column })));
  return found;
}
