import type { RowMatrix } from "../../core/math/row-matrix";
import { CELLS_PER_STEP, type Steps } from "../../workers/pacing";
import { pluralise } from "../wording";
import { badCell, recordNoun, type BadCell, type CellRange } from "./range";

/** What `missing=` names: the codes to skip, and "none" if any other number that looks like one is a number. */
export type Missing = (number | "none")[];

/** From here on, a code is some program's largest number, and is written with more digits or fewer. */
const HUGE = 1e20;
const isNear = (number: number, code: number): boolean => Math.abs(number / code - 1) < 1e-5;

/** Whether `missing=` names this number. */
export function isNamedCode(number: number, missing: Missing = []): boolean {
  return missing.some((code) => code === number || (code !== "none" && Math.abs(code) >= HUGE && isNear(number, code)));
}

const nines = (counts: number[]) =>
  counts.flatMap((count) => ["", ".9", ".99", ".999"].map((end) => Number("9".repeat(count) + end)));

/** −9 and 999 are too often real to refuse. KRIGCHECK warns of them. */
const SMALL_CODES = new Set([
  ...nines([2, 3, 4, 5, 6, 7, 8, 9]).map((code) => -code),
  ...nines([4, 5, 6, 7, 8, 9]),
  ...[-999.25, -8888, -32767, -32768, -2147483647, -2147483648],
]);
/** With either sign. The last three are Surfer's, single precision's limit, and NetCDF's. */
const HUGE_CODES = [
  1e20, 1e21, 1e30, 1e31, 1e32, 1e33, 1e34, 1e35, 1e36, 1e37, 1e38, 1e99, 1.70141e38, 3.40282e38, 9.96921e36,
];

export function isUsualCode(number: number): boolean {
  if (number > -99 && number < 9999) return false;
  return Math.abs(number) < HUGE / 2
    ? SMALL_CODES.has(number)
    : HUGE_CODES.some((code) => isNear(Math.abs(number), code));
}

interface Others {
  min: number;
  max: number;
  mean: number;
}

function isFarOutside(code: number, { min, max, mean }: Others, isCoordinate: boolean): boolean {
  const largest = Math.max(-min, max);
  if (Math.abs(code) >= HUGE / 2) return Math.abs(code) > 1e6 * largest;
  // Skewed data have a long upper tail.
  if (code > 0) return code > 10 * largest;
  const isOnlyNegative = min >= 0 && !(isCoordinate && code > -999);
  return isOnlyNegative || min - code > Math.max(-code / 2, isCoordinate ? 2 * (max - min) : mean - min);
}

function codeRefusal(
  range: CellRange,
  records: number[],
  field: number,
  code: number,
  withoutOption?: string,
): BadCell {
  const more = records.length > 1 ? `, here and in ${pluralise(records.length - 1, `more ${recordNoun(range)}`)}` : "";
  const remedy = withoutOption
    ? `${withoutOption} has no missing= option, so clear such cells. If the number is real, add 0.001 to it.`
    : `Add missing=${code} to skip it, or missing=none if it is a real number.`;
  return badCell(range, records[0], field, `${code} looks like a missing-value code${more}. ${remedy}`, { code });
}

interface CodeRules {
  missing?: Missing;
  /** The function's name, if it takes no options. */
  withoutOption?: string;
  onBadCell?: (problem: BadCell) => void;
}

/** Refuses each usual code that lies far outside the other numbers of its field. With `onBadCell`, it becomes a blank. */
export function* checkCodes(
  range: CellRange,
  { count, width, data }: RowMatrix,
  isUsed: (record: number) => boolean,
  { missing, withoutOption, onBadCell }: CodeRules,
  isCoordinate = false,
): Steps<void> {
  if (missing?.includes("none")) return;
  for (let field = 0; field < width; field++) {
    const recordsOf = new Map<number, number[]>();
    let [min, max, sum, others] = [Infinity, -Infinity, 0, 0];
    for (let record = 0; record < count; record++) {
      const number = data[record * width + field];
      if (record % CELLS_PER_STEP === CELLS_PER_STEP - 1) yield;
      if (Number.isNaN(number)) continue;
      if (!isUsualCode(number)) {
        min = Math.min(min, number);
        max = Math.max(max, number);
        sum += number;
        others++;
      } else if (isUsed(record) && !recordsOf.get(number)?.push(record)) recordsOf.set(number, [record]);
    }
    for (const [code, records] of recordsOf) {
      if (others === 0 || !isFarOutside(code, { min, max, mean: sum / others }, isCoordinate)) continue;
      const refusal = codeRefusal(range, records, field, code, withoutOption);
      if (!onBadCell) throw refusal;
      onBadCell(refusal);
      for (const record of records) data[record * width + field] = NaN;
    }
  }
}
