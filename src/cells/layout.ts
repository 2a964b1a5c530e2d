import { limits } from "../core/limits";
import { Refusal } from "../core/refusal";
import { CELLS_PER_STEP, type Steps } from "../workers/pacing";
import type { Cell, CellError, Rows } from "./cell";
import { pluralise } from "./wording";

/**
 * Where the samples or targets lie in their range, so that a result can line up with it. See `CellRange` for records.
 */
export interface RangeLayout {
  records: number;
  across: boolean;
  /** The header's record; −1 if there is none. */
  header: number;
  /** The record of each sample or target that is used. */
  rows: Int32Array;
}

export const notAvailable = (message: string): CellError => ({ error: "#N/A", message });

const OVERFLOW = notAvailable("This result is too large for a cell, or has no value. Check the units of the data.");

/** A cell that is safe to send: no NaN or Infinity, and no negative zero, which adding 0 removes. */
export const safeCell = (cell: Cell): Cell =>
  typeof cell !== "number" ? cell : Number.isFinite(cell) ? cell + 0 : OVERFLOW;

/** Refuses a result that a sheet, or this host, can't take. `remedy` says how to ask for less. */
export function requireResultFits(rows: number, columns: number, host: { maxCells?: number }, remedy: string): void {
  const size = (): string => `The result would have ${pluralise(rows, "row")} and ${pluralise(columns, "column")}`;
  if (host.maxCells !== undefined && rows * columns > host.maxCells) {
    throw new Refusal(
      `${size()}, and this spreadsheet takes ${pluralise(host.maxCells, "cell")} from one formula. ${remedy} ` +
        "Or write values from the Krigsheet pane, or use desktop Excel.",
    );
  }
  if (columns > limits.sheetColumns || rows > limits.targets || rows * columns > limits.resultCells) {
    const allowed = [pluralise(limits.targets, "row"), pluralise(limits.sheetColumns, "column")].join(", ");
    throw new Refusal(`${size()}; the limits are ${allowed} and ${pluralise(limits.resultCells, "cell")}. ${remedy}`);
  }
}

export function requireAlignedResultFits(
  layout: RangeLayout,
  fields: number,
  host: { maxCells?: number },
  remedy: string,
): void {
  if (layout.across) requireResultFits(fields, layout.records, host, remedy);
  else requireResultFits(layout.records, fields, host, remedy);
}

export function* buildRows(count: number, width: number, cell: (row: number, column: number) => Cell): Steps<Rows> {
  const rows: Rows = [];
  const step = Math.ceil(CELLS_PER_STEP / width);
  for (let row = 0; row < count; row++) {
    const cells = new Array<Cell>(width);
    for (let column = 0; column < width; column++) cells[column] = safeCell(cell(row, column));
    rows.push(cells);
    if (row % step === step - 1) yield;
  }
  return rows;
}

/** The index of each record's sample or target; −1 if the record was skipped. */
export function indexByRecord({ records, rows }: Pick<RangeLayout, "records" | "rows">): Int32Array {
  const indices = new Int32Array(records).fill(-1);
  for (let index = 0; index < rows.length; index++) indices[rows[index]] = index;
  return indices;
}

/** A result that lines up with the input range: `names` beside its header, and `skipped` beside each skipped record. */
export function alignedRows(
  layout: RangeLayout,
  names: string[],
  cell: (index: number, field: number) => Cell,
  skipped: Cell = "",
): Steps<Rows> {
  const indices = indexByRecord(layout);
  const at = (record: number, field: number): Cell =>
    indices[record] >= 0 ? cell(indices[record], field) : record === layout.header ? names[field] : skipped;
  return layout.across
    ? buildRows(names.length, layout.records, (field, record) => at(record, field))
    : buildRows(layout.records, names.length, at);
}

export const tableWithHeader = (header: string[], rows: Rows): Rows => [
  header,
  ...rows.map((row) => row.map(safeCell)),
];
