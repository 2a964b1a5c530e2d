import { TOLERANCE } from "../answer-sheet/checks";
import type { Exercise } from "../answer-sheet/exercise";
import { valuesOf, type Table, type WorkedStep, type Working } from "./working";

const FEWEST_FIGURES = 3;

export const mapTable = <From, To>(table: From[][], entry: (from: From, i: number, j: number) => To): To[][] =>
  table.map((row, i) => row.map((from, j) => entry(from, i, j)));

export const largestIn = (table: Table): number =>
  table.reduce((largest, row) => Math.max(largest, ...row.map(Math.abs)), 0);

/** How far a number may have been moved by rounding it to so many figures. */
export const halfUnit = (number: number, figures: number): number =>
  number === 0 ? 0 : 0.5 * 10 ** (Math.floor(Math.log10(Math.abs(number))) + 1 - figures);

export const figuresIn = (number: number): number =>
  Math.abs(number)
    .toExponential()
    .replace(/\.|e.*/g, "").length;

/** The same for a number as it is written. One such as 2.5 is taken for 2.50. */
export const roundingOf = (number: number): number => halfUnit(number, Math.max(FEWEST_FIGURES, figuresIn(number)));

/** A small entry is measured against the large ones of its kind: those among the samples, in the border, or in its corner. */
function matrixScales(table: Table, borderAt: number, units: number[]): Table {
  const blockOf = (i: number, j: number) => Number(i === borderAt) + Number(j === borderAt);
  const floors = units.map((unit) => unit / 1000);
  mapTable(table, (entry, i, j) => (floors[blockOf(i, j)] = Math.max(floors[blockOf(i, j)], Math.abs(entry) / 10)));
  return mapTable(table, (entry, i, j) => Math.max(Math.abs(entry), floors[blockOf(i, j)]));
}

function scalesOf({ kind, id }: WorkedStep, exercise: Exercise, working: Working): Table {
  const table = working[id];
  if (kind === "distances" || kind === "ranges" || kind === "semivariances") return matrixScales(table, -1, [0]);
  const borderAt = exercise.mean === null ? exercise.samples.length : -1;
  const gamma = largestIn(working.semivariances);
  const atLeast = (floor: (row: number) => number) =>
    mapTable(table, (entry, i) => Math.max(Math.abs(entry), floor(i)));
  if (kind === "system") return matrixScales(table, borderAt, [gamma, 1, 1000]);
  if (kind === "inverse") return matrixScales(table, borderAt, [1 / gamma, 1, gamma]);
  if (kind === "weights") return atLeast((row) => (row === borderAt ? gamma / 20 : 0.1));
  if (kind === "variance") return atLeast(() => gamma / 1000);
  if (kind === "deviation") return atLeast(() => Math.sqrt(gamma) / 1000);

  // An estimate is measured against its own size, but values such as heights differ only in their last digits.
  const known = [...valuesOf(exercise), ...(exercise.mean === null ? [] : [exercise.mean])];
  const [spread, size] = [Math.max(...known) - Math.min(...known), Math.abs(working.estimate[0][0])];
  const ofEstimate = spread === 0 ? size : Math.min(spread, Math.max(size, spread / 10));
  if (kind === "estimate") return [[ofEstimate]];
  // A bound may be off by a rounded deviation, but never by so much that a 90% interval would pass.
  const deviation = Math.abs(working.deviation[0][0]);
  if (deviation < Math.sqrt(gamma) / 1000) return mapTable(table, () => ofEstimate);
  return mapTable(table, () => Math.min(40 * deviation, ofEstimate + 3 * deviation));
}

/** How far each number of a step may be from the working's. */
export const allowanceFor = (step: WorkedStep, exercise: Exercise, working: Working): Table =>
  mapTable(scalesOf(step, exercise, working), (scale) => TOLERANCE * scale);

/** Whether any entry of two tables differs by more than so many times its allowance. */
export const differ = (one: Table, other: Table, allowance: Table, times: number): boolean =>
  one.some((row, i) => row.some((entry, j) => !(Math.abs(entry - other[i][j]) <= times * allowance[i][j])));

/** In allowances: a difference that is only round-off. */
export const ROUND_OFF = 1e-6;
