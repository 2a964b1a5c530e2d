import { pluralise } from "../../cells/wording";
import { limits } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { lineNumberAt } from "../lines";

const MEGABYTE = 1_000_000;

/** docs/limits.md states these for users. */
export const fileLimits = {
  bytes: 100 * MEGABYTE,
  /** One sheet of an xlsx file with its shared strings and styles, unpacked. A full column of four numbers takes about 220 MB. */
  unpackedBytes: 300 * MEGABYTE,
  /** Rows times columns. */
  cells: 5_000_000,
  /** Characters in one line of a text file: over 60 for each column of a sheet. */
  line: 1_000_000,
  /** Characters in one of Excel's cells. */
  cellText: 32_767,
} as const;

const REMEDY = "Save a copy with only the rows and columns that you need.";

const megabytes = (bytes: number) => `${Math.ceil(bytes / MEGABYTE).toLocaleString("en")} MB`;

export function requireFileSize(bytes: number): void {
  if (bytes <= fileLimits.bytes) return;
  throw new Refusal(`The file takes ${megabytes(bytes)}, and the limit is ${megabytes(fileLimits.bytes)}. ${REMEDY}`);
}

export function requireUnpackedSize(bytes: number): void {
  if (bytes <= fileLimits.unpackedBytes) return;
  throw new Refusal(
    `The workbook unpacks to ${megabytes(bytes)}, and the limit is ${megabytes(fileLimits.unpackedBytes)}. ${REMEDY}`,
  );
}

const tooLargeForSpreadsheet = (maxCells: number) =>
  new Refusal(
    `The table has more than the ${pluralise(maxCells, "cell")} that this spreadsheet takes. Use Excel, or save a copy with fewer rows or columns.`,
  );

const overLimit = (limit: number, noun: string) =>
  new Refusal(`The table has more than the limit of ${pluralise(limit, noun)}. ${REMEDY}`);

export function requireCellCount(cells: number): void {
  if (cells > fileLimits.cells) throw overLimit(fileLimits.cells, "cell");
}

/** `maxCells` is the spreadsheet's own limit, if that is lower than the limit for files. */
export function requireTableSize(rows: number, columns: number, maxCells = Infinity): void {
  if (rows * columns > maxCells) throw tooLargeForSpreadsheet(maxCells);
  if (rows > limits.sheetRows) throw overLimit(limits.sheetRows, "row");
  // The last two columns are kept for the file's titles and comments.
  if (columns > limits.sheetColumns - 2) throw overLimit(limits.sheetColumns - 2, "column");
  requireCellCount(rows * columns);
}

/** Titles and totals can't be separated from the table until all lines are read, so allow for this many. */
const CELLS_OUTSIDE_TABLE = 100_000;

/**
 * Stops reading once a file has clearly more non-blank cells than the spreadsheet can hold.
 * `requireTableSize` makes the exact check on the finished table.
 */
export function requireCellsSoFar(cells: number, maxCells: number): void {
  if (cells - CELLS_OUTSIDE_TABLE > maxCells) throw tooLargeForSpreadsheet(maxCells);
}

export function requireLineLengths(text: string): void {
  // Each step jumps to the last line end within the limit.
  for (let start = 0; text.length - start > fileLimits.line;) {
    const end = text.lastIndexOf("\n", start + fileLimits.line);
    if (end < start) {
      throw new Refusal(
        `Line ${lineNumberAt(text, start)} is longer than the limit of ${pluralise(fileLimits.line, "character")}. Save the file with a line for each sample.`,
      );
    }
    start = end + 1;
  }
}

export function requireCellText(text: string, place: string): void {
  if (text.length <= fileLimits.cellText) return;
  throw new Refusal(
    `${place}: a text has ${pluralise(text.length, "character")}, and a cell holds ${fileLimits.cellText.toLocaleString("en")}. Shorten it.`,
  );
}
