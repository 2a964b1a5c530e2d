import { pluralise } from "../../cells/wording";
import { limits } from "../../core/limits";
import { Refusal } from "../../core/refusal";

const MEGABYTE = 1_000_000;

/** docs/limits.md states these for users. */
export const fileLimits = {
  bytes: 100 * MEGABYTE,
  /** One sheet of an xlsx file with its texts and styles, unpacked. A full column of four numbers takes about 220 MB. */
  unpackedBytes: 300 * MEGABYTE,
  /** Rows times columns. */
  cells: 5_000_000,
  /** Characters in one line of a text file: over 60 for each column of a sheet. */
  line: 1_000_000,
  /** Characters in one of Excel's cells. */
  cellText: 32_767,
} as const;

/** A refusal for size, which holds for a whole file if it holds for the start of it. */
export class TooLarge extends Refusal {}

const REMEDY = "Save a copy with only the rows and columns that you need.";

const megabytes = (bytes: number) => `${Math.ceil(bytes / MEGABYTE).toLocaleString("en")} MB`;

export function requireFileSize(bytes: number): void {
  if (bytes <= fileLimits.bytes) return;
  throw new TooLarge(`The file takes ${megabytes(bytes)}, and the limit is ${megabytes(fileLimits.bytes)}. ${REMEDY}`);
}

export function requireUnpackedSize(bytes: number): void {
  if (bytes <= fileLimits.unpackedBytes) return;
  throw new TooLarge(
    `The workbook unpacks to ${megabytes(bytes)}, and the limit is ${megabytes(fileLimits.unpackedBytes)}. ${REMEDY}`,
  );
}

/** Refuses a table of this size, if it is too large. */
export type Fits = (rows: number, columns: number) => void;

/** `hostCells` is the most that this spreadsheet takes, if that is fewer than a file may hold. */
export function requireTableSize(rows: number, columns: number, hostCells = Infinity): void {
  if (rows * columns > hostCells) {
    throw new TooLarge(
      `The table has more than the ${pluralise(hostCells, "cell")} that this spreadsheet takes. Use Excel, or save a copy with fewer rows or columns.`,
    );
  }
  const over = (limit: number, noun: string) =>
    new TooLarge(`The table has more than the limit of ${pluralise(limit, noun)}. ${REMEDY}`);
  if (rows > limits.sheetRows) throw over(limits.sheetRows, "row");
  // The last two columns are kept for the file's titles and comments.
  if (columns > limits.sheetColumns - 2) throw over(limits.sheetColumns - 2, "column");
  if (rows * columns > fileLimits.cells) throw over(fileLimits.cells, "cell");
}

export function requireLineLength(length: number, number: number): void {
  if (length <= fileLimits.line) return;
  throw new TooLarge(
    `Line ${number} is longer than the limit of ${pluralise(fileLimits.line, "character")}. Save the file with a line for each sample.`,
  );
}

export function requireCellText(text: string, place: string): void {
  if (text.length <= fileLimits.cellText) return;
  throw new TooLarge(
    `${place}: a text has ${pluralise(text.length, "character")}, and a cell holds ${fileLimits.cellText.toLocaleString("en")}. Shorten it.`,
  );
}
