import { boundingBox, diagonal, distance, isDistanceTable, type Coordinates } from "../geometry/coordinates";

/** Distance classes (start + (k − 1) × width, start + k × width], for k from 1 to `count`. */
export interface Classes {
  start: number;
  width: number;
  count: number;
  /** How far beyond an edge, in widths, a distance is still on it. */
  slack: number;
}

export const DEFAULT_CLASS_COUNT = 15;
const FEW_SAMPLES = 30;

/** How far the classes reach by default: a third of the diagonal, or for few samples the largest distance. */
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
  // A difference of two coordinates carries the round-off of their size.
  return { start, width, count, slack: Math.min(1e-3, Math.max(1e-9, (4 * Number.EPSILON * largest) / width)) };
}

export function defaultClasses(locations: Coordinates): Classes {
  return classesFor(locations, 0, defaultCutoff(locations) / DEFAULT_CLASS_COUNT, DEFAULT_CLASS_COUNT);
}

export const classCutoff = ({ start, width, count, slack }: Classes): number => start + (count + slack) * width;

/** A distance is in class ⌈distance × perWidth − shift⌉. */
export const classRule = ({ start, width, slack }: Classes): { perWidth: number; shift: number } => ({
  perWidth: 1 / width,
  shift: start / width + slack,
});

/** Where class k ends, free of the round-off that would show 0.30000000000000004. */
export const classEdge = ({ start, width }: Classes, k: number): number => Number((start + k * width).toPrecision(15));
