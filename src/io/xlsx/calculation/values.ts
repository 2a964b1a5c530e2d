import type { CellValue } from "../../../workbook/workbook";

/** What an expression stands for. A single value is one row of one cell. */
export type Block = CellValue[][];

export type ErrorValue = Extract<CellValue, { type: "Error" }>;

export const errorValue = (basicValue: string): ErrorValue => ({ type: "Error", basicValue });

export const isError = (value: CellValue): value is ErrorValue => typeof value === "object" && value !== null;

/** Ends the working of one cell, or of a whole function, with an error as its result. */
class Failure {
  constructor(readonly value: ErrorValue) {}
}

export function fail(code: string): never {
  throw new Failure(errorValue(code));
}

export function unlessError<Value extends CellValue>(value: Value): Exclude<Value, ErrorValue> {
  if (isError(value)) throw new Failure(value);
  return value as Exclude<Value, ErrorValue>;
}

export function toNumber(cell: CellValue): number {
  const value = unlessError(cell);
  if (typeof value !== "string") return Number(value);
  return /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(value) ? Number(value) : fail("#VALUE!");
}

export function toBoolean(cell: CellValue): boolean {
  const value = unlessError(cell);
  if (typeof value !== "string") return Boolean(value);
  return /^(true|false)$/i.test(value) ? /^t/i.test(value) : fail("#VALUE!");
}

/** As `&` joins it: a number has 15 figures at most. */
export function toText(cell: CellValue): string {
  const value = unlessError(cell);
  if (typeof value !== "number") return typeof value === "boolean" ? String(value).toUpperCase() : (value ?? "");
  if (value === 0) return "0";
  if (Math.abs(value) >= 1e-9 && Math.abs(value) < 1e21)
    return value.toLocaleString("en", { useGrouping: false, maximumSignificantDigits: 15 });
  return Number(value.toPrecision(15)).toExponential().toUpperCase();
}

/** The result of some working, or the error that it ended with. A cell can't hold an infinity or NaN. */
export function attempt(work: () => Block): Block {
  try {
    const inRange = (value: CellValue) =>
      typeof value === "number" ? (Number.isFinite(value) ? value + 0 : errorValue("#NUM!")) : value;
    return work().map((row) => row.map(inRange));
  } catch (failure) {
    if (failure instanceof Failure) return [[failure.value]];
    throw failure;
  }
}

/** A single row or column is repeated to fit a larger block. Beyond the edge of any other is #N/A. */
function stretched(block: Block, row: number, column: number): CellValue {
  const value = block[block.length > 1 ? row : 0]?.[block[0].length > 1 ? column : 0];
  return value === undefined ? errorValue("#N/A") : value;
}

/** Applies a function of single values to blocks, cell by cell. */
export const eachCell =
  (apply: (...cells: CellValue[]) => CellValue) =>
  (...blocks: Block[]): Block => {
    const rowCount = Math.max(1, ...blocks.map((block) => block.length));
    const columnCount = Math.max(1, ...blocks.map((block) => block[0].length));
    return Array.from({ length: rowCount }, (_, row) =>
      Array.from({ length: columnCount }, (_, column) => {
        const cells = blocks.map((block) => stretched(block, row, column));
        return attempt(() => [[apply(...cells)]])[0][0];
      }),
    );
  };

export const arithmetic = (apply: (...numbers: number[]) => number) =>
  eachCell((...cells) => apply(...cells.map(toNumber)));
