import { max, min, range } from "d3-array";
import type { Landmarks } from "../settings";
import type { LandmarkCell, SheetColumns } from "./landmarks";

/** The rows that the source had when it was last read, moved with its header if it has one. */
export interface ExpectedRows {
  top: number;
  rowCount: number;
  grows: boolean;
}

export interface FoundRows {
  /** Where each landmark among the samples is now; null if it is gone, or edited beyond recognition. */
  samples: (number | null)[];
  /** The rows that were searched. They end at the header of any other such table. */
  from: number;
  to: number;
}

/**
 * Whether the landmarks that weren't found have only been edited, in the rows `before` where they were. Either one
 * column of varied cells is as it was, or the others are in place and so is the last, but for an edit.
 */
function haveStayed(sheet: SheetColumns, landmarks: Landmarks, before: number[], found: (number | null)[]): boolean {
  const { samples, below } = landmarks;
  const rows = found.filter((row) => row !== null);
  if (found.some((row, index) => row !== null && row !== before[index])) return false;
  const isAsItWas = (column: number) =>
    new Set(samples.map(({ cells }) => cells[column])).size > Math.max(1, samples.length / 2) &&
    samples.every(({ cells }, index) => sheet.at(before[index])[column] === cells[column]);
  if (rows.length < samples.length / 2) return range(sheet.columns.length).some(isAsItWas);
  if (rows.length === 0 || found.at(-1) !== null) return true;
  const last = before[before.length - 1];
  if (rows.length < samples.length - 1 || (below && sheet.holds(last, below))) return false;
  const changes = sheet.at(last).filter((cell, column) => cell !== samples[samples.length - 1].cells[column]);
  return sheet.isFilled(last) ? changes.length === 1 : below !== null;
}

/** Looks for the landmarks in these columns, whose first `dimensions` are the coordinates. */
export function findLandmarks(sheet: SheetColumns, landmarks: Landmarks, top: number, dimensions: number): FoundRows {
  const { header, samples } = landmarks;
  const from = header ? top + header.row + 1 : sheet.top;
  const to = (header && sheet.nearest(header.cells, from, from, sheet.end)) ?? sheet.end;
  let shift = 0;
  const found = samples.map(({ row, cells }) => {
    const expected = top + row + shift;
    const coordinates = cells.slice(0, dimensions);
    const hasNewValue = coordinates.every((cell) => cell !== null) && sheet.holds(expected, coordinates);
    const now = sheet.nearest(cells, expected, from, to) ?? (hasNewValue ? expected : null);
    if (now !== null) shift = now - top - row;
    return now;
  });
  const before = samples.map(({ row }) => top + row);
  return { samples: haveStayed(sheet, landmarks, before, found) ? before : found, from, to };
}

/** A total changes in its last digits when its terms are sorted. */
const agreeToRoundOff = (one: LandmarkCell[], other: LandmarkCell[]) =>
  one.every((cell, index) => cell === other[index] || Math.abs(Number(cell) / Number(other[index]) - 1) < 1e-12);

/** The source's rows on the sheet now, from `top` up to `end`; null if they can't be told from their neighbours. */
export function findRows(
  sheet: SheetColumns,
  landmarks: Landmarks,
  found: FoundRows,
  expected: ExpectedRows,
): { top: number; end: number } | null {
  const rows = found.samples.filter((row) => row !== null);
  const expectedEnd = expected.top + expected.rowCount;
  const isSorted = rows.some((row, index) => index > 0 && row < rows[index - 1]);
  const neighbour = (cells: LandmarkCell[] | null, near: number, from: number, to: number) =>
    cells && sheet.nearest(cells, near, from, to);

  function findTop(): number | null {
    if (landmarks.header || landmarks.samples.length === 0) return expected.top;
    const first = min(rows) ?? expected.top;
    if (landmarks.above) {
      const above = neighbour(landmarks.above, first - 1, found.from, first);
      if (isSorted || rows.length === 0) return above === expected.top - 1 ? expected.top : null;
      if (above !== null) return above + 1;
      return found.samples[0] === null ? null : first;
    }
    let top = first;
    while (sheet.hasNumber(top - 1)) top--;
    // Numbers beyond a blank row could be the first samples, or another table.
    if (found.samples[0] === null && range(expected.top, top).some((row) => sheet.hasNumber(row))) return null;
    const hasStayed = top > expected.top && found.samples[0] === expected.top + landmarks.samples[0]?.row;
    return hasStayed ? expected.top : top;
  }

  function findEnd(): number | null {
    const afterLast = rows.length > 0 ? (max(rows) ?? 0) + 1 : expectedEnd;
    if (expected.grows) {
      let end = Math.min(afterLast, found.to);
      while (end < found.to && sheet.isFilled(end)) end++;
      while (end > found.from && !sheet.isFilled(end - 1)) end--;
      return end;
    }
    const below = neighbour(landmarks.below, afterLast, Math.min(afterLast, expectedEnd), found.to);
    if (isSorted) {
      const isInPlace = !landmarks.below || agreeToRoundOff(sheet.at(expectedEnd), landmarks.below);
      return isInPlace && afterLast <= expectedEnd ? expectedEnd : null;
    }
    if (rows.length === 0) return below === expectedEnd || !landmarks.below ? expectedEnd : null;
    if (below !== null) return below >= afterLast ? below : null;
    if (found.samples.at(-1) !== null) return afterLast;
    const hasMoved = found.samples.some(
      (row, index) => row !== null && row !== expected.top + landmarks.samples[index].row,
    );
    return hasMoved || landmarks.below ? null : expectedEnd;
  }

  const [top, end] = [findTop(), findEnd()];
  return top === null || end === null ? null : { top, end: Math.max(end, top + 1) };
}
