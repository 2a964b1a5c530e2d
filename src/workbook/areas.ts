import type { Area, Entry } from "./workbook";

export const cellAt = (sheet: string, row: number, column: number): Area => ({
  sheet,
  row,
  column,
  rowCount: 1,
  columnCount: 1,
});

export const cellCount = (area: Pick<Area, "rowCount" | "columnCount">): number => area.rowCount * area.columnCount;

export function intersection(a: Area, b: Area): Area | null {
  const row = Math.max(a.row, b.row);
  const column = Math.max(a.column, b.column);
  const rowCount = Math.min(a.row + a.rowCount, b.row + b.rowCount) - row;
  const columnCount = Math.min(a.column + a.columnCount, b.column + b.columnCount) - column;
  return a.sheet === b.sheet && rowCount > 0 && columnCount > 0
    ? { sheet: a.sheet, row, column, rowCount, columnCount }
    : null;
}

/** Trims selected areas to the used part of their sheet. A single cell is kept, even if it is empty. */
export function trimSelection(areas: Area[], used: Area | null): Area[] {
  return areas.flatMap((area) => (cellCount(area) === 1 ? area : ((used && intersection(area, used)) ?? [])));
}

export function requireShape(area: Area, entries: Entry[][]): void {
  if (entries.length !== area.rowCount || entries.some((row) => row.length !== area.columnCount)) {
    throw new Error(`The entries don't have the shape of their area, ${area.rowCount} × ${area.columnCount}.`);
  }
}
