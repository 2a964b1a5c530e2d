import { range } from "d3-array";
import type { CellValue } from "../../workbook/workbook";
import type { Landmarks } from "../settings";

// No host says how rows and columns have moved, and none says anything while the pane is closed. So the source is
// recognised by its contents.

export type LandmarkCell = Landmarks["beside"][0];
export type Landmark = Landmarks["samples"][0];

const ROWS_AT_EACH_END = 3;
const ROWS_BETWEEN = 6;

/** A cell as landmarks store and compare it. */
export function landmarkCell(cell: CellValue | undefined): LandmarkCell {
  if (cell === undefined || typeof cell === "object") return null;
  return typeof cell === "number" ? cell : String(cell).trim().slice(0, 100) || null;
}

/** Some columns of a sheet, from the row `top` to the end of its used part. */
export class SheetColumns {
  constructor(
    readonly columns: number[],
    readonly top: number,
    readonly cells: CellValue[][],
  ) {}

  get end(): number {
    return this.top + this.cells[0].length;
  }

  at(row: number): LandmarkCell[] {
    return this.cells.map((column) => landmarkCell(column[row - this.top]));
  }

  isFilled(row: number): boolean {
    return this.cells.some((column) => {
      const cell = column[row - this.top] ?? null;
      return typeof cell === "string" ? cell.trim() !== "" : cell !== null;
    });
  }

  hasNumber(row: number): boolean {
    return this.cells.some((column) => typeof column[row - this.top] === "number");
  }

  /** Whether a row starts with these cells. */
  holds(row: number, cells: LandmarkCell[]): boolean {
    return cells.every((cell, index) => cell === landmarkCell(this.cells[index][row - this.top]));
  }

  /** The row from `from` up to `to` that starts with these cells, and is nearest to `expected`. */
  nearest(cells: LandmarkCell[], expected: number, from: number, to: number): number | null {
    for (let distance = 0; expected - distance >= from || expected + distance < to; distance++) {
      for (const row of [expected + distance, expected - distance]) {
        if (row >= from && row < to && this.holds(row, cells)) return row;
      }
    }
    return null;
  }
}

/** The rows to remember among the samples' rows: both ends, some between, and the first after the last blank row. */
export function landmarkRows(sheet: SheetColumns, first: number, end: number): number[] {
  const rows = range(first, end).filter((row) => sheet.isFilled(row));
  const between = range(1, ROWS_BETWEEN + 1).map((step) => rows[Math.floor((step * rows.length) / (ROWS_BETWEEN + 1))]);
  const afterGap = rows.filter((row, index) => index > 0 && rows[index - 1] !== row - 1).slice(-1);
  const chosen = [...rows.slice(0, ROWS_AT_EACH_END), ...between, ...afterGap, ...rows.slice(-ROWS_AT_EACH_END)];
  return rows.length === 0 ? [] : [...new Set(chosen)].sort((one, other) => one - other);
}

/** The landmarks' cells in only these of the source's columns, in this order. */
export function inColumns(landmarks: Landmarks, columns: number[]): Landmarks {
  const pick = (cells: LandmarkCell[]) => columns.map((column) => cells[landmarks.columns.indexOf(column)] ?? null);
  const picked = ({ row, cells }: Landmark) => ({ row, cells: pick(cells) });
  const { header, samples, above, below, beside } = landmarks;
  return {
    columns,
    header: header && picked(header),
    samples: samples.map(picked),
    above: above && pick(above),
    below: below && pick(below),
    beside: pick(beside),
  };
}
