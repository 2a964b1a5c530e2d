/** An error in one cell of a result. */
export interface CellError {
  error: "#N/A";
  message: string;
}

export type Cell = number | string | boolean | CellError;

/** A result: at least one row, all of one length. */
export type Rows = Cell[][];

/** An argument as a host sends it: rows of cells, a single value, or null when it is omitted. */
export type Argument = unknown;

export function numberIn(cell: Cell): number {
  return typeof cell === "number" ? cell : NaN;
}
