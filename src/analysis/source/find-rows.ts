import { max, min } from "d3-array";
import type { Landmarks } from "../settings";
import type { LandmarkCell, SheetColumns } from "./landmarks";

/** The rows that the source had when it was last read, moved with its header if it has one. */
export interface ExpectedRows {
  top: number;
  rowCount: number;
  grows: boolean;
}

export interface FoundRows {
  /** Where each landmark among the samples is now; null if it is gone or has been edited. */
  samples: (number | null)[];
  /** The rows that were searched. They end at the header of any other such table. */
  from: number;
  to: number;
}

/** Looks for the landmarks in these columns, whose first `dimensions` are the coordinates. */
export function findLandmarks(
  sheet: SheetColumns,
  { header, samples }: Landmarks,
  top: number,
  dimensions: number,
): FoundRows {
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
  return { samples: found, from, to };
}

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
    if (landmarks.header) return expected.top;
    const first = min(rows) ?? expected.top;
    if (landmarks.above) {
      const above = neighbour(landmarks.above, first - 1, found.from, first);
      if (isSorted || rows.length === 0) return above === expected.top - 1 ? expected.top : null;
      if (above !== null) return above + 1;
      return found.samples[0] === null ? null : first;
    }
    let top = first;
    while (sheet.hasNumber(top - 1)) top--;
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
    const isInPlace = afterLast <= expectedEnd && (below === null || below === expectedEnd);
    if (isSorted) return isInPlace ? expectedEnd : null;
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
