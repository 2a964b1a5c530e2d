import { limits } from "../core/limits";
import { Refusal } from "../core/refusal";
import { CELLS_PER_STEP, type Steps } from "../workers/pacing";
import type { Cell, CellError, Rows } from "./cell";
import { counted } from "./wording";

/** Where the samples or targets were in their range, so that a result can line up with it. */
export interface Layout {
  records: number;
  across: boolean;
  /** The header's record; −1 if there is none. */
  header: number;
  /** The record of each sample or target that is used. */
  rows: Int32Array;
}

export const notAvailable = (message: string): CellError => ({ error: "#N/A", message });

const OVERFLOW = notAvailable("This result is too large for a cell, or has no value. Check the units of the data.");

/** A cell that is safe to send: no NaN, Infinity or negative zero. */
export const safe = (cell: Cell): Cell =>
  typeof cell !== "number" ? cell : Number.isFinite(cell) ? cell + 0 : OVERFLOW;

/** Refuses a result that a sheet, or this host, can't take. `remedy` says how to ask for less. */
export function requireRoom(rows: number, columns: number, host: { maxCells?: number }, remedy: string): void {
  const size = (): string => `The result would have ${counted(rows, "row")} and ${counted(columns, "column")}`;
  if (host.maxCells !== undefined && rows * columns > host.maxCells) {
    throw new Refusal(
      `${size()}, and this spreadsheet takes ${counted(host.maxCells, "cell")} from one formula. ${remedy} ` +
        "Or write values from the Krigsheet pane, or use desktop Excel.",
    );
  }
  if (columns > limits.sheetColumns || rows > limits.targets || rows * columns > limits.resultCells) {
    const most = [counted(limits.targets, "row"), counted(limits.sheetColumns, "column")].join(", ");
    throw new Refusal(`${size()}; the limits are ${most} and ${counted(limits.resultCells, "cell")}. ${remedy}`);
  }
}

export function requireRoomBeside(layout: Layout, fields: number, host: { maxCells?: number }, remedy: string): void {
  if (layout.across) requireRoom(fields, layout.records, host, remedy);
  else requireRoom(layout.records, fields, host, remedy);
}

export function* rowsOf(count: number, width: number, cell: (row: number, column: number) => Cell): Steps<Rows> {
  const rows: Rows = [];
  const step = Math.ceil(CELLS_PER_STEP / width);
  for (let row = 0; row < count; row++) {
    const cells = new Array<Cell>(width);
    for (let column = 0; column < width; column++) cells[column] = safe(cell(row, column));
    rows.push(cells);
    if (row % step === step - 1) yield;
  }
  return rows;
}

/** For each record, which of the used ones it is; −1 if it isn't used. */
export function indexByRecord({ records, rows }: Pick<Layout, "records" | "rows">): Int32Array {
  const indices = new Int32Array(records).fill(-1);
  for (let index = 0; index < rows.length; index++) indices[rows[index]] = index;
  return indices;
}

/** A result with a record for each of the input's: the names beside its header, and "" beside any that was skipped. */
export function linedUp(layout: Layout, names: string[], cell: (index: number, field: number) => Cell): Steps<Rows> {
  const indices = indexByRecord(layout);
  const at = (record: number, field: number): Cell =>
    indices[record] >= 0 ? cell(indices[record], field) : record === layout.header ? names[field] : "";
  return layout.across
    ? rowsOf(names.length, layout.records, (field, record) => at(record, field))
    : rowsOf(layout.records, names.length, at);
}

export const table = (header: string[], rows: Rows): Rows => [header, ...rows.map((row) => row.map(safe))];
