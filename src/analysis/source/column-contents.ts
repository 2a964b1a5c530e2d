import { median } from "d3-array";
import { parseAngle, type Angle } from "../../cells/input/degrees";
import { parseQualified } from "../../cells/input/non-detects";
import { commonMark, readBothWays, resolveNumber } from "../../cells/input/number-text";
import type { CellValue } from "../../workbook/workbook";

/** What a column's cells show, whatever its heading. */
export interface Contents {
  /** A number for each cell, or NaN. A non-detect gives its limit, and an angle its degrees. */
  numbers: number[];
  /** The same, without the NaNs. */
  filled: number[];
  /** Whether any cell is a result such as `<5` or `ND`. */
  hasNonDetects: boolean;
  /** Given if most cells are angles written as text. */
  angles?: Pick<Angle, "axis">;
  pattern?: Pattern;
}

/** "labels" count or name the rows, or are dates; "codes" may do so; "classes" are a few whole numbers. */
export type Pattern = "constant" | "labels" | "codes" | "classes";

const isCompactDate = (number: number) =>
  /^(19|20)\d\d(0[1-9]|1[0-2])([0-2]\d|3[01])(\d{4}|\d{6})?$/.test(String(number));

function patternOf(numbers: number[], cells: CellValue[]): Pattern | undefined {
  const count = numbers.length;
  const distinct = new Set(numbers).size;
  if (count > 1 && distinct === 1) return "constant";
  if (count < 3 || !numbers.every(Number.isInteger)) return undefined;
  const steps = numbers.slice(1).map((number, row) => number - numbers[row]);
  const span = Math.max(...numbers) - Math.min(...numbers);
  const hasLeadingZero = cells.some((cell) => typeof cell === "string" && /^0\d+$/.test(cell));
  const isCounter = steps.every((step) => step === 1);
  if (isCounter || hasLeadingZero || numbers.every(isCompactDate)) return "labels";
  const isShuffled = distinct === count && span < 1.2 * count;
  const mostlyCounts = count >= 8 && (isShuffled || steps.filter((step) => step === 1).length > 0.7 * count);
  const rises = count >= 8 && steps.every((step) => step >= 0);
  const areYears = numbers.every((number) => number >= 1900 && number <= 2100) && distinct < count;
  const areLong = numbers.every((number) => number >= 1e7);
  if (mostlyCounts || rises || areYears || areLong) return "codes";
  return distinct <= Math.min(8, count / 3) ? "classes" : undefined;
}

export function contentsOf(cells: CellValue[]): Contents {
  const results = cells.map(parseQualified);
  const angles = cells.map(parseAngle);
  const texts = cells.map((cell, row) => results[row]?.number ?? (typeof cell === "string" ? cell : ""));
  const mark = commonMark(texts) ?? ".";
  const numbers = cells.map((cell, row) =>
    typeof cell === "number"
      ? cell
      : (angles[row]?.degrees ?? resolveNumber(texts[row], readBothWays(texts[row]), mark)),
  );
  const filled = numbers.filter((number) => !Number.isNaN(number));
  const certain = angles.filter((angle) => angle?.isCertain);
  const hasNonDetects = results.some(Boolean);
  const pattern = patternOf(filled, cells);
  // One limit and one detected value of the same size are still two results.
  const varies = hasNonDetects && new Set(cells.filter((cell) => cell !== null)).size > 1;
  return {
    numbers,
    filled,
    hasNonDetects,
    angles: certain.length > filled.length / 2 ? { axis: certain[0]?.axis } : undefined,
    pattern: varies ? undefined : pattern,
  };
}

/** Whether nearly all the numbers lie within these limits. A few may be missing-value codes, or mistakes. */
export function liesWithin({ filled }: Contents, low: number, high: number): boolean {
  const usual = filled.filter((number) => !/^-9{3,}(\.9*)?$/.test(String(number)));
  return usual.filter((number) => number >= low && number <= high).length > 0.9 * usual.length;
}

/** Whether the numbers are large and close together, as a national grid's coordinates are. */
export function looksProjected(contents: Contents): boolean {
  const middle = median(contents.filled) ?? 0;
  return middle >= 5e4 && middle <= 4e7 && liesWithin(contents, middle / 2, middle * 1.5);
}

/** Whether the numbers are 1, 2, 3… times a plot's width. Field trials call such distances latitude and longitude. */
export function countsPlots({ filled }: Contents): boolean {
  const distinct = [...new Set(filled)].sort((one, other) => one - other);
  const [width] = distinct;
  const isEven = distinct.every((number, k) => Math.abs(number - (k + 1) * width) < width / 100);
  return isEven && distinct.length >= 3 && distinct.length <= filled.length / 3;
}
