import { mean, range, sum } from "d3-array";
import type { Archive } from "./archive";
import type { Fits } from "./limits";

/** A smaller sheet is quick to read, whatever it holds. */
const SMALL_BYTES = 2_000_000;
const HEAD_CHARACTERS = 500_000;
/** What is trusted of a count that rests on the lengths of rows. */
const TRUSTED = 0.9;

const ROW_START = /(?=<(?:\w+:)?row[ >])/;
const CELL_END = /<\/(?:\w+:)?c>/;
const CONTENTS = /<(?:\w+:)?(?:f|v|is)\b[^]*/;
/** The end of a value, or of a text, that isn't blank. */
const VALUE = /[^>\s]<\/(?:\w+:)?(?:v|t><\/(?:\w+:)?is)>/g;
/** The row's number, in its own address and in each cell's. */
const ROW_NUMBER = / r="[A-Z]*(\d+)/g;

const widthOf = (row: string): number => row.match(VALUE)?.length ?? 0;

const numbersIn = (row: string): string[] => Array.from(row.matchAll(ROW_NUMBER), ([, number]) => number);

/** A row as long as it would be with its formats alone. */
const emptied = (row: string): string =>
  row
    .split(CELL_END)
    .map((cell) => cell.replace(CONTENTS, "/"))
    .join("");

/** The mean number of digits in the numbers from 1 to `last`. */
const meanDigits = (last: number): number => sum(range(7), (power) => Math.max(0, last + 1 - 10 ** power)) / last;

/** The mean length that these rows would have, if they were spread down to row `last`. */
function lengthOf(rows: string[], last: number): number {
  const digits = meanDigits(last);
  return mean(rows, (row) => row.length + sum(numbersIn(row), ({ length }) => digits - length)) ?? NaN;
}

/**
 * Refuses a sheet whose table is too large, from its first rows and the size and extent that it declares; unpacking it
 * all would take seconds. The extent alone won't do, as it includes formatted blanks. Those take less room than values,
 * so the size tells how many rows are filled.
 */
export function measureSheet(archive: Archive, path: string, fits: Fits): void {
  const size = archive.sizeOf(path) ?? 0;
  if (size <= SMALL_BYTES) return;
  const head = archive.start(path, HEAD_CHARACTERS);
  const rows = head.split(ROW_START).slice(1, -1);
  // The later half is below any titles.
  const usual = rows.slice(rows.length >> 1);
  if (rows.length < 2 || !usual.every(widthOf)) return;
  const width = Math.max(...usual.map(widthOf));
  const last = Number(/<(?:\w+:)?dimension ref="\w+:[A-Z]+(\d+)"/.exec(head)?.[1]);
  if (!last) return fits(Math.floor((TRUSTED * size) / lengthOf(usual, size / usual[0].length)), width);
  const first = rows.find((row) => widthOf(row) >= Math.min(2, width));
  const extent = last + 1 - Number(numbersIn(first ?? "")[0] ?? 1);
  const blank = lengthOf(usual.map(emptied), last);
  const filled = (size - extent * blank) / (lengthOf(usual, last) - blank);
  fits(filled > TRUSTED * extent ? extent : Math.floor(TRUSTED * filled), width);
}
