import { boundingBox, diagonal, distance, isDistanceTable, type Coordinates } from "../geometry/coordinates";

/** Distance classes (start + (k − 1) × width, start + k × width], for k from 1 to `count`. */
export interface Classes {
  start: number;
  width: number;
  count: number;
  /** A tolerance for round-off: a distance this many widths beyond an edge still counts as on it. */
  slack: number;
}

export const DEFAULT_CLASS_COUNT = 15;
const FEW_SAMPLES = 30;

/** The default cutoff: a third of the bounding box's diagonal or, for few samples or a table, the largest distance. */
export function defaultCutoff(locations: Coordinates): number {
  if (locations.count >= FEW_SAMPLES && !isDistanceTable(locations)) return diagonal(boundingBox(locations)) / 3;
  let largest = 0;
  for (let i = 0; i < locations.count; i++) {
    for (let j = 0; j < i; j++) largest = Math.max(largest, distance(locations, i, locations, j));
  }
  return largest;
}

export function classesFor(locations: Coordinates, start: number, width: number, count: number): Classes {
  let largest = 0;
  for (let at = 0; at < locations.data.length; at++) largest = Math.max(largest, Math.abs(locations.data[at]));
  // The round-off in a difference of two coordinates grows with their magnitude.
  return { start, width, count, slack: Math.min(1e-3, Math.max(1e-9, (4 * Number.EPSILON * largest) / width)) };
}

export function defaultClasses(locations: Coordinates): Classes {
  return classesFor(locations, 0, defaultCutoff(locations) / DEFAULT_CLASS_COUNT, DEFAULT_CLASS_COUNT);
}

/** The largest distance that falls in any class. */
export const classCutoff = ({ start, width, count, slack }: Classes): number => start + (count + slack) * width;

/** The classes as two constants, ready for `classIndex` and the `binPairs` kernels. */
export interface ClassRule {
  perWidth: number;
  shift: number;
}

export const classRule = ({ start, width, slack }: Classes): ClassRule => ({
  perWidth: 1 / width,
  shift: start / width + slack,
});

/** The index, from 0, of the class that holds a distance. It is out of range for a distance that is in none. */
export const classIndex = ({ perWidth, shift }: ClassRule, separation: number): number =>
  Math.ceil(separation * perWidth - shift) - 1;

/** Where class k ends, free of the round-off that would show 0.30000000000000004. */
export const classEdge = ({ start, width }: Classes, k: number): number => Number((start + k * width).toPrecision(15));
