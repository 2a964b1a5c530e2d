import type { Area, CellValue, Entry } from "../../workbook/workbook";

/** What `toArea` needs loaded. */
export const BOUNDS = "rowIndex,columnIndex,rowCount,columnCount";

/** A fifth of what Excel on the web takes in one request. */
const PIECE_BYTES = 1_000_000;
const PIECE_CELLS = 40_000;

/** Runs a batch. If the user is editing a cell it waits for them, instead of failing. */
export function run<T>(batch: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  return Excel.run({ delayForCellEdit: true }, batch);
}

export const hasCode = (error: unknown, ...codes: string[]): boolean =>
  error instanceof OfficeExtension.Error && codes.includes(error.code);

export const rangeOf = (sheet: Excel.Worksheet, { row, column, rowCount, columnCount }: Area): Excel.Range =>
  sheet.getRangeByIndexes(row, column, rowCount, columnCount);

export const toArea = (sheet: string, { rowIndex, columnIndex, rowCount, columnCount }: Excel.Range): Area => ({
  sheet,
  row: rowIndex,
  column: columnIndex,
  rowCount,
  columnCount,
});

const rowsOf = (area: Area, first: number, rowCount: number): Area => ({ ...area, row: area.row + first, rowCount });

/** Reads an area some rows at a time, and fewer at a time when long texts make the answer too large. */
export async function readInPieces<T>(
  sheet: Excel.Worksheet,
  area: Area,
  properties: string,
  take: (range: Excel.Range, piece: Area) => T[],
): Promise<T[]> {
  const pieces: T[][] = [];
  let step = Math.ceil(PIECE_CELLS / area.columnCount);
  for (let done = 0; done < area.rowCount;) {
    const piece = rowsOf(area, done, Math.min(step, area.rowCount - done));
    const range = rangeOf(sheet, piece).load(properties);
    try {
      await sheet.context.sync();
      pieces.push(take(range, piece));
      done += piece.rowCount;
    } catch (error) {
      if (piece.rowCount === 1 || !hasCode(error, Excel.ErrorCodes.responsePayloadSizeLimitExceeded)) throw error;
      step = Math.ceil(piece.rowCount / 4);
    }
  }
  return pieces.flat();
}

/** Sets a property of an area's cells some rows at a time. */
export async function writeInPieces(
  sheet: Excel.Worksheet,
  area: Area,
  property: "formulas" | "numberFormat",
  rows: unknown[][],
): Promise<void> {
  let [first, bytes] = [0, 0];
  for (const [i, row] of rows.entries()) {
    bytes += JSON.stringify(row).length;
    if (bytes < PIECE_BYTES && i + 1 < rows.length) continue;
    rangeOf(sheet, rowsOf(area, first, i + 1 - first))[property] = rows.slice(first, i + 1);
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
export function typed(entry: Entry): string | number | boolean {
  if (entry === null || entry === "") return "";
  if (typeof entry === "string") return `'${entry}`;
  return typeof entry === "object" ? entry.formula : entry;
}
