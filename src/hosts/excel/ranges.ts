import { cellCount } from "../../workbook/areas";
import type { Area, CellValue, Entry } from "../../workbook/workbook";
import { hasCode } from "./batches";

/** The range properties to load for `toArea`. */
export const BOUNDS = "rowIndex,columnIndex,rowCount,columnCount";

/** A fifth of the request limit of Excel on the web. */
const CHUNK_BYTES = 1_000_000;
const CHUNK_CELLS = 40_000;
/** This many formulas of the greatest length still fit in one response. */
const CELLS_READ_TOGETHER = 500;

export const rangeOf = (sheet: Excel.Worksheet, { row, column, rowCount, columnCount }: Area): Excel.Range =>
  sheet.getRangeByIndexes(row, column, rowCount, columnCount);

export const toArea = (sheet: string, { rowIndex, columnIndex, rowCount, columnCount }: Excel.Range): Area => ({
  sheet,
  row: rowIndex,
  column: columnIndex,
  rowCount,
  columnCount,
});

const sliceRows = (area: Area, first: number, rowCount: number): Area => ({ ...area, row: area.row + first, rowCount });

/** Reads an area in chunks of rows, using smaller chunks when long text makes a response too large. */
export async function readInChunks<T>(
  sheet: Excel.Worksheet,
  area: Area,
  properties: string,
  convert: (range: Excel.Range, chunk: Area) => T[],
): Promise<T[]> {
  const chunks: T[][] = [];
  let step = Math.ceil(CHUNK_CELLS / area.columnCount);
  for (let done = 0; done < area.rowCount;) {
    const chunk = sliceRows(area, done, Math.min(step, area.rowCount - done));
    const range = rangeOf(sheet, chunk).load(properties);
    try {
      await sheet.context.sync();
      chunks.push(convert(range, chunk));
      done += chunk.rowCount;
    } catch (error) {
      if (chunk.rowCount === 1 || !hasCode(error, Excel.ErrorCodes.responsePayloadSizeLimitExceeded)) throw error;
      step = Math.ceil(chunk.rowCount / 4);
    }
  }
  return chunks.flat();
}

/** Reads the small areas together, and each large one in chunks. */
export async function readAreas<T>(
  context: Excel.RequestContext,
  areas: Area[],
  properties: string,
  convert: (range: Excel.Range, chunk: Area) => T[],
): Promise<T[]> {
  const sheetOf = (area: Area) => context.workbook.worksheets.getItem(area.sheet);
  let room = CELLS_READ_TOGETHER;
  const ranges = areas.map((area) => {
    if (cellCount(area) > room) return null;
    room -= cellCount(area);
    return rangeOf(sheetOf(area), area).load(properties);
  });
  await context.sync();
  const parts: T[][] = [];
  for (const [index, area] of areas.entries()) {
    const range = ranges[index];
    parts.push(range ? convert(range, area) : await readInChunks(sheetOf(area), area, properties, convert));
  }
  return parts.flat();
}

/** Sets a property of an area's cells in chunks of rows. */
export async function writeInChunks(
  sheet: Excel.Worksheet,
  area: Area,
  property: "formulas" | "numberFormat",
  rows: unknown[][],
): Promise<void> {
  let [first, bytes] = [0, 0];
  for (const [i, row] of rows.entries()) {
    bytes += JSON.stringify(row).length;
    if (bytes < CHUNK_BYTES && i + 1 < rows.length) continue;
    rangeOf(sheet, sliceRows(area, first, i + 1 - first))[property] = rows.slice(first, i + 1);
    await sheet.context.sync();
    [first, bytes] = [i + 1, 0];
  }
}

/** Blanks read as "" and errors as text; only the types tell them apart. */
export function cellValues({ values, valueTypes }: Excel.Range): CellValue[][] {
  return values.map((row, i) =>
    row.map((value, j) => {
      if (valueTypes[i][j] === Excel.RangeValueType.error) return { type: "Error", basicValue: String(value) };
      return value === "" ? null : value;
    }),
  );
}

/** Excel reads a string as if it were typed, so an apostrophe keeps it text. Null would leave the old content. */
export function toExcelEntry(entry: Entry): string | number | boolean {
  if (entry === null || entry === "") return "";
  if (typeof entry === "string") return `'${entry}`;
  return typeof entry === "object" ? entry.formula : entry;
}
