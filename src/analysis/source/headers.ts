import { isEmpty } from "../../cells/input/range";
import { columnName, columnOf } from "../../workbook/address";
import type { Area, CellValue, Workbook } from "../../workbook/workbook";

/** Enough rows to find the headers, and to tell numbers from words. */
const PREVIEW_ROWS = 60;
export const MAX_COLUMNS = 200;

/** The top of one column of a table. */
export interface ColumnPreview {
  area: Area;
  header: string;
  /** The row of the headers within the area; −1 if there are none. */
  headerRow: number;
  /** The row at which `body` starts. */
  bodyRow: number;
  /** The cells below the header rows. */
  body: CellValue[];
  isNumeric: boolean;
}

function looksNumeric(cell: CellValue): boolean {
  return (
    typeof cell === "number" || (typeof cell === "string" && /^\s*[-+−]?[.,]?\d[\d\s.,]*(e[-+]?\d+)?\s*$/i.test(cell))
  );
}

function isWord(cell: CellValue): boolean {
  return typeof cell === "string" && !isEmpty(cell) && !looksNumeric(cell);
}

export function columnsOf(areas: Area[]): Area[] {
  return areas.flatMap((area) => Array.from({ length: area.columnCount }, (_, column) => columnOf(area, column)));
}

/** Finds the header row among any title and unit rows above the numbers. */
function headerRows(columns: CellValue[][]): { header: number; count: number } {
  const numeric = columns.filter((cells) => cells.filter(looksNumeric).length > cells.slice(3).filter(isWord).length);
  const height = Math.max(...columns.map((cells) => cells.length));
  const inRow = (row: number, test: (cell: CellValue) => boolean) =>
    numeric.filter((cells) => test(cells[row] ?? null)).length;
  // Headers can be numbers too, such as years, but the first two columns of numbers always have words for names.
  const isData = (row: number) =>
    inRow(row, looksNumeric) > 0 && !numeric.slice(0, 2).every((cells) => isWord(cells[row]));
  let [header, count] = [-1, 0];
  for (; count < height && !isData(count); count++) {
    if (inRow(count, isWord) > (header < 0 ? 0 : inRow(header, isWord))) header = count;
  }
  return { header, count };
}

export function previewOf(areas: Area[], columns: CellValue[][]): ColumnPreview[] {
  const { header, count } = headerRows(columns);
  return columns.map((cells, index) => {
    const name = cells[header];
    const body = cells.slice(count);
    const isNamed = typeof name === "number" || (typeof name === "string" && !isEmpty(name));
    return {
      area: areas[index],
      header: isNamed ? String(name).trim() : `Column ${columnName(areas[index].column)}`,
      headerRow: header,
      bodyRow: count,
      body,
      isNumeric: body.some(looksNumeric) && body.filter(looksNumeric).length >= body.filter(isWord).length / 4,
    };
  });
}

export async function readPreview(workbook: Workbook, areas: Area[]): Promise<ColumnPreview[]> {
  const columns: CellValue[][] = [];
  for (const area of areas) {
    const columnCount = Math.min(area.columnCount, MAX_COLUMNS - columns.length);
    if (columnCount === 0) break;
    const rows = await workbook.read({ ...area, columnCount, rowCount: Math.min(area.rowCount, PREVIEW_ROWS) });
    columns.push(...rows[0].map((_, column) => rows.map((row) => row[column])));
  }
  return previewOf(columnsOf(areas), columns);
}
