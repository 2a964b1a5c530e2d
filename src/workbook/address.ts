import type { Area } from "./workbook";

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** The column of an address such as "B7", or of its letters alone: 0 for "A". −1 if it has no letters. */
export function columnIndex(address: string): number {
  let column = 0;
  for (let at = 0; at < 4 && address.charCodeAt(at) > 64; at++) column = 26 * column + (address.charCodeAt(at) & 31);
  return column - 1;
}

/** "A" for column 0, "AA" for column 26. */
export function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

function corners({ row, column, rowCount, columnCount }: Area, fix: string): string {
  const cell = (down: number, across: number) => `${fix}${columnName(column + across)}${fix}${row + down + 1}`;
  return rowCount * columnCount === 1 ? cell(0, 0) : `${cell(0, 0)}:${cell(rowCount - 1, columnCount - 1)}`;
}

/** "B2:C9", without the sheet. */
export function localAddress(area: Area): string {
  return corners(area, "");
}

/** An address for people to read: the sheet's name is not quoted. */
export function addressLabel(area: Area): string {
  return `${area.sheet}!${localAddress(area)}`;
}

/** An absolute reference, for a formula that stands on the sheet `from`. */
export function reference(area: Area, from: string): string {
  const sheet = area.sheet === from ? "" : `'${area.sheet.replaceAll("'", "''")}'!`;
  return sheet + corners(area, "$");
}

/** A part of an area, counted from its top left cell. */
export function within(area: Area, row: number, column: number, rowCount = 1, columnCount = 1): Area {
  return { sheet: area.sheet, row: area.row + row, column: area.column + column, rowCount, columnCount };
}

export function columnOf(area: Area, column: number): Area {
  return within(area, 0, column, area.rowCount);
}

/** An area without its first row. */
export function belowHeader(area: Area): Area {
  return within(area, 1, 0, area.rowCount - 1, area.columnCount);
}

export function rowAfter(area: Area): number {
  return area.row + area.rowCount;
}

export function columnAfter(area: Area): number {
  return area.column + area.columnCount;
}
