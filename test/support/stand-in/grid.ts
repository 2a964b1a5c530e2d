import type { Area, CellValue } from "../../../src/workbook/workbook";

export const errorValue = (basicValue: string) => ({ type: "Error" as const, basicValue });
export const isError = (value) => value?.type === "Error";

/** An error of Excel's API, under its documented code. */
export class ApiError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function demand(condition: unknown, message: string, code = "InvalidArgument"): asserts condition {
  if (!condition) throw new ApiError(code, message);
}

export interface StoredCell {
  row: number;
  column: number;
  value: CellValue;
  formula?: string;
  /** On a formula's cell, where its result lies; on a cell that a result spilled into, the formula's cell. */
  spill?: Area;
  anchor?: StoredCell;
}

export const contains = (area: Area, { row, column }) =>
  row >= area.row && row < area.row + area.rowCount && column >= area.column && column < area.column + area.columnCount;

export const overlap = (a: Area, b: Area) =>
  a.row < b.row + b.rowCount &&
  b.row < a.row + a.rowCount &&
  a.column < b.column + b.columnCount &&
  b.column < a.column + a.columnCount;

export const mapArea = <T>(area: Area, make: (row: number, column: number) => T): T[][] =>
  Array.from({ length: area.rowCount }, (_, i) =>
    Array.from({ length: area.columnCount }, (_, j) => make(area.row + i, area.column + j)),
  );

/** One sheet of the stand-in: its cells, and a record of all that was put on it. */
export class Grid {
  readonly cells = new Map<number, StoredCell>();
  readonly formats: { area: Area; property: string; value: unknown }[] = [];
  readonly colorScales: { area: Area; criteria?: unknown }[] = [];
  readonly tables: { area: Area; showTotals: boolean }[] = [];
  readonly charts = [];
  readonly pictures = [];
  isProtected = false;
  showsGridlines = true;

  constructor(
    readonly id: string,
    public name: string,
  ) {}

  cell(row: number, column: number) {
    return this.cells.get(row * 16384 + column);
  }

  values(area: Area) {
    return mapArea(area, (row, column) => this.cell(row, column)?.value ?? null);
  }

  put(cell: StoredCell) {
    this.clear(cell.row, cell.column);
    this.cells.set(cell.row * 16384 + cell.column, cell);
  }

  clear(row: number, column: number) {
    const cell = this.cell(row, column);
    if (cell) this.withdrawSpill(cell);
    this.cells.delete(row * 16384 + column);
  }

  /** A table takes in the cells that have been filled directly to its right, or directly below it. */
  growTables(entered: Area) {
    const filled = this.tables.length > 0 && this.used(entered);
    for (const { area } of filled ? this.tables : []) {
      if (overlap(filled, { ...area, column: area.column + area.columnCount, columnCount: 1 })) {
        area.columnCount = filled.column + filled.columnCount - area.column;
      } else if (overlap(filled, { ...area, row: area.row + area.rowCount, rowCount: 1 })) {
        area.rowCount = filled.row + filled.rowCount - area.row;
      }
    }
  }

  /** Shows a formula's result, or #SPILL! if other cells or a table are in its way. */
  spill(anchor: StoredCell, rows: CellValue[][]) {
    this.withdrawSpill(anchor);
    const { row, column } = anchor;
    const area = { sheet: this.name, row, column, rowCount: rows.length, columnCount: rows[0].length };
    const isInTable = rows.length * rows[0].length > 1 && this.tables.some((table) => overlap(table.area, area));
    const blocked =
      isInTable ||
      mapArea(area, (i, j) => this.cell(i, j))
        .flat()
        .some((cell) => cell && cell !== anchor);
    anchor.value = blocked ? errorValue("#SPILL!") : rows[0][0];
    if (blocked) return;
    anchor.spill = area;
    mapArea(area, (i, j) => {
      if (i > row || j > column) this.put({ row: i, column: j, value: rows[i - row][j - column], anchor });
    });
  }

  /** The smallest area that holds every filled cell of `within`. */
  used(within?: Area): Area | null {
    const filled = [...this.cells.values()].filter((cell) => !within || contains(within, cell));
    if (filled.length === 0) return null;
    const extreme = (pick, key: string) => filled.reduce((best, cell) => pick(best, cell[key]), filled[0][key]);
    const [row, column] = [extreme(Math.min, "row"), extreme(Math.min, "column")];
    const size = {
      rowCount: extreme(Math.max, "row") - row + 1,
      columnCount: extreme(Math.max, "column") - column + 1,
    };
    return { sheet: this.name, row, column, ...size };
  }

  /** Excel's current region: the area grows for as long as a filled cell touches it. */
  region(area: Area): Area {
    const { row, column, rowCount, columnCount } = area;
    const near = this.used({
      ...area,
      row: row - 1,
      column: column - 1,
      rowCount: rowCount + 2,
      columnCount: columnCount + 2,
    });
    if (!near) return area;
    const [top, left] = [Math.min(row, near.row), Math.min(column, near.column)];
    const height = Math.max(row + rowCount, near.row + near.rowCount) - top;
    const width = Math.max(column + columnCount, near.column + near.columnCount) - left;
    if (height === rowCount && width === columnCount) return area;
    return this.region({ ...area, row: top, column: left, rowCount: height, columnCount: width });
  }

  private withdrawSpill(anchor: StoredCell) {
    if (anchor.spill) mapArea(anchor.spill, (i, j) => this.cell(i, j)?.anchor === anchor && this.clear(i, j));
    anchor.spill = undefined;
  }
}
