import type { Written } from "./read-paper";
import type { Table } from "./working";

// A step that follows from a mistake earns its mark. One that follows from a guess, as √1 does from 1, need not.

export const distinctIn = (cells: { number: number }[]): number => new Set(cells.map(({ number }) => number)).size;

/** One or two numbers over and over, where the `right` table has many. */
export function isFiller(written: Written[], right: Table): boolean {
  const wanted = distinctIn(written.map(({ i, j }) => ({ number: Number(right[i][j].toPrecision(3)) })));
  return distinctIn(written) <= Math.min(2, wanted / 2);
}

/** Whether two steps hold one and the same number throughout. */
export const isRepeat = (written: Written[], previous: Written[]): boolean =>
  previous.length > 0 && distinctIn([...written, ...previous]) === 1;

/** Whether a step is mostly right, in too many different numbers for chance. */
export const showsWorking = (written: Written[], wrong: Written[]): boolean => {
  const misses = new Set(wrong);
  return wrong.length <= written.length / 2 && distinctIn(written.filter((cell) => !misses.has(cell))) >= 3;
};
