import { isAngle } from "../../cells/input/degrees";
import { parseQualified } from "../../cells/input/non-detects";
import { isNumeric, readBothWays } from "../../cells/input/number-text";
import { isEmpty, isMissing } from "../../cells/input/range";
import type { Line, Value } from "./table";

/** Fortran writes 1.5E+03 as 1.5D+03. */
export const withPlainExponent = (text: string): string => text.replace(/^(\s*[+-]?\d*\.\d+)d(?=[+-]\d+\s*$)/i, "$1e");

export const isFilled = (cell: Value | undefined): boolean => !isEmpty(cell);

/** A number, or a text that stands for one: a result such as `<5`, or degrees and minutes. */
export const isNumber = (cell: Value | undefined): boolean =>
  typeof cell === "number" ||
  (typeof cell === "string" &&
    /\p{Nd}/u.test(cell) &&
    (isNumeric(readBothWays(withPlainExponent(cell))) || parseQualified(cell)?.number !== undefined || isAngle(cell)));

/** Geosoft writes this for a missing value. */
export const DUMMY = "*";

/** Text that is neither a number nor a missing-value marker. */
export const isNonNumericText = (cell: Value | undefined): boolean =>
  typeof cell === "string" && !isMissing(cell) && cell !== DUMMY && !isNumber(cell);

export const countWhere = <Item>(items: Item[], test: (item: Item) => boolean): number =>
  items.reduce((sum, item) => sum + Number(test(item)), 0);

/** The most common length of some rows; 0 if there are none. A row of numbers counts for more than a title with a date. */
export function usualLength(rows: Value[][]): number {
  const tally = new Map<number, number>();
  for (const row of rows)
    tally.set(row.length, (tally.get(row.length) ?? 0) + 1 + countWhere(row, isNumber) / row.length);
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

export const isComment = ({ cells: [first] }: Line): boolean =>
  typeof first === "string" && /^\s*(#(?![\w/]+[!?]|N\/A)|\/|%)/.test(first);

/** A line of dashes or the like, drawn under a header. */
export const isRule = ({ cells }: Line): boolean =>
  cells.every((cell) => /^[\s/#=_+|:-]*$/.test(String(cell ?? ""))) && /[=_-]{2}/.test(cells.join(" "));

/** Geosoft starts each line of a survey with its kind and number, such as "Line 10" or "Tie 200", and at times its date. */
export const isLineMarker = ({ cells }: Line): boolean =>
  typeof cells[0] === "string" &&
  /^\s*(line|tie|base|test|trend|random|special)\b/i.test(cells[0]) &&
  /^\s*[a-z]+\s+[a-z]{0,2}\d[\w.:-]*(\s+\d+[/-]\d+[/-]\d+)?\s*$/i.test(cells.filter(isFilled).join(" "));
