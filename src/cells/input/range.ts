import { Refusal } from "../../core/refusal";
import type { Argument } from "../cell";
import { quoted } from "../wording";
import { isNumeric, readBothWays } from "./number-text";

/**
 * An argument's cells, with its name for messages. Records are rows and fields are columns, or the reverse if
 * `across`.
 */
export interface CellRange {
  name: string;
  cells: unknown[][];
  across: boolean;
  records: number;
  fields: number;
  /** The column of the argument at which `cells` start, if not its first. */
  firstColumn?: number;
}

/** What is wrong with a cell, where a setting can put it right. */
export interface CellFault {
  /** It holds this missing-value code. */
  code?: number;
  /** It holds degrees, and the geometry is planar. */
  isAngle?: true;
  /** It shows that latitude is before longitude. */
  isSwapped?: true;
}

/** A refusal of one cell, whose row and column count from 0. */
export class BadCell extends Refusal {
  constructor(
    readonly place: { argument: string; row: number; column: number },
    message: string,
    readonly fault?: CellFault,
  ) {
    super(message);
  }
}

const MISSING_WORDS = new Set(["", "na", "n/a", "nan", "null", "-", "#n/a"]);

/** Unwraps a cell: an error becomes `{ error }`, and a formatted number or other rich value becomes its basic value. */
export function plainValue(cell: unknown): unknown {
  if (typeof cell !== "object" || cell === null) return cell;
  const { type, basicValue, code, error } = cell as Record<string, unknown>;
  if (type !== "Error" && basicValue !== undefined && typeof basicValue !== "object") return basicValue;
  const errorText = [basicValue, code, error].find((each) => typeof each === "string");
  return { error: errorText ?? "an error" };
}

const errorIn = (value: unknown): string | undefined =>
  typeof value === "object" && value !== null ? (value as { error: string }).error : undefined;

/** Whether a cell holds nothing at all. */
export function isEmpty(cell: unknown): boolean {
  const value = plainValue(cell);
  return value == null || (typeof value === "string" && value.trim() === "");
}

/** Whether a cell is empty or says that its value is missing. */
export function isMissing(cell: unknown): boolean {
  const value = plainValue(cell);
  if (typeof value === "string") return MISSING_WORDS.has(value.trim().toLowerCase());
  return value == null || Number.isNaN(value) || errorIn(value) === "#N/A";
}

/** Whether a cell holds text that is neither a number nor a sign of a missing value. */
export function isLabel(cell: unknown): boolean {
  const value = plainValue(cell);
  return typeof value === "string" && !isMissing(value) && !isNumeric(readBothWays(value));
}

/** What a cell holds, for a message. */
export function describeCell(cell: unknown): string {
  const value = plainValue(cell);
  if (typeof value === "string") return quoted(value);
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  return value == null ? "a blank" : (errorIn(value) ?? String(value)).slice(0, 40);
}

/** An omitted argument, or a reference to one empty cell. */
export function isOmitted(argument: Argument): boolean {
  if (!Array.isArray(argument)) return isEmpty(argument);
  return argument.length === 1 && Array.isArray(argument[0]) && argument[0].length === 1 && isEmpty(argument[0][0]);
}

export function rangeOf(name: string, argument: Argument): CellRange {
  if (argument == null) throw new Refusal(`${name} is missing. Give it, as a range of cells or a value.`);
  const cells: unknown[] = Array.isArray(argument) ? argument : [[argument]];
  const fields = Array.isArray(cells[0]) ? cells[0].length : 0;
  const uneven = cells.findIndex((row) => !Array.isArray(row) || row.length !== fields);
  if (fields === 0 || uneven >= 0) {
    throw new Refusal(
      `${name}, row ${Math.max(uneven, 0) + 1}: a range must be rows of cells, all of one length, such as [[1, 2], [3, 4]].`,
    );
  }
  const error = cells.length * fields === 1 && errorIn(plainValue((cells as unknown[][])[0][0]));
  if (error && error !== "#N/A") {
    throw new Refusal(
      `${name}, row 1: the cell holds ${error.slice(0, 40)}. Fix the formula that gives that error first.`,
    );
  }
  return { name, cells: cells as unknown[][], across: false, records: cells.length, fields };
}

/** The same cells, with records and fields swapped. */
export const transposed = (range: CellRange): CellRange => ({
  ...range,
  across: !range.across,
  records: range.fields,
  fields: range.records,
});

export const cellAt = ({ cells, across }: CellRange, record: number, field: number): unknown =>
  across ? cells[field][record] : cells[record][field];

export const recordAt = (range: CellRange, record: number): unknown[] =>
  Array.from({ length: range.fields }, (_, field) => cellAt(range, record, field));

export const sizeOf = ({ cells }: CellRange): string => `${cells.length} × ${cells[0].length}`;

export const recordNoun = ({ across }: Pick<CellRange, "across">): string => (across ? "column" : "row");

export function badCell(range: CellRange, record: number, field: number, problem: string, fault?: CellFault): BadCell {
  const [row, column] = range.across ? [field, record] : [record, field + (range.firstColumn ?? 0)];
  const place = range.fields > 1 ? `row ${row + 1}, column ${column + 1}` : `${recordNoun(range)} ${record + 1}`;
  return new BadCell({ argument: range.name, row, column }, `${range.name}, ${place}: ${problem}`, fault);
}
