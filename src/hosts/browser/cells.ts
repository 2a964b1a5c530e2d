import { ERROR_TYPE_SET, type ErrorType, type FWorksheet } from "@univerjs/preset-sheets-core";
import { CellValueType, type ICellData, type Nullable, type ObjectMatrix } from "@univerjs/presets";
import type { Area, CellValue, Entry } from "../../workbook/workbook";
import { hasFormula, toArea, type Spreadsheet } from "./spreadsheet";
import { spilledValues } from "./univer-patches/spill-data";

export function toCellData(entry: Entry): ICellData {
  const cleared = { v: null, t: null, f: null, si: null, p: null };
  if (entry === null || entry === "") return cleared;
  if (typeof entry === "object") return { ...cleared, f: entry.formula };
  if (typeof entry === "number") return { ...cleared, v: entry, t: CellValueType.NUMBER };
  if (typeof entry === "boolean") return { ...cleared, v: Number(entry), t: CellValueType.BOOLEAN };
  const wouldBeParsed = /^[=+\-#']|^(true|false)$/i.test(entry) || !Number.isNaN(Number(entry));
  return { ...cleared, v: entry, t: wouldBeParsed ? CellValueType.FORCE_STRING : CellValueType.STRING };
}

export function toValue(cell: Nullable<ICellData>): CellValue {
  const value = cell?.p?.body?.dataStream.replace(/\r\n$/, "").replaceAll("\r", "\n") ?? cell?.v ?? "";
  if (value === "") return null;
  if (cell?.t === CellValueType.BOOLEAN) return Boolean(value);
  if (cell?.t === CellValueType.NUMBER) return Number(value);
  const isError = cell?.t !== CellValueType.FORCE_STRING && ERROR_TYPE_SET.has(value as ErrorType);
  return isError ? { type: "Error", basicValue: String(value) } : value;
}

/** Reads one sheet's current cells, both entered and spilled. */
export class Cells {
  private readonly entered: ObjectMatrix<Nullable<ICellData>>;
  private readonly spilled: ObjectMatrix<Nullable<ICellData>>;
  private readonly name: string;

  constructor(spreadsheet: Spreadsheet, sheet: FWorksheet) {
    this.entered = sheet.getSheet().getCellMatrix();
    this.spilled = spilledValues(spreadsheet, sheet);
    this.name = sheet.getSheetName();
  }

  value(row: number, column: number): CellValue {
    return toValue(this.entered.getValue(row, column)) ?? toValue(this.spilled.getValue(row, column));
  }

  values({ row, column, rowCount, columnCount }: Area): CellValue[][] {
    return Array.from({ length: rowCount }, (_, i) =>
      Array.from({ length: columnCount }, (_, j) => this.value(row + i, column + j)),
    );
  }

  isEmpty({ row, column, rowCount, columnCount }: Area): boolean {
    for (let i = row; i < row + rowCount; i++) {
      for (let j = column; j < column + columnCount; j++) if (this.isFilled(i, j)) return false;
    }
    return true;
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
    this.entered.forValue(include);
    this.spilled.forValue(include);
    return bounds.endRow < 0 ? null : toArea(this.name, bounds);
  }

  /** The current region: the block around a cell, bounded by blank rows and columns. As in Excel, cells that touch at a corner join. */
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
    return (
      row >= 0 && column >= 0 && (hasFormula(this.entered.getValue(row, column)) || this.value(row, column) !== null)
    );
  }
}
