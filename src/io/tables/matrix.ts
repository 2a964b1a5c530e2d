import { mean, median, pairs, range } from "d3-array";
import { isUsualCode } from "../../cells/input/missing-codes";
import { gridRefusal } from "./grid-files";
import type { Table, Value } from "./table";

// A grid may be saved as a bare matrix, with nothing but its numbers to show what it is.

const SAMPLED_ROWS = 200;
const MAX_COLUMNS = 400;
/** From this width on, a table without names is a grid even if it is rough, unless some columns stand out. */
const WIDE = 12;
/** In a smooth grid, neighbours differ by less than this share of what any two cells do. */
const SMOOTH = 0.6;
/** The same, where it is steepest. */
const NEARLY_SMOOTH = 0.85;

const isNumber = (cell: Value): cell is number => typeof cell === "number";

function isEvenlySpaced(cells: Value[]): boolean {
  if (cells.length < 3 || !cells.every(isNumber)) return false;
  const steps = pairs(cells, (before, after) => after - before);
  return steps[0] !== 0 && steps.every((step) => Math.abs(step / steps[0] - 1) < 0.02);
}

/** Whether the first row and the first column are a grid's axes, as KRIGGRID writes them. */
function hasAxes(rows: Value[][]): boolean {
  const [corner, ...across] = rows[0];
  return !isNumber(corner) && isEvenlySpaced(across) && isEvenlySpaced(rows.slice(1).map(([first]) => first));
}

/** Whether the names only count the columns, as R's V1, V2, V3 do. */
function countsColumns(names: Value[]): boolean {
  const parts = names.map((name) => /^(\D*)(\d+)$/.exec(String(name)));
  const [, stem, start] = parts[0] ?? [];
  return parts.every((part, k) => part && part[1] === stem && Number(part[2]) === Number(start) + k);
}

/** The table without a header and an index that only count. Undefined if it has real names. */
function unnamedCells({ rows, hasHeader }: Table): Value[][] | undefined {
  const hasIndex = rows[0][0] === null && countsColumns(rows[0].slice(1));
  if (hasIndex) return rows.slice(1).map((row) => row.slice(1));
  if (countsColumns(rows[0])) return rows.slice(1);
  return hasHeader ? undefined : rows;
}

/** The mean absolute difference between two numbers of a list, over all its pairs. */
function meanDifference(numbers: number[]): number {
  const { length } = numbers;
  return (2 * (mean(Float64Array.from(numbers).sort(), (number, k) => number * (2 * k + 1 - length)) ?? 0)) / length;
}

/** Whether the columns are all of one kind. Those of a table of samples are not, and its coordinates least of all. */
function areAlike(rows: Value[][]): boolean {
  const width = rows[0]?.length ?? 0;
  if (rows.length < 4 || width < 4 || rows.some((row) => row.some((cell) => typeof cell === "string"))) return false;
  const cells = rows.map((row) => row.map((cell) => (isNumber(cell) && !isUsualCode(cell) ? cell : NaN)));
  const steps = range(width - 1).flatMap((k) => mean(cells, (row) => Math.abs(row[k + 1] - row[k])) ?? []);
  const anyTwo = meanDifference(cells.flat().filter(Number.isFinite));
  if (steps.length < 3) return false;
  const isSmall = (step = Infinity) => step < SMOOTH * anyTwo;
  if (width < WIDE) return isSmall(mean(steps)) && steps.every((step) => step < NEARLY_SMOOTH * anyTwo);
  const atEdges = [...steps.slice(0, 4), ...steps.slice(-4)];
  const usual = median(steps) ?? 0;
  const isEvenlyRough = steps.every((step) => step > usual / 3 && step < 3 * usual);
  return isEvenlyRough || [mean(steps), ...atEdges].every(isSmall);
}

/** A square table with zeros down its diagonal, with or without labels, is for `geometry=distances`. */
function isDistanceTable(rows: Value[][]): boolean {
  const shift = rows[0].length - rows.length;
  const isOnDiagonal = (row: Value[], k: number) => k === 0 || (row[k + shift] === 0 && row[k + shift - 1] !== 0);
  return Math.abs(shift) <= 1 && rows.every(isOnDiagonal);
}

export function refuseMatrix(table: Table): void {
  if (isDistanceTable(table.rows)) return;
  const stride = Math.ceil(table.rows.length / SAMPLED_ROWS);
  const rows = table.rows.filter((_, row) => row % stride === 0).map((row) => row.slice(0, MAX_COLUMNS));
  if (hasAxes(rows)) throw gridRefusal("a grid, with x along its first row and y down its first column");
  if (areAlike(unnamedCells({ ...table, rows }) ?? [])) {
    throw gridRefusal(
      "a bare grid of numbers",
      " If its rows are samples after all, add a row that names its columns.",
    );
  }
}
