import { columnAfter, rowAfter, SHEET_COLUMNS } from "../../workbook/address";
import { cellCount } from "../../workbook/areas";
import type { Area } from "../../workbook/workbook";
import type { FileCell, FileSheet } from "./workbook-file";

const keyOf = (row: number, column: number) => row * SHEET_COLUMNS + column;

export const isFilled = (cell: FileCell): boolean => cell.value !== null || cell.formula !== undefined;

/** Finds the cells of a file's sheet by their place, and keeps the sheet's list of them up to date. */
export class SheetCells {
  private readonly index = new Map<number, FileCell>();
  private indexed: FileCell[] | null = null;

  constructor(readonly sheet: FileSheet) {}

  find(row: number, column: number): FileCell | undefined {
    return this.byPlace().get(keyOf(row, column));
  }

  /** The cell, which is added to the sheet if it isn't there yet. */
  at(row: number, column: number): FileCell {
    const found = this.find(row, column);
    if (found) return found;
    const cell = { row, column, value: null };
    this.sheet.cells.push(cell);
    this.index.set(keyOf(row, column), cell);
    return cell;
  }

  /** The cells that the sheet has in an area, row by row. */
  within(area: Area): FileCell[] {
    if (cellCount(area) > this.sheet.cells.length) {
      const isInside = ({ row, column }: FileCell) =>
        row >= area.row && row < rowAfter(area) && column >= area.column && column < columnAfter(area);
      return this.sheet.cells.filter(isInside).sort((a, b) => a.row - b.row || a.column - b.column);
    }
    const cells: FileCell[] = [];
    for (let row = area.row; row < rowAfter(area); row++) {
      for (let column = area.column; column < columnAfter(area); column++) {
        const cell = this.find(row, column);
        if (cell) cells.push(cell);
      }
    }
    return cells;
  }

  used(): Area | null {
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    for (const { row, column } of this.sheet.cells.filter(isFilled)) {
      [top, bottom] = [Math.min(top, row), Math.max(bottom, row)];
      [left, right] = [Math.min(left, column), Math.max(right, column)];
    }
    const size = { rowCount: bottom - top + 1, columnCount: right - left + 1 };
    return bottom < 0 ? null : { sheet: this.sheet.name, row: top, column: left, ...size };
  }

  /** Empties the cells of an area, and those that their formulas spill into. Formats stay. */
  clear(area: Area): void {
    const emptied = this.within(area)
      .filter(isFilled)
      .flatMap((cell) => {
        const spill = cell.spill && this.within({ ...area, row: cell.row, column: cell.column, ...cell.spill });
        return [cell, ...(spill ?? []).filter(({ isSpilled }) => isSpilled)];
      });
    for (const cell of emptied) {
      cell.value = null;
      delete cell.formula;
      delete cell.spill;
      delete cell.isSpilled;
    }
    if (emptied.length > 0) this.sheet.cells = this.sheet.cells.filter((cell) => isFilled(cell) || cell.format);
  }

  /** Made again whenever the sheet's list has been replaced, or changed in length from outside. */
  private byPlace(): Map<number, FileCell> {
    const { cells } = this.sheet;
    if (this.indexed !== cells || this.index.size !== cells.length) {
      this.index.clear();
      for (const cell of cells) this.index.set(keyOf(cell.row, cell.column), cell);
      this.indexed = cells;
    }
    return this.index;
  }
}
