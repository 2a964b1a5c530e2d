import { parseAngle } from "../../cells/input/degrees";
import { isQualified } from "../../cells/input/non-detects";
import { isEmpty, isLabel } from "../../cells/input/range";
import { isNumber } from "../../io/tables/fields";
import { areUnits } from "../../io/tables/units";
import { columnName, columnOf } from "../../workbook/address";
import type { Area, CellValue, Workbook } from "../../workbook/workbook";
import { axisNamesIn } from "./axis-names";

/** Enough rows to find the headers, and to tell numbers from words. */
const PREVIEW_ROWS = 60;
export const MAX_COLUMNS = 200;

/** The top of one column of a table. */
export interface ColumnPreview {
  area: Area;
  header: string;
  /** Whether `header` is from the sheet. If not, it is "Column A" or the like. */
  isNamed: boolean;
  /** The row of the headers within the area; −1 if there are none. */
  headerRow: number;
  /** The row at which `body` starts. */
  bodyRow: number;
  /** The cells below the header rows. */
  body: CellValue[];
  isNumeric: boolean;
}

const looksNumeric = (cell: CellValue): boolean => typeof cell !== "object" && isNumber(cell);

const isWord = (cell: CellValue): boolean => isLabel(cell) && !looksNumeric(cell);

/** Below the header, a word such as ND is a result, and a time of day may be degrees and minutes. */
function holdsNumbers(header: string, body: CellValue[]): boolean {
  const isDegrees = axisNamesIn(header).some(({ naming }) => naming === "degrees");
  const isNumeric = (cell: CellValue) => looksNumeric(cell) || (isDegrees && parseAngle(cell) !== undefined);
  const words = body.filter((cell) => isLabel(cell) && !isNumeric(cell) && !isQualified(cell));
  return body.some(isNumeric) && body.filter(isNumeric).length >= words.length / 4;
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
    const isUnderNames = header >= 0 && inRow(header, isWord) > 1 && areUnits(numeric.map((cells) => cells[count]));
    if (!isUnderNames && inRow(count, isWord) > (header < 0 ? 0 : inRow(header, isWord))) header = count;
  }
  return { header, count };
}

export function previewOf(areas: Area[], columns: CellValue[][]): ColumnPreview[] {
  const { header, count } = headerRows(columns.map((cells) => cells.slice(0, PREVIEW_ROWS)));
  return columns.map((cells, index) => {
    const name = cells[header];
    const body = cells.slice(count);
    const isNamed = typeof name === "number" || (typeof name === "string" && !isEmpty(name));
    const title = isNamed ? String(name).trim() : `Column ${columnName(areas[index].column)}`;
    return {
      area: areas[index],
      header: title,
      isNamed,
      headerRow: header,
      bodyRow: count,
      body,
      isNumeric: holdsNumbers(title, body),
    };
  });
}

export async function readPreview(
  workbook: Pick<Workbook, "read">,
  areas: Area[],
  rowCount = PREVIEW_ROWS,
): Promise<ColumnPreview[]> {
  const columns: CellValue[][] = [];
  for (const area of areas) {
    const columnCount = Math.min(area.columnCount, MAX_COLUMNS - columns.length);
    if (columnCount === 0) break;
    const rows = await workbook.read({ ...area, columnCount, rowCount: Math.min(area.rowCount, rowCount) });
    columns.push(...rows[0].map((_, column) => rows.map((row) => row[column])));
  }
  return previewOf(columnsOf(areas), columns);
}
