import { pluralise } from "../../cells/wording";
import { Refusal } from "../../core/refusal";

const MEGABYTE = 1_000_000;

/** They hold for saving as for opening, so that whatever is saved opens. docs/limits.md states them for users. */
export const workbookLimits = {
  bytes: 100 * MEGABYTE,
  /** All that is read, with shared formulas and pictures counted wherever they are used. */
  unpackedBytes: 300 * MEGABYTE,
  /** Those with a value, a formula or a format. */
  cells: 5_000_000,
  sheets: 1000,
  /** Charts and pictures. */
  drawings: 2000,
} as const;

/** Excel offers to repair a file that exceeds these. */
export const excelLimits = {
  cellText: 32_767,
  formula: 8192,
  /** A text within a formula, a title or a number format. */
  shortText: 255,
  nesting: 64,
  cellFormats: 65_490,
  columnCharacters: 255,
  rowPoints: 409,
} as const;

const REMEDY = "Make a copy with only the sheets and cells that you need.";

const megabytes = (bytes: number) => `${Math.ceil(bytes / MEGABYTE).toLocaleString("en")} MB`;

export function requireWorkbookSize(bytes: number): void {
  if (bytes <= workbookLimits.bytes) return;
  throw new Refusal(
    `The file takes ${megabytes(bytes)}, and the limit is ${megabytes(workbookLimits.bytes)}. ${REMEDY}`,
  );
}

/** A running total that refuses to pass its limit. */
function tally(limit: number, excess: string): (count: number) => void {
  let total = 0;
  return (count) => {
    if ((total += count) > limit) throw new Refusal(`The workbook ${excess}. ${REMEDY}`);
  };
}

const tallyOf = (limit: number, noun: string, plural?: string) =>
  tally(limit, `has more than the limit of ${pluralise(limit, noun, plural)}`);

/** Counts what one workbook holds, as it is read or written. */
export class Tallies {
  readonly bytes = tally(
    workbookLimits.unpackedBytes,
    `unpacks to more than the limit of ${megabytes(workbookLimits.unpackedBytes)}`,
  );
  readonly cells = tallyOf(workbookLimits.cells, "cell");
  readonly spilledCells = tallyOf(workbookLimits.cells, "cell");
  readonly strings = tallyOf(workbookLimits.cells, "text");
  readonly sheets = tallyOf(workbookLimits.sheets, "sheet");
  readonly drawings = tallyOf(workbookLimits.drawings, "chart or picture", "charts and pictures");
}
