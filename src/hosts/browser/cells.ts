import { ERROR_TYPE_SET, FormulaDataModel, type ErrorType, type FWorksheet } from "@univerjs/preset-sheets-core";
import { CellValueType, ObjectMatrix, type ICellData, type IRange, type Nullable } from "@univerjs/presets";
import type { Area, CellValue, Entry } from "../../workbook/workbook";
import type { Spreadsheet } from "./univer";

/** The ids of Univer's mutations that put cells in other places. */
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

export function toCellData(entry: Entry): ICellData {
  const cleared = { v: null, t: null, f: null, si: null, p: null };
  if (entry === null || entry === "") return cleared;
  if (typeof entry === "object") return { ...cleared, f: entry.formula };
  if (typeof entry === "number") return { ...cleared, v: entry, t: CellValueType.NUMBER };
  if (typeof entry === "boolean") return { ...cleared, v: Number(entry), t: CellValueType.BOOLEAN };
  const looksLikeMore = /^[=+\-#']|^(true|false)$/i.test(entry) || !Number.isNaN(Number(entry));
  return { ...cleared, v: entry, t: looksLikeMore ? CellValueType.FORCE_STRING : CellValueType.STRING };
}

function toValue(cell: Nullable<ICellData>): CellValue {
  const value = cell?.p?.body?.dataStream.replace(/\r\n$/, "").replaceAll("\r", "\n") ?? cell?.v ?? "";
  if (value === "") return null;
  if (cell?.t === CellValueType.BOOLEAN) return Boolean(value);
  if (cell?.t === CellValueType.NUMBER) return Number(value);
  const isError = cell?.t !== CellValueType.FORCE_STRING && ERROR_TYPE_SET.has(value as ErrorType);
  return isError ? { type: "Error", basicValue: String(value) } : value;
}

/** Adds rows and columns to the sheet until it holds the range. Says whether it had to. */
export function growToHold(sheet: FWorksheet, { endRow, endColumn }: IRange): boolean {
  const [short, narrow] = [endRow >= sheet.getMaxRows(), endColumn >= sheet.getMaxColumns()];
  if (short) sheet.setRowCount(endRow + 100);
  if (narrow) sheet.setColumnCount(Math.min(endColumn + 10, Math.max(endColumn + 1, 16384)));
  return short || narrow;
}

/** One sheet's cells as they stand now. Univer keeps spilled values apart from the rest; this joins them. */
export class Cells {
  private readonly typed: ObjectMatrix<Nullable<ICellData>>;
  private readonly spilled: ObjectMatrix<Nullable<ICellData>>;
  private readonly name: string;

  constructor({ injector, book }: Spreadsheet, sheet: FWorksheet) {
    const spills = injector.get(FormulaDataModel).getArrayFormulaCellData();
    this.typed = sheet.getSheet().getCellMatrix();
    this.spilled = new ObjectMatrix(spills[book.getId()]?.[sheet.getSheetId()] ?? {});
    this.name = sheet.getSheetName();
  }

  value(row: number, column: number): CellValue {
    return toValue(this.typed.getValue(row, column)) ?? toValue(this.spilled.getValue(row, column));
  }

  values({ row, column, rowCount, columnCount }: Area): CellValue[][] {
    return Array.from({ length: rowCount }, (_, i) =>
      Array.from({ length: columnCount }, (_, j) => this.value(row + i, column + j)),
    );
  }

  hasFormula(row: number, column: number): boolean {
    const cell = this.typed.getValue(row, column);
    return Boolean(cell?.f || cell?.si);
  }

  isEmpty({ row, column, rowCount, columnCount }: Area): boolean {
    for (let i = row; i < row + rowCount; i++) {
      for (let j = column; j < column + columnCount; j++) if (this.isFilled(i, j)) return false;
    }
    return true;
  }

  formulaCells(): { row: number; column: number }[] {
    const found: { row: number; column: number }[] = [];
    this.typed.forValue((row, column) => void (this.hasFormula(row, column) && found.push({ row, column })));
    return found;
  }

  used(): Area | null {
    const bounds = { startRow: Infinity, startColumn: Infinity, endRow: -1, endColumn: -1 };
    const include = (row: number, column: number) => {
      if (!this.isFilled(row, column)) return;
      bounds.startRow = Math.min(bounds.startRow, row);
      bounds.startColumn = Math.min(bounds.startColumn, column);
      bounds.endRow = Math.max(bounds.endRow, row);
      bounds.endColumn = Math.max(bounds.endColumn, column);
    };
    this.typed.forValue(include);
    this.spilled.forValue(include);
    return bounds.endRow < 0 ? null : toArea(this.name, bounds);
  }

  /** The block around a cell that blank rows and columns enclose. As in Excel, cells that touch at a corner join. */
  region(row: number, column: number): Area | null {
    let [top, left, bottom, right] = [row, column, row, column];
    const area = (startRow: number, startColumn: number, endRow: number, endColumn: number) =>
      toArea(this.name, { startRow, startColumn, endRow, endColumn });
    const rowFilled = (i: number) => !this.isEmpty(area(i, left - 1, i, right + 1));
    const columnFilled = (j: number) => !this.isEmpty(area(top - 1, j, bottom + 1, j));
    for (;;) {
      if (rowFilled(top - 1)) top--;
      else if (rowFilled(bottom + 1)) bottom++;
      else if (columnFilled(left - 1)) left--;
      else if (columnFilled(right + 1)) right++;
      else break;
    }
    const found = area(top, left, bottom, right);
    return this.isEmpty(found) ? null : found;
  }

  private isFilled(row: number, column: number): boolean {
    return row >= 0 && column >= 0 && (this.hasFormula(row, column) || this.value(row, column) !== null);
  }
}
