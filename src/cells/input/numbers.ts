import { limits } from "../../core/limits";
import type { RowMatrix } from "../../core/math/row-matrix";
import { CELLS_PER_STEP, type Steps } from "../../workers/pacing";
import { isNamedCode, type Missing } from "./missing-codes";
import {
  ambiguityMessage,
  impliedMark,
  isAmbiguous,
  readBothWays,
  resolveNumber,
  type DecimalMark,
} from "./number-text";
import {
  badCell,
  cellAt,
  describeCell,
  isLabel,
  isMissing,
  plainValue,
  recordAt,
  type BadCell,
  type CellRange,
} from "./range";

export interface NumberRules {
  /** Records that aren't read, whatever they hold. */
  skips?: (record: number) => boolean;
  /** The first field to read. */
  firstField?: number;
  missing?: Missing;
  /** Reads a text that is no number, or gives undefined to have it refused. */
  readText?: (text: string, record: number, field: number) => number | undefined;
  /** What a record is called in messages: "sample", say. */
  noun: string;
  /** Called for each bad cell, which then counts as blank. Without it, the first bad cell throws. */
  onBadCell?: (problem: BadCell) => void;
}

/** Parsing a text takes about as long as reading this many numbers. */
const TEXT_COST = 16;

export function reportBadCell(problem: BadCell, { onBadCell }: Pick<NumberRules, "onBadCell">): number {
  if (!onBadCell) throw problem;
  onBadCell(problem);
  return NaN;
}

/** Counts the text or blank records before the data, and finds the header among them; −1 if there is none. */
export function* leadingRecords(
  range: CellRange,
  isHeading: (cell: unknown, field: number, record: unknown[]) => boolean = isLabel,
): Steps<{ leading: number; header: number }> {
  let [firstAllText, lastWithText, leading] = [-1, -1, 0];
  for (; leading < range.records; leading++) {
    const record = recordAt(range, leading);
    if (!record.every((cell, field) => isHeading(cell, field, record) || isMissing(cell))) break;
    if (record.some(isHeading)) lastWithText = leading;
    if (firstAllText < 0 && record.every(isHeading)) firstAllText = leading;
    if (leading % 1024 === 1023) yield;
  }
  return { leading, header: firstAllText >= 0 ? firstAllText : lastWithText };
}

/** A range's numbers, with a row for each record and NaN for each blank. */
export function* numbersIn(range: CellRange, rules: NumberRules): Steps<RowMatrix> {
  const { skips, firstField = 0, missing, noun, readText } = rules;
  const { records, fields } = range;
  const width = fields - firstField;
  const data = new Float64Array(records * width).fill(NaN);
  const marks = Array.from({ length: fields }, () => new Set<DecimalMark | undefined>());
  const isSkipped = (number: number): boolean => missing !== undefined && isNamedCode(number, missing);
  let groupsWithPoints = false;
  const ambiguousCells: number[] = [];
  const bad = (record: number, field: number, problem: string): number =>
    reportBadCell(badCell(range, record, field, problem), rules);

  const parseCell = (cell: unknown, record: number, field: number): number => {
    if (isMissing(cell)) return NaN;
    const value = plainValue(cell);
    let number = typeof value === "number" ? value : NaN;
    if (typeof value === "string") {
      const readings = readBothWays(value);
      if (isAmbiguous(readings)) {
        // Read below, once the rest of the column has shown its decimal mark.
        ambiguousCells.push(record * fields + field);
        return NaN;
      }
      marks[field].add(impliedMark(readings));
      groupsWithPoints ||= impliedMark(readings) === "," && value.includes(".");
      number = resolveNumber(value, readings);
      const read = Number.isNaN(number) ? readText?.(value, record, field) : undefined;
      if (read !== undefined) return read;
    }
    if (Math.abs(number) <= limits.magnitude || isSkipped(number)) return number;
    const cause = Number.isNaN(number) ? "is not a number" : "is too large to calculate with";
    // Half a vertex is refused too, and an empty row would split its ring.
    const orElse = noun === "vertex" ? "delete the row" : "clear the cell";
    return bad(record, field, `${describeCell(cell)} ${cause}. Enter a number, or ${orElse} to skip this ${noun}.`);
  };

  let cost = 0;
  for (let record = 0; record < records; record++) {
    if (skips?.(record)) continue;
    for (let field = firstField; field < fields; field++) {
      const cell = cellAt(range, record, field);
      const isPlain = typeof cell === "number" && Math.abs(cell) <= limits.magnitude;
      const number = isPlain ? cell : parseCell(cell, record, field);
      if (!isSkipped(number)) data[record * width + field - firstField] = number + 0;
      cost += isPlain ? 1 : TEXT_COST;
    }
    if (cost < CELLS_PER_STEP) continue;
    cost = 0;
    yield;
  }

  for (const [index, at] of ambiguousCells.entries()) {
    const [record, field] = [Math.floor(at / fields), at % fields];
    const text = String(plainValue(cellAt(range, record, field)));
    const readings = readBothWays(text);
    const used = [...marks[field]].filter(Boolean);
    const mark = used.length === 1 ? used[0] : undefined;
    // Beside 5.333.010, the point of 481.005 may mark thousands too.
    const number = !mark && groupsWithPoints ? NaN : resolveNumber(text, readings, mark);
    if (Number.isNaN(number)) bad(record, field, ambiguityMessage(text, readings));
    else if (!isSkipped(number)) data[record * width + field - firstField] = number;
    if (index % 1024 === 1023) yield;
  }
  return { count: records, width, data };
}

export function isComplete({ width, data }: RowMatrix, row: number): boolean {
  for (let at = row * width; at < (row + 1) * width; at++) if (Number.isNaN(data[at])) return false;
  return true;
}

export function isAllBlank({ width, data }: RowMatrix, row: number): boolean {
  for (let at = row * width; at < (row + 1) * width; at++) if (!Number.isNaN(data[at])) return false;
  return true;
}

/** The indices below `count` that pass `test`. */
export function rowsWhere(count: number, test: (row: number) => boolean): Int32Array {
  const rows = new Int32Array(count);
  let kept = 0;
  for (let row = 0; row < count; row++) if (test(row)) rows[kept++] = row;
  return kept === count ? rows : rows.slice(0, kept);
}
